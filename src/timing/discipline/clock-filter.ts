import { median } from '../median';
import { acquire, type Lock, MOST_FREQUENCY, phaseOf, type Sample, SAMPLES_TO_LOCK } from './acquire';
import { AllanDeviation } from './allan';
import { GATE } from './late-stamps';
import { type Miss, newCourse } from './new-course';

/** A first fit can be fooled by a cluster of late stamps, so it is made again from more. */
const REFIT_AT = [32, 64];
const KEPT_SAMPLES = 64;
/** After a gap the filter would swallow any one stamp, however late, so it takes the earliest of a few. */
const GAP_SECONDS = 12;
const SAMPLES_AFTER_GAP = 5;
const REJECTS_TO_DOUBT = 3;
const REJECTS_TO_FOLLOW = 25;
/** Stamps cannot be early: this many among those kept mean that the filter is wrong. */
const EARLY_TO_REFIT = 8;
const BOUND_SPREADS = 4.5;
const BOUND_JITTERS = 2;
/** A sample that was used can still be the first sign of a change, if it was this many jitters off. */
const ODD_JITTERS = 2.5;
/** In jitters. A new course may bend by this much before that shows. */
const LEAST_DRIFT = 1 / 4;
/** The quickest that a change of temperature reaches the crystal, as a time constant. */
const WARMING_SECONDS = 20;
/** The fastest that a time daemon slews: chrony's default limit, as a share of the slowed clock. */
export const MOST_SLEW = 0.1;
/** More than heat does to a crystal. */
const MOST_WARMING = 100e-6;

export interface Oscillator {
  /** Whether a time daemon may change its rate. */
  steered: boolean;
  /** How far its frequency may move unseen. */
  tolerance: number;
}

export interface Estimate {
  /** The count of seconds at monotonic `m` is `base + m + phase`. */
  base: number;
  phase: number;
  frequencyPpm: number;
  /** Whether it was made on the raw clock, which `frequencyPpm` then describes. */
  raw: boolean;
  jitter: number;
  bound: number;
  /** What to add to `bound` if the latest stamps were on time, and it is the clock that moved. */
  suspicion: number;
  /** Seconds since a sample was last used. */
  age: number;
}

/** Follows one receiver's stamps of one kind, and decides which to believe. */
export class ClockFilter {
  allan = new AllanDeviation();
  private lock?: Lock;
  private recent: (Sample & { early?: boolean })[] = [];
  /** How far each sample since the last one used was ahead of the filter. */
  private misses: Miss[] = [];
  /** How far the last sample used lies from the filter, if that is odd. */
  private residual = 0;
  private sinceLock = 0;
  private lastFitted = true;

  /** `stepped` is asked to move the count when the labels have moved by whole seconds for good, and may decline. */
  constructor(
    private readonly oscillator: Oscillator,
    private readonly stepped: (seconds: number) => boolean,
  ) {}

  /** How far the latest samples all say that the filter is off. */
  get doubt(): number {
    if (this.misses.length < REJECTS_TO_DOUBT) return 0;
    return Math.min(...this.misses.slice(-REJECTS_TO_DOUBT).map(({ miss }) => Math.abs(miss)));
  }

  estimate(at: number): Estimate | undefined {
    if (!this.lock) return undefined;
    const { base, bank, usedAt } = this.lock;
    const { phase, worstSpread } = bank.predict(at);
    const { jitter, frequency } = bank;
    const age = Math.abs(at - usedAt);
    const noise = (BOUND_SPREADS * worstSpread + BOUND_JITTERS * jitter) * (1 + SAMPLES_TO_LOCK / bank.samples);
    const unseen = this.oscillator.tolerance * (age + WARMING_SECONDS * Math.expm1(-age / WARMING_SECONDS));
    // No crystal is this far off, so it is a slew. It can end at any moment, and a late stamp can hide that.
    const slew = Math.abs(frequency) > MOST_FREQUENCY + jitter ? Math.abs(frequency) : 0;
    const frequencyPpm = (-frequency / (1 + frequency)) * 1e6;
    const [raw, suspicion] = [!this.oscillator.steered, this.suspicion(at, usedAt) + slew * (1 + age)];
    return { base, phase, frequencyPpm, raw, jitter, bound: noise + unseen, suspicion, age };
  }

