import type { Declaration, Direction } from '../codec/declaration';
import type { Observations } from '../model/observations';
import type { TimingObservations } from '../model/timing-observations';

export type AnyDeclaration = Omit<Declaration<never, never>, 'layout'>;

export interface Decoded {
  topic: string;
  payload: unknown;
}

/** Follows one receiver's messages, and says what each tells in vendor-neutral terms. */
export type Observer<Report = Decoded> = (message: Report, observations: Observations) => void;

/** As an observer, for what the messages tell about pulses. */
export type TimingObserver<Report = Decoded> = (message: Report, observations: TimingObservations) => void;

export interface ObserverOptions {
  /** The time scale of a TSIP time of fix and of 8F-0B, where the user knows better than the stream. */
  timeScale?: 'auto' | 'gps' | 'utc';
}

/** The bytes at this place are no frame of this protocol. */
export const NO_FRAME = 0;
/** They may be the start of one. */
export const NEED_MORE = -1;
/** They have a frame's shape, but not its checksum. */
export const BAD_CHECKSUM = -2;

/** What the framer knows about the place where a scanner is asked to look. */
export interface ScanContext {
  /** The previous frame is of the same protocol, and ends exactly here. */
  followsOwnFrame: boolean;
  /** Set by the scanner: false when neither a checksum nor a known length vouches for the frame. */
  checked: boolean;
  /** So many messages are gathered at once that they will outlive the engine's young space. */
  lasting?: boolean;
}

/** Finds and decodes one protocol's frames in one stream. */
export interface Scanner {
  /** The length of the frame at `start`, or one of the three results above. */
  scan(bytes: Buffer, start: number, context: ScanContext): number;
  /** The frame that `scan` has just found. Never throws. */
  decode(bytes: Buffer, start: number, end: number): Decoded;
  /** The frame as `raw` should give it, where that is not simply its bytes. */
  raw?(bytes: Buffer, start: number, end: number): Buffer;
}

export interface Framing {
  readonly name: string;
  readonly firstByte: number;
  readonly otherFirstByte?: number;
  /** Where that is fixed too. The framer checks it, so that a stray first byte loads no tables. */
  readonly secondByte?: number;
  readonly lacksChecksum?: boolean;
  createScanner(direction: Direction): Scanner;
}
