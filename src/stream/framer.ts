import type { Direction } from '../codec/declaration';
import type { Received } from '../model/stamps';
import { BAD_CHECKSUM, type Framing, NEED_MORE, NO_FRAME, type ScanContext, type Scanner } from '../protocols/protocol';
import { HASH, scanComment } from './comment';

export interface FrameCounts {
  frames: number;
  /** Frames that a checksum or a known length vouches for. */
  checkedFrames: number;
  checksumFailures: number;
  /** Bytes outside any frame, apart from line ends after one. */
  skippedBytes: number;
}

export interface Frame {
  /** Index into the framings. */
  framing: number;
  scanner: Scanner;
  bytes: Buffer;
  start: number;
  end: number;
  lasting: boolean | undefined;
  received: Received | undefined;
}

/** The arrival of the bytes up to `end`. */
interface Arrival {
  end: number;
  received: Received | undefined;
}

const EMPTY = Buffer.alloc(0);
const NONE = -1;
/** The global is a getter, which would run for each chunk. */
const Bytes = Buffer;

/** Framings by their first byte. Prepare one for all streams that read the same protocols. */
export class FramingSet {
  readonly byFirstByte: (number[] | undefined)[] = Array.from({ length: 256 }, () => undefined);

  constructor(readonly framings: readonly Framing[]) {
    framings.forEach(({ firstByte, otherFirstByte }, index) => {
      for (const byte of [firstByte, otherFirstByte])
        if (byte !== undefined) (this.byFirstByte[byte] ??= []).push(index);
    });
  }
}

/**
 * Finds the frames of several protocols in one stream, with the same result however the bytes are split.
 * It keeps only the start of one unfinished frame, which each scanner bounds.
 */
export class Framer {
  readonly counts: FrameCounts = { frames: 0, checkedFrames: 0, checksumFailures: 0, skippedBytes: 0 };
  private readonly scanners: (Scanner | undefined)[] = [];
  private readonly context: ScanContext = { followsOwnFrame: false, checked: true, lasting: false };
  private pending: Buffer = EMPTY;
  private arrivals: Arrival[] = [];
  /** The framing of the frame that ends just here. */
  private adjacent = NONE;
  /** Only line ends have come since the last frame. */
  private afterFrame = false;
  private atLineStart = true;
  /** The framing of what `scanAt` has found. */
  private found = NONE;

  constructor(
    private readonly set: FramingSet,
    private readonly direction: Direction,
    private readonly onFrame: (frame: Frame) => void,
  ) {}

  get holdsBytes(): boolean {
    return this.pending.length > 0;
  }

  push(chunk: Uint8Array, received?: Received, lasting = false): void {
    this.context.lasting = lasting;
    // A copy, since frames are handed on as views and the caller may reuse its buffer.
    const bytes = Bytes.allocUnsafe(this.pending.length + chunk.length);
    if (this.pending.length > 0) bytes.set(this.pending);
    bytes.set(chunk, this.pending.length);
    if (chunk.length > 0 && (received || this.arrivals.length > 0)) this.arrivals.push({ end: bytes.length, received });
    this.consume(bytes, 0);
  }

  /** For a quiet line: gives up on a false header that holds back whole frames, and keeps a frame that is just cut. */
  flush(): void {
    for (let at = 1; at < this.pending.length; at++) {
      if (this.scanAt(this.pending, at, NONE, true) <= 0 || !this.context.checked) continue;
      this.consume(this.pending, at);
      at = 0;
    }
    // Out of Node's shared pool, of which a few bytes would hold a whole slab for as long as the silence lasts.
    if (this.holdsBytes) this.pending = Buffer.alloc(this.pending.length, this.pending);
  }

  end(): void {
    this.consume(this.pending, Infinity);
  }

