import { isDeepStrictEqual } from 'node:util';
import type { Outgoing } from '../codec/declaration';
import type { Received } from '../model/stamps';
import { pause } from '../host/pause';
import type { DecoderCounts } from '../stream/decoder';
import type { Message } from '../stream/message';
import { CommandError } from './commands/answer';
import type { Answer, SendOptions } from './commands/answer';
import { readArguments } from './commands/arguments';
import { Commander } from './commands/commander';
import type { CommandSettings } from './commands/commander';
import type { CommandChannel } from './commands/channel';
import { CONNECT_MS } from './commands/queue';
import { until } from './commands/waiting';
import type { OnDropped } from './corrections';
import type { Destination, LinkPlan } from './plan';
import { Session } from './session';
import type { LinkStatus, OfferedActions } from './status';
import { LinkFault } from './transport';

export type { LinkStatus } from './status';

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 4000;

/** All listeners get the same objects: copy before changing one, or sending it into a flow. */
export interface LinkListener {
  messages?(batch: Message[]): void;
  /** Called on attaching, and then at each change. */
  status?(status: LinkStatus): void;
  bytes?(chunk: Buffer, received: Received): void;
}

export type Observer = Pick<LinkListener, 'messages' | 'bytes'>;

/** One receiver, shared: the first listener opens it, the last closes it, and in between it reconnects by itself. */
export class Link {
  private readonly users = new Set<{ listener: LinkListener }>();
  private readonly observers = new Set<Observer>();
  private readonly commander: Commander;
  private current: LinkStatus;
  private released = false;
  private session?: Session;
  private running?: AbortController;
  private stopped: Promise<void> = Promise.resolve();

  /** Given an error for a plan, the link only reports bad settings. */
  constructor(
    readonly source: string,
    private plan: LinkPlan | Error,
    private readonly onError: (error: unknown) => void = () => undefined,
    commands: CommandSettings = {},
  ) {
    this.commander = new Commander(commands, () => this.current.detail, onError);
    this.current = this.idleStatus();
  }

  get status(): LinkStatus {
    return this.current;
  }

  get inUse(): boolean {
    return this.users.size > 0;
  }

  /** Of the latest connection, since it last changed its line or protocol. */
  get counts(): Readonly<DecoderCounts> | undefined {
    return this.session?.counts;
  }

  /** Hears what the listeners hear, but neither opens the link nor keeps it open. Returns the function that stops. */
  observe(observer: Observer): () => void {
    this.observers.add(observer);
    return () => void this.observers.delete(observer);
  }

  /** Returns the function that detaches. For the last listener, that resolves once the port is free. */
  attach(listener: LinkListener): () => Promise<void> {
    const user = { listener };
    this.users.add(user);
    this.start();
    this.safely(() => listener.status?.(this.current));
    return async () => {
      this.users.delete(user);
      if (this.users.size === 0) await this.close();
    };
  }

  /** Drops every listener, and resolves once the port is free. */
  close(): Promise<void> {
    this.users.clear();
    this.released = false;
    return this.stop('it was closed');
  }

  /** Queues a command. Rejects with a `CommandError`, or with an error that names a bad field. */
  async send(command: Outgoing, options?: SendOptions): Promise<Answer> {
    this.requireRunning();
    return this.commander.send(command, options);
  }

  /** Writes a whole RTCM 3 frame between commands, unless it grows stale first. */
  correct(frame: Buffer, onDropped: OnDropped): void {
    this.commander.correct(frame, onDropped);
  }

  /** Runs a plain action on the receiver, or at once on the link itself. */
  async act(name: string, args?: unknown, options?: SendOptions): Promise<Answer> {
    if (name === 'disconnect') {
      this.released = true;
      await this.stop('it was released');
    } else if (name === 'connect') {
      await this.connect(readArguments(name, args));
    } else {
      this.requireRunning();
      return this.commander.act(name, args, options);
    }
    return { command: name, outcome: 'acknowledged', replies: [] };
  }

  /** The receiver's actions, or why there are none to offer. */
  get actions(): OfferedActions {
    const { canWrite, receiver } = this.commander;
    return canWrite === undefined ? 'not-connected' : canWrite ? (receiver?.actions ?? 'unknown-maker') : 'read-only';
  }

