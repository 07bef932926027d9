import { median } from '../median';
import { FilterBank, LEAST_JITTER } from './filter-bank';
import { LateStamps } from './late-stamps';

/** One pulse: its monotonic stamp, and the second that it names on a scale without leaps. */
export interface Sample {
  at: number;
  second: number;
}

/** The time at monotonic `m` is `base + m + phase`. The whole seconds stand apart to keep the phase precise. */
export interface Lock {
  base: number;
  bank: FilterBank;
  late: LateStamps;
  /** The latest sample that was used. */
  usedAt: number;
}

export const SAMPLES_TO_LOCK = 16;
const MOST_WRONG_SECONDS = 1 / 8;
const MOST_JITTER = 0.15;
/** Twice what a kernel can correct. Steeper is no clock, but a replay at the wrong speed or a stuck label. */
export const MOST_FREQUENCY = 1e-3;
const INLIER_SCATTERS = 3;

export const phaseOf = ({ at, second }: Sample, base: number): number => second - base - at;

/** How far each phase lies from the line with the least median miss, which half of them can be far from. */
function missesFromLine(samples: Sample[], phases: number[]): number[] {
  let best = { size: Infinity, misses: phases };
  const stride = Math.ceil(samples.length / SAMPLES_TO_LOCK);
  for (let first = 0; first < samples.length; first += stride) {
    for (let last = first + 1; last < samples.length; last += stride) {
      const from = samples[first]!.at;
      const steep = (phases[last]! - phases[first]!) / (samples[last]!.at - from) || 0;
      const slope = Math.min(Math.max(steep, -MOST_FREQUENCY), MOST_FREQUENCY);
      const misses = samples.map(({ at }, index) => phases[index]! - phases[first]! - slope * (at - from));
      const size = median(misses.map(Math.abs));
      if (size < best.size) best = { size, misses };
    }
  }
  return best.misses;
}

/** Starts a filter from samples of which some may be late or wrong. Undefined if they do not tell one time. */
export function acquire(samples: Sample[]): Lock | undefined {
  if (samples.length < SAMPLES_TO_LOCK) return undefined;
  if (samples.some(({ at }, index) => index > 0 && at <= samples[index - 1]!.at)) return undefined;
  const base = Math.round(median(samples.map((sample) => phaseOf(sample, 0))));
  const phases = samples.map((sample) => phaseOf(sample, base));
  const misses = missesFromLine(samples, phases);
  const sizes = misses.map(Math.abs);
  // Rousseeuw's scale for a least-median fit.
  const jitter = Math.max(1.4826 * (1 + 5 / (samples.length - 2)) * median(sizes), LEAST_JITTER);
  const wrong = sizes.filter((size) => size > 0.5).length;
  if (jitter > MOST_JITTER || wrong > samples.length * MOST_WRONG_SECONDS) return undefined;

  const good = sizes.map((size) => size <= INLIER_SCATTERS * jitter);
  const first = good.indexOf(true);
  const bank = new FilterBank(samples[first]!.at, phases[first]!, jitter);
  const late = new LateStamps(jitter);
  samples.forEach(({ at }, index) => {
    if (good[index]) bank.update(at, phases[index]!, 1);
    late.learn(-misses[index]!, jitter, Number(good[index]));
  });
  const steep = Math.abs(bank.frequency) > MOST_FREQUENCY + bank.jitter / 4;
  return steep ? undefined : { base, bank, late, usedAt: samples[good.lastIndexOf(true)]!.at };
}