  /** No more bytes are awaited for a frame that starts before `giveUpBefore`. */
  private consume(bytes: Buffer, giveUpBefore: number): void {
    const { counts } = this;
    const { byFirstByte } = this.set;
    let at = 0;
    while (at < bytes.length) {
      const byte = bytes[at]!;
      if (byFirstByte[byte] !== undefined) {
        const length = this.scanAt(bytes, at, this.adjacent, at < giveUpBefore);
        if (length > 0 && !this.hidesFrame(bytes, at, at + length)) {
          this.accept(bytes, at, at + length);
          at += length;
          continue;
        }
        if (length === NEED_MORE) break;
        if (length === BAD_CHECKSUM) counts.checksumFailures++;
      } else if (byte === HASH && this.atLineStart) {
        const length = scanComment(bytes, at);
        if (length === NEED_MORE && at >= giveUpBefore) break;
        if (length > 0) {
          counts.skippedBytes += length;
          at += length;
          continue;
        }
      }
      this.skip(byte);
      at++;
    }
    this.keep(bytes, at);
  }

  private scanAt(bytes: Buffer, at: number, adjacent: number, giveUp: boolean): number {
    const candidates = this.set.byFirstByte[bytes[at]!];
    if (candidates === undefined) return NO_FRAME;
    let result = NO_FRAME;
    for (const framing of candidates) {
      const { secondByte } = this.set.framings[framing]!;
      if (secondByte !== undefined && at + 1 < bytes.length && bytes[at + 1] !== secondByte) continue;
      const scanner = (this.scanners[framing] ??= this.set.framings[framing]!.createScanner(this.direction));
      this.context.followsOwnFrame = framing === adjacent;
      this.context.checked = true;
      const length = scanner.scan(bytes, at, this.context);
      this.found = framing;
      if (length > 0 || (length === NEED_MORE && !giveUp)) return length;
      if (length === BAD_CHECKSUM) result = length;
    }
    return result;
  }

  /** Noise can start a packet with no checksum, and later noise end it. An intact frame between the two wins. */
  private hidesFrame(bytes: Buffer, start: number, end: number): boolean {
    if (!this.set.framings[this.found]!.lacksChecksum) return false;
    if (this.context.checked && this.found === this.adjacent) return false;
    const packet = bytes.subarray(start, end);
    for (let at = 1; at < packet.length; at++) {
      if (packet[at] !== packet[0] && this.scanAt(packet, at, NONE, true) > 0 && this.context.checked) return true;
    }
    // `decode` must directly follow its own `scan`.
    this.scanAt(bytes, start, this.adjacent, true);
    return false;
  }

  private accept(bytes: Buffer, start: number, end: number): void {
    const { found: framing, arrivals } = this;
    const { checked, lasting } = this.context;
    this.counts.frames++;
    if (checked) this.counts.checkedFrames++;
    this.adjacent = framing;
    this.afterFrame = true;
    this.atLineStart = false;
    while (arrivals.length > 1 && arrivals[0]!.end <= start) arrivals.shift();
    const received = arrivals.length > 0 ? arrivals[0]!.received : undefined;
    this.onFrame({ framing, scanner: this.scanners[framing]!, bytes, start, end, lasting, received });
  }

  private skip(byte: number): void {
    this.adjacent = NONE;
    if (byte === 0x0d || byte === 0x0a) {
      this.atLineStart = true;
    } else if (byte !== 0) {
      this.afterFrame = false;
      // A byte-order mark does not start the line's text.
      if (byte < 0x80) this.atLineStart = false;
    }
    if (!this.afterFrame) this.counts.skippedBytes++;
  }

  private keep(bytes: Buffer, from: number): void {
    // Copied out, so that a few bytes do not hold on to a large chunk.
    this.pending = from === bytes.length ? EMPTY : from === 0 ? bytes : Buffer.from(bytes.subarray(from));
    if (this.arrivals.length === 0 || from === 0) return;
    this.arrivals = this.arrivals.filter(({ end }) => end > from);
    for (const arrival of this.arrivals) arrival.end -= from;
  }
}
