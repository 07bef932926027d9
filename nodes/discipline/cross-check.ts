import { type Channel, openChannel } from '../../src/host/channel';
import { instantNow } from '../../src/host/clock';
import type { NtpTarget } from '../../src/host/services/ntp-query';
import { shiftInstant } from '../../src/model/shift-instant';
import type { Alarm } from '../../src/model/timing';
import type { ClockAlarm } from '../../src/timing/discipline/alarm-names';
import { AlarmBoard, type Condition } from '../../src/timing/discipline/alarms';
import type { Discipline } from '../../src/timing/discipline/discipline';
import { eraDifference, type ServerTime } from '../../src/timing/discipline/ntp-check';
import { asError } from '../../src/model/errors';

const FAILURES_TO_ALARM = 3;
const LONGEST_BACK_OFF_SECONDS = 86_400;

export interface CrossCheckSettings extends NtpTarget {
  /** Seconds, as is `tolerance`. */
  interval: number;
  tolerance: number;
}

export interface CrossCheckResult {
  server: string;
  /** The server's time less the disciplined time, at the last good reply. */
  difference: number | null;
  errorBound: number | null;
  /** Why the latest query failed, and the error's code if it has one. */
  problem: string | null;
  code: string | null;
}

/** Compares the clock with an NTP server. It raises alarms and confirms the second, and never steers the clock. */
export class CrossCheck {
  readonly board = new AlarmBoard();
  result: CrossCheckResult;
  private readonly conditions = new Map<ClockAlarm, Omit<Condition, 'name'>>();
  private channel?: Channel<{ query(): Promise<ServerTime> }>;
  private readonly closing = new AbortController();
  private interval: number;
  private dueAt = -Infinity;
  private failures = 0;
  private denied = false;

  constructor(
    private readonly settings: CrossCheckSettings,
    private readonly discipline: Discipline,
    private readonly changed: (alarms: Alarm[]) => void,
  ) {
    this.interval = settings.interval;
    this.result = { server: settings.host, difference: null, errorBound: null, problem: null, code: null };
  }

  /** Asks the server if that is due, and there is a time to compare. */
  async poll(): Promise<void> {
    const now = instantNow();
    if (now.monotonic < this.dueAt || !this.discipline.estimateAt(now)) return;
    this.dueAt = Infinity;
    try {
      const { host, port } = this.settings;
      const events = { event: () => undefined, closed: () => (this.channel = undefined) };
      this.channel ??= await openChannel('ntpQuery', { host, port }, events, this.closing.signal);
      this.compare(await this.channel.call('query'));
    } catch (error) {
      this.failed(asError(error));
    }
    if (this.closing.signal.aborted) return;
    this.dueAt = this.denied ? Infinity : now.monotonic + this.interval;
    const about = this.settings.host;
    this.changed(this.board.update([...this.conditions].map(([name, parts]) => ({ name, about, ...parts }))));
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.channel?.close();
  }

  private compare(server: ServerTime): void {
    this.failures = 0;
    this.conditions.delete('ntp-unavailable');
    const now = instantNow();
    const moment = shiftInstant(now, server.monotonic - now.monotonic);
    this.discipline.confirmBy(server, moment);
    const ours = this.discipline.estimateAt(moment);
    if (!ours) return;
    const difference = eraDifference(server.unix, ours.unix);
    this.result = { ...this.result, difference, errorBound: server.errorBound, problem: null, code: null };
    if (Math.abs(difference) <= server.errorBound + ours.errorBound + this.settings.tolerance) {
      this.conditions.delete('ntp-disagrees');
    } else if (!this.conditions.has('ntp-disagrees')) {
      const way = difference > 0 ? 'ahead of' : 'behind';
      const text = `${this.settings.host} is ${Math.abs(difference).toFixed(3)} s ${way} the clock`;
      this.conditions.set('ntp-disagrees', { text, seconds: difference });
    }
  }

  private failed(error: NodeJS.ErrnoException): void {
    let problem = error.message;
    const tooOften = error.code === 'ntp-rate';
    if (tooOften) {
      this.interval = Math.max(this.interval, Math.min(this.interval * 4, LONGEST_BACK_OFF_SECONDS));
      problem += `, so it is now asked every ${this.interval} s`;
    } else if (error.code === 'ntp-denied') {
      this.denied = true;
      problem += ', so the cross-check has stopped: name another server';
      // No later reply could clear it.
      this.conditions.delete('ntp-disagrees');
    }
    this.result = { ...this.result, problem, code: error.code ?? null };
    if (++this.failures < FAILURES_TO_ALARM && !tooOften && !this.denied) return;
    this.conditions.set('ntp-unavailable', { text: `No time from ${this.settings.host}: ${problem}` });
  }
}
