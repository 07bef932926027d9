import { listOf, plainConstructor } from '../codec/plain';
import type { Satellite, SatelliteId } from '../model/fix';

/** Some receivers give the sky only every few seconds, and one system at a time. */
const PART_SECONDS = 12;
/** TSIP receivers may report the whole sky twice a minute. */
const SKY_SECONDS = 65;
const MOST_PARTS = 96;
const MOST_SATELLITES = 200;

const SatelliteInView = plainConstructor(['system', 'prn', 'elevation', 'azimuth', 'snr', 'used']);

function keyOf({ system, prn }: SatelliteId): number {
  // Faster than a lookup by name.
  if (system === 'gps') return prn * 8 + 1;
  if (system === 'glonass') return prn * 8 + 3;
  if (system === 'galileo') return prn * 8 + 4;
  if (system === 'beidou') return prn * 8 + 5;
  if (system === 'sbas') return prn * 8 + 2;
  return prn * 8 + (system === null ? 0 : system === 'qzss' ? 6 : 7);
}

// Where each key stands in the view being merged, in place of a Map for each fix. All streams share these.
// A place counts only if `keys` confirms it, so nothing needs clearing.
const KEY_MASK = 4095;
const places = new Uint8Array(KEY_MASK + 1);
const keys = new Float64Array(MOST_SATELLITES);

function placeOf(key: number, count: number): number {
  const place = (key & KEY_MASK) === key ? places[key]! : keys.indexOf(key);
  return place >= 0 && place < count && keys[place] === key ? place : -1;
}

function setPlace(key: number, place: number): void {
  keys[place] = key;
  if ((key & KEY_MASK) === key) places[key] = place;
}

function merge(satellite: Satellite, used: boolean, view: Satellite[]): void {
  const { system, prn, elevation, azimuth, snr } = satellite;
  const key = keyOf(satellite);
  const place = placeOf(key, view.length);
  if (place >= 0) {
    const known = view[place]!;
    known.elevation ??= elevation;
    known.azimuth ??= azimuth;
    known.used ||= used;
    if (snr !== null && snr > (known.snr ?? -Infinity)) known.snr = snr;
  } else if (view.length < MOST_SATELLITES) {
    setPlace(key, view.length);
    view.push(new SatelliteInView(system, prn, elevation, azimuth, snr, used) as Satellite);
  }
}

/** In a fleet, new objects would last until their source's next epoch, and collecting them is then most of the work. */
function overwrite(kept: Satellite[], satellites: readonly Satellite[]): void {
  if (kept.length > satellites.length) kept.length = satellites.length;
  for (let index = 0; index < satellites.length; index++) {
    const { system, prn, elevation, azimuth, snr, used } = satellites[index]!;
    if (index === kept.length) {
      kept.push({ system, prn, elevation, azimuth, snr, used });
      continue;
    }
    const satellite = kept[index]!;
    satellite.system = system;
    satellite.prn = prn;
    satellite.elevation = elevation;
    satellite.azimuth = azimuth;
    satellite.snr = snr;
    satellite.used = used;
  }
}

interface Part {
  name: string;
  satellites: Satellite[];
  time: number;
}

/** The satellites in view and in use, merged across constellations and signals. Times are the stream's age in seconds. */
export class SkyView {
  private readonly parts = new Map<string, Part>();
  private used: number[] = [];
  private usedTime = -Infinity;
  private newestTime = 0;
  private hasPrevailingParts = false;

  /** Prevailing parts and others are two accounts of one sky, so each kind replaces the other. */
  setPart(name: string, satellites: readonly Satellite[], time: number, prevails = false): void {
    if (prevails !== this.hasPrevailingParts) this.parts.clear();
    if (prevails) this.usedTime = -Infinity;
    this.hasPrevailingParts = prevails;
    this.newestTime = time;
    let part = this.parts.get(name);
    if (part === undefined) {
      if (this.parts.size === MOST_PARTS) return;
      this.parts.set(name, (part = { name, satellites: [], time }));
    }
    part.time = time;
    overwrite(part.satellites, satellites);
  }

  /** Lists given at the same time add up. */
  addUsed(satellites: readonly SatelliteId[], time: number): void {
    if (time !== this.usedTime) this.used = [];
    this.usedTime = time;
    const { used } = this;
    for (let place = 0; place < used.length; place++) setPlace(used[place]!, place);
    for (const satellite of satellites) {
      const key = keyOf(satellite);
      if (used.length < MOST_SATELLITES && placeOf(key, used.length) < 0) setPlace(key, used.push(key) - 1);
    }
  }

  usedCount(time: number): number | null {
    return time - this.usedTime > PART_SECONDS ? null : this.used.length;
  }

  /** Each satellite once, with its strongest signal. */
  satellites(time: number): Satellite[] {
    const listed = this.usedCount(time) !== null;
    const view = listOf<Satellite>();
    if (this.parts.size === 0) return view;
    for (const part of this.parts.values()) {
      if (this.newestTime - part.time > PART_SECONDS || time - part.time > SKY_SECONDS) this.parts.delete(part.name);
      else for (const satellite of part.satellites) merge(satellite, satellite.used && !listed, view);
    }
    if (!listed) return view;
    for (const key of this.used) {
      const place = placeOf(key, view.length);
      if (place >= 0) view[place]!.used = true;
    }
    return view;
  }
}