  /** The count has been moved by `seconds`, to fit the samples that were rejected. */
  relabel(seconds: number): void {
    this.misses = this.misses.map(({ at, miss }) => ({ at, miss: miss - seconds }));
    const stepped = this.recent.slice(this.recent.length - this.misses.length);
    this.recent = stepped.map(({ at, second }) => ({ at, second: second - seconds }));
  }

  /** Whether the sample was believed. */
  add(sample: Sample): boolean {
    const last = this.recent.at(-1);
    // The same pulse, delivered twice.
    if (last?.second === sample.second && Math.abs(sample.at - last.at) < 0.5) return false;
    this.recent.push({ ...sample });
    if (this.recent.length > KEPT_SAMPLES) this.recent.shift();
    if (!this.lock) return this.restart(SAMPLES_TO_LOCK);

    const used = this.weigh(this.lock, sample);
    if (REFIT_AT.includes(++this.sinceLock) && used && !this.lock.bank.changed) this.refit(this.lock);
    if (this.misses.length >= REJECTS_TO_FOLLOW) return this.follow(this.lock);
    if (this.recent.filter(({ early }) => early).length >= EARLY_TO_REFIT && this.doubt < 0.5) {
      return this.restart(SAMPLES_TO_LOCK) || used;
    }
    return used;
  }

  /** Each of the latest misses is carried on as a change of frequency, up to the next pulse. */
  private suspicion(at: number, usedAt: number): number {
    const { steered, tolerance } = this.oscillator;
    let most = this.residual;
    for (const { at: missedAt, miss } of this.misses.slice(-REJECTS_TO_DOUBT)) {
      const since = missedAt - usedAt;
      const reach = (steered ? 2 * MOST_SLEW : tolerance) * since;
      if (since <= 0 || Math.abs(miss) > Math.max(reach, 0.5)) continue;
      const ahead = Math.min(Math.max(at - missedAt, 0), REJECTS_TO_DOUBT);
      most = Math.max(most, Math.min(Math.abs(miss), reach) * (1 + ahead / since));
    }
    return most;
  }

  private weigh(lock: Lock, sample: Sample): boolean {
    const { bank, late } = lock;
    const { phase, spread } = bank.predict(sample.at);
    const measured = phaseOf(sample, lock.base);
    const miss = measured - phase;
    // A stamp that is a whole second late can fit the old time, so one alone does not end a dispute.
    const fits = Math.abs(miss) <= 0.5;
    const lone = fits && !this.lastFitted && this.doubt > 0.5;
    this.lastFitted = fits;
    if (lone) return false;
    this.misses.push({ at: sample.at, miss });
    if (this.misses.length > REJECTS_TO_FOLLOW) this.misses.shift();
    if (sample.at <= lock.usedAt) return false;
    if (this.changeCourse(lock)) return true;
    if (!fits) return false;
    if (sample.at - lock.usedAt > GAP_SECONDS) return this.resume(lock, sample.at, phase);

    const scatter = Math.hypot(spread, bank.jitter) * (1 + 4 / bank.samples);
    const chance = late.chanceOnTime(-miss, scatter);
    late.learn(-miss, scatter, chance);
    this.recent.at(-1)!.early = miss > GATE * scatter;
    if (chance > 0) bank.update(sample.at, measured, chance);
    if (chance < 0.1) return false;
    this.allan.add(sample.second, measured);
    this.use(lock, sample.at);
    const residual = Math.abs(measured - bank.predict(sample.at).phase);
    if (residual > ODD_JITTERS * bank.jitter) this.residual = residual;
    return true;
  }