  /** Sends each maker's harmless query, so that `actions` can tell. */
  async identify(): Promise<Answer> {
    this.requireRunning();
    return this.commander.identify();
  }

  private async connect(destination: Destination): Promise<void> {
    const moves = Object.keys(destination).length > 0;
    if (moves && !(this.plan instanceof Error)) this.plan = this.plan.pointAt(destination);
    this.released = false;
    if (moves || !this.commander.connected) void this.stop('it was told to connect anew');
    if (this.users.size > 0) this.start();
    this.requireRunning();
    const opened = (): boolean => this.commander.connected || this.current.state === 'finished';
    if (await until(opened, CONNECT_MS, this.running?.signal)) return;
    throw new CommandError('disconnected', `connect: the link is not connected yet: ${this.current.detail}`);
  }

  private requireRunning(): void {
    if (this.running) return;
    const idle = this.released ? 'it was released; use the action connect' : 'no node uses it';
    const cause = this.plan instanceof Error ? this.plan.message : idle;
    throw new CommandError('disconnected', `The link is not connected: ${cause}`);
  }

  private stop(cause: string): Promise<void> {
    this.running?.abort();
    this.running = undefined;
    this.commander.drop(cause);
    const status = (this.current = this.idleStatus());
    for (const { listener } of [...this.users]) this.safely(() => listener.status?.(status));
    return this.stopped;
  }

  private idleStatus(): LinkStatus {
    return this.plan instanceof Error
      ? { state: 'bad-settings', detail: this.plan.message }
      : { state: this.released ? 'released' : 'connecting', detail: this.plan.target };
  }

  private start(): void {
    const { plan } = this;
    if (this.running || this.released || plan instanceof Error) return;
    const { signal } = (this.running = new AbortController());
    this.stopped = this.stopped.then(() => this.keepConnected(plan, signal));
  }

  private async keepConnected(plan: LinkPlan, signal: AbortSignal): Promise<void> {
    // A run that was stopped may still be closing when new listeners attach.
    const tell = (call: (listener: LinkListener) => void): void => {
      for (const user of [...this.users]) {
        if (!signal.aborted && this.users.has(user)) this.safely(() => call(user.listener));
      }
      if (!signal.aborted) for (const observer of this.observers) this.safely(() => call(observer));
    };
    const report = (status: LinkStatus): void => {
      if (signal.aborted || isDeepStrictEqual(status, this.current)) return;
      this.current = status;
      tell((listener) => listener.status?.(status));
    };
    let retryMs = FIRST_RETRY_MS;
    while (!signal.aborted) {
      let fault: LinkFault | undefined;
      try {
        let channel: CommandChannel | undefined;
        const session: Session = new Session(plan, {
          opened: () => (channel = this.commander.open(session)),
          ended: (cause) => {
            if (!signal.aborted) this.commander.drop(cause?.message ?? `${plan.target} is silent`);
          },
          bytes: (chunk, received) => {
            this.safely(() => channel?.hearBytes(chunk));
            tell((listener) => listener.bytes?.(chunk, received));
          },
          messages: (batch) => {
            this.safely(() => channel?.hearMessages(batch));
            tell((listener) => listener.messages?.(batch));
          },
          status: (status) => {
            // Reopening a silent port is no news.
            const stillSilent = this.current.state === 'no-bytes' && !session.hadBytes;
            const { receiver } = this.commander;
            report({ ...status, ...(stillSilent && { state: 'no-bytes' }), ...(receiver && { receiver }) });
          },
        });
        this.session = session;
        fault = await session.run(signal);
        if (session.hadFrames) retryMs = FIRST_RETRY_MS;
      } catch (error) {
        fault = new LinkFault('failed', String(error));
      }
      if (!fault) continue;
      report({ state: fault.reason, detail: fault.message, line: plan.search?.line });
      if (fault.reason === 'finished' || signal.aborted) return;
      await pause(retryMs, signal);
      retryMs = Math.min(2 * retryMs, LONGEST_RETRY_MS);
    }
  }

  private safely(call: () => void): void {
    try {
      call();
    } catch (error) {
      this.onError(error);
    }
  }
}
