import { distanceMetres } from '../../geodesy/distance';
import type { Fix } from '../../model/fix';
import { median } from '../median';

/** Seconds of fixes after which the antenna's place is known, and after which it is no longer refined. */
const FIRST_PLACE = 10;
const FINAL_PLACE = 300;
/** Seconds of fixes in a row that raise the alarm or clear it, so that one wild fix does neither. */
const PERSISTENCE = 5;
/** With a worse geometry, a fix can be far off by itself. */
const WORST_HDOP = 5;
/** Heights scatter about this many times as far as positions do. */
const HEIGHT_SCATTER = 3;
const UNMEASURED = new Set<Fix['quality']>(['dead-reckoning', 'manual']);

interface Place {
  lat: number;
  lon: number;
  height: number | null;
}

function middleOf(places: Place[]): Place {
  const heights = places.flatMap(({ height }) => height ?? []);
  return {
    lat: median(places.map(({ lat }) => lat)),
    lon: median(places.map(({ lon }) => lon)),
    height: heights.length > 0 ? median(heights) : null,
  };
}

/** Learns where a fixed antenna stands, and tells when its fixes leave that place, as under spoofing. */
export class AntennaWatch {
  hasMoved = false;
  private places: Place[] = [];
  private home: Place | undefined;
  private datum: string | undefined;
  private latestSecond: string | undefined;
  private dissent = 0;

  /** `radius` is in metres. */
  constructor(private readonly radius: number) {}

  add({ time, mode, quality, lat, lon, altHae, hdop, horizontalError, datum }: Fix): void {
    if (mode !== '3d' || lat === null || lon === null || UNMEASURED.has(quality)) return;
    if ((hdop ?? 0) > WORST_HDOP || (horizontalError ?? 0) > this.radius) return;
    const second = time?.slice(0, 19);
    if (second !== undefined && second === this.latestSecond) return;
    this.latestSecond = second;
    if (datum !== this.datum) {
      this.datum = datum;
      this.places = [];
      this.home = undefined;
    }

    const place = { lat, lon, height: altHae };
    const isAway = this.home !== undefined && this.isAway(place, this.home);
    this.dissent = isAway === this.hasMoved ? 0 : this.dissent + 1;
    if (this.dissent >= PERSISTENCE) {
      this.hasMoved = isAway;
      this.dissent = 0;
    }
    if (isAway || this.places.length >= FINAL_PLACE) return;
    if (this.places.push(place) >= FIRST_PLACE) this.home = middleOf(this.places);
  }

  private isAway(place: Place, home: Place): boolean {
    const rise = place.height === null || home.height === null ? 0 : place.height - home.height;
    return distanceMetres(home, place) > this.radius || Math.abs(rise) > HEIGHT_SCATTER * this.radius;
  }
}