  private use(lock: Lock, at: number): void {
    lock.usedAt = at;
    this.misses = [];
    this.residual = 0;
  }

  private changeCourse(lock: Lock): boolean {
    if (this.misses.length < REJECTS_TO_DOUBT) return false;
    const { bank, late, usedAt, base } = lock;
    const { steered } = this.oscillator;
    const { jitter } = bank;
    const mostChange = steered ? 2 * MOST_SLEW : MOST_WARMING;
    const course = newCourse(this.misses, { usedAt, jitter, late, mostChange, mayShift: steered });
    if (!course) return false;
    const { run, drift } = course;
    const size = Math.max(...run.map(({ miss }) => Math.abs(miss))) / jitter;
    this.recent = this.recent
      .filter(({ at }) => run.some((miss) => miss.at === at))
      .map(({ at, second }) => ({ at, second }));
    bank.restart(run[0]!.at, { phase: 10 * size, frequency: 10 * size, drift: LEAST_DRIFT + 2 * drift });
    for (const sample of this.recent) bank.update(sample.at, phaseOf(sample, base), 1);
    this.use(lock, run.at(-1)!.at);
    return true;
  }

  private resume(lock: Lock, at: number, phase: number): boolean {
    const latest = this.misses
      .slice(-SAMPLES_AFTER_GAP)
      .map(({ miss }) => miss)
      .filter((miss) => Math.abs(miss) <= 0.5);
    const earliest = Math.max(...latest);
    if (this.misses.length < SAMPLES_AFTER_GAP || Math.abs(earliest) > this.estimate(at)!.bound) return false;
    const { bank, usedAt } = lock;
    const size = Math.abs(earliest) / bank.jitter;
    if (Math.abs(earliest) > ODD_JITTERS * Math.hypot(bank.predict(at).spread, bank.jitter)) {
      bank.restart(at, { phase: 10 * size, frequency: (2 * size) / (at - usedAt) });
    }
    bank.update(at, phase + earliest, 1);
    this.use(lock, at);
    return false;
  }

  /** A step of whole seconds leaves what is known of the oscillator intact. Any other starts afresh. */
  private follow(lock: Lock): boolean {
    // The monotonic clock has started anew, and a filter cannot run backwards.
    if (this.recent.at(-1)!.at <= lock.usedAt) return this.restart(REJECTS_TO_FOLLOW);
    const misses = this.misses.map(({ miss }) => miss);
    const seconds = Math.round(median(misses));
    const { bound, phase } = this.estimate(this.recent.at(-1)!.at)!;
    const fitting = misses.filter((miss) => Math.abs(miss - seconds) < Math.min(bound, 0.5));
    if (seconds === 0 || fitting.length < misses.length / 2 || !this.stepped(seconds)) {
      return this.restart(REJECTS_TO_FOLLOW);
    }
    this.relabel(seconds);
    // A young filter knows less than these samples do.
    if (lock.bank.samples < REJECTS_TO_FOLLOW) this.restart(REJECTS_TO_FOLLOW);
    if (this.misses.length > 0) this.resume(lock, this.recent.at(-1)!.at, phase);
    return false;
  }

  private refit(lock: Lock): void {
    const fresh = acquire(this.recent.slice(-this.sinceLock));
    const now = ({ base, bank }: Lock): number => base + bank.predict(lock.usedAt).phase;
    if (fresh && Math.abs(now(fresh) - now(lock)) < 0.5) this.lock = fresh;
  }

  private restart(count: number): boolean {
    const samples = this.recent.slice(-count).map(({ at, second }) => ({ at, second }));
    const lock = acquire(samples);
    if (!lock) return false;
    this.lock = lock;
    this.recent = samples;
    this.use(lock, lock.usedAt);
    this.sinceLock = samples.length;
    this.allan = new AllanDeviation();
    return lock.usedAt === samples.at(-1)!.at;
  }
}
