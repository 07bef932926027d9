import { randomUUID } from 'node:crypto';
import type { Outline } from '../../src/tracking/zones/shapes';
import { runningTracks } from '../common/runtime/running-nodes';
import type { ZonesFeed } from './fleet-types';

const MOST_ZONES = 10_000;
const MOST_CORNERS = 100_000;

const versions = new WeakMap<object, string>();

/** Changes whenever a running tracker's zones do. Empty while there are none. */
export function zonesVersion(): string {
  return runningTracks.all
    .map(({ tracker: { zoneList } }) => {
      if (zoneList.length === 0) return '';
      if (!versions.has(zoneList)) versions.set(zoneList, randomUUID());
      return versions.get(zoneList);
    })
    .join('');
}

const cornersOf = (outline: Outline): number =>
  'rings' in outline ? outline.rings.reduce((sum, ring) => sum + ring.length, 0) : 1;

/** The zones in force, from dialogs, files and messages alike: of one node, or of all. */
export function readZones(nodeId?: unknown): ZonesFeed {
  const tracks = runningTracks.all.filter(({ id }) => nodeId === undefined || id === nodeId);
  const all = tracks.flatMap(({ tracker }) => tracker.zoneList);
  const zones: ZonesFeed['zones'] = [];
  let corners = 0;
  for (const { name, shapes } of all.slice(0, MOST_ZONES)) {
    const outlines = shapes.map((shape) => shape.outline());
    corners += outlines.reduce((sum, outline) => sum + cornersOf(outline), 0);
    if (corners > MOST_CORNERS) break;
    zones.push({ name, outlines });
  }
  return { zones, leftOut: all.length - zones.length };
}
