import type { MapShape } from '../../common/editor/zones/outline';
import type { ZonesFeed } from '../../sidebar/fleet-types';

function shapeOf({ name, outlines }: ZonesFeed['zones'][number]): MapShape {
  const place = ([lat, lon]: [number, number]): { lat: number; lon: number } => ({ lat, lon });
  const circle = outlines.find((outline) => 'centre' in outline);
  const parts = outlines.flatMap((outline) =>
    'rings' in outline ? [outline.rings.map((ring) => ring.map(place))] : [],
  );
  return { name, foreign: true, outline: circle ? { centre: place(circle.centre), radius: circle.radius } : { parts } };
}

/** The zones that the deployed node has in force. None where the user may not read them. */
export async function runningZones(node: string): Promise<MapShape[]> {
  try {
    const request = $.ajax({
      url: 'gnss/map/zones',
      data: { node },
      dataType: 'json',
      timeout: 5000,
    }) as JQuery.jqXHR<ZonesFeed>;
    return (await request).zones.map(shapeOf);
  } catch {
    return [];
  }
}
