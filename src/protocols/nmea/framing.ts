import { BAD_CHECKSUM, type Decoded, NEED_MORE, NO_FRAME, type ScanContext, type Scanner } from '../protocol';
import { viewOf } from '../view';
import { descriptor } from './descriptor';
import { addressKey, checksumOf, NOT_STANDARD, talkerOf } from './fields/address';
import { hexDigit, LONGEST_ADDRESS, LONGEST_SENTENCE, type SentenceReader } from './fields/cursor';
import { MissingChecksums } from './fields/missing-checksums';
import type { Tally } from './fields/one-pass';
import { DecodedSentence, type SentenceDeclaration, type SentenceTable } from './fields/table';

const DOLLAR: number = descriptor.firstByte;
const STAR = 0x2a;
const COMMA = 0x2c;
const PROPRIETARY = 0x50;
const CR = 0x0d;
const LF = 0x0a;
/** As `$GPGGA,`. */
const STANDARD_START = 7;
const LONGEST_USUAL = 160;
const LINE_END = Buffer.from([CR, LF]);

// Shared by all streams: `decode` and `raw` always directly follow their `scan`.
const starts = new Int32Array(LONGEST_SENTENCE + 2);
const reader: SentenceReader = { bytes: LINE_END, starts, position: 0, end: 0, talker: null };
const narrowed = Buffer.alloc(LONGEST_SENTENCE);
const tally: Tally = { star: 0, checksum: 0, fields: 0 };
let declaration: SentenceDeclaration | undefined;
/** Where one pass has read the sentence. */
let payload: object | undefined;
let isWide = false;

const isLineEnd = (byte: number | undefined): boolean => byte === CR || byte === LF;
const inAddress = (byte: number): boolean => (byte >= 0x41 && byte <= 0x5a) || (byte >= 0x30 && byte <= 0x39);

/** The length of the checksum field at `star`. */
function scanChecksum(bytes: Buffer, star: number, sum: number): number {
  if (star + 2 >= bytes.length) return NEED_MORE;
  const high = hexDigit(bytes[star + 1]!);
  const low = hexDigit(bytes[star + 2]!);
  if (high >= 0 && low >= 0) return high * 16 + low === sum ? 3 : BAD_CHECKSUM;
  // Some home-made talkers drop the leading zero.
  return high === sum && isLineEnd(bytes[star + 2]) ? 2 : BAD_CHECKSUM;
}

/** Fills the reader, and gives the sentence's length without its line end. */
function scanSentence(bytes: Buffer, start: number, context: ScanContext): number {
  const limit = Math.min(bytes.length, start + LONGEST_SENTENCE - 2);
  let sum = 0;
  let at = start + 1;
  for (; at < limit && inAddress(bytes[at]!); at++) sum ^= bytes[at]!;
  const addressLength = at - start - 1;
  const isLong = addressLength > LONGEST_ADDRESS.usual;
  if (isLong && (bytes[start + 1] !== PROPRIETARY || addressLength > LONGEST_ADDRESS.proprietary)) return NO_FRAME;
  if (at === limit) return NEED_MORE;
  if (addressLength < 3 || (bytes[at] !== COMMA && bytes[at] !== STAR)) return NO_FRAME;

  let count = 1;
  let byte = 0;
  starts[0] = start + 1;
  for (; at < limit; at++) {
    byte = bytes[at]!;
    if (byte <= COMMA) {
      if (byte === COMMA) starts[count++] = at + 1;
      else if (byte === STAR || byte === DOLLAR || byte < 0x20) break;
    } else if (byte > 0x7e) {
      return NO_FRAME;
    }
    sum ^= byte;
  }
  if (at === limit) return limit === start + LONGEST_SENTENCE - 2 ? NO_FRAME : NEED_MORE;
  starts[count] = at + 1;
  reader.bytes = bytes;
  reader.end = count;
  if (byte === STAR) {
    const length = scanChecksum(bytes, at, sum);
    return length > 0 ? at + length - start : length;
  }
  context.checked = false;
  // Without a checksum, a long word after a dollar sign is more likely text.
  return isLineEnd(byte) && !isLong ? at - start : NO_FRAME;
}

/** A sentence in a log saved as UTF-16, of either byte order: each character but the last is followed by a zero. */
function scanWideSentence(bytes: Buffer, start: number, context: ScanContext): number {
  let length = 0;
  let at = start;
  for (; at < bytes.length && length < narrowed.length; at += 2) {
    if (length > 0 && (bytes[at - 1] !== 0 || bytes[at] === DOLLAR)) break;
    narrowed[length++] = bytes[at]!;
  }
  const result = scanSentence(narrowed.subarray(0, length), 0, context);
  if (result === NEED_MORE && at < bytes.length) return NO_FRAME;
  return result > 0 ? result * 2 - 1 : result;
}

/** A read past the end would do no harm, but the engine would make the pass slower from then on. */
function mayBeWhole(bytes: Buffer, start: number): boolean {
  const { length } = bytes;
  if (length - start > LONGEST_USUAL) return true;
  if (length - start < STANDARD_START + 5) return false;
  return bytes[length - 5] === STAR || bytes[length - 4] === STAR || bytes[length - 3] === STAR;
}

export class SentenceScanner implements Scanner {
  private readonly missingChecksums = new MissingChecksums();

  constructor(private readonly table: SentenceTable) {}

  scan(bytes: Buffer, start: number, context: ScanContext): number {
    isWide = false;
    const usual = mayBeWhole(bytes, start) ? this.scanUsual(bytes, start, context) : NO_FRAME;
    if (usual > 0) return usual;
    payload = undefined;
    isWide = start + 1 < bytes.length && bytes[start + 1] === 0;
    const length = isWide ? scanWideSentence(bytes, start, context) : scanSentence(bytes, start, context);
    if (length <= 0) return length;
    // Text is full of exclamation marks, and encapsulated sentences always have a checksum.
    if (!context.checked && bytes[start] !== DOLLAR) return NO_FRAME;
    declaration = this.table.find(reader);
    if (declaration === undefined) return length;
    if (!context.checked) return this.missingChecksums.isDamage(declaration, reader) ? BAD_CHECKSUM : length;
    this.missingChecksums.noteChecked(declaration, reader.end);
    return length;
  }

  decode(): Decoded {
    return payload ? new DecodedSentence(declaration!.topic, payload) : this.table.decode(reader, declaration);
  }

  /** Always with CR LF, since a sentence goes out before its own line end has come. */
  raw(bytes: Buffer, start: number, end: number): Buffer {
    if (isWide) return Buffer.concat([narrowed.subarray(0, (end - start + 1) / 2), LINE_END]);
    if (end + 1 < bytes.length && bytes[end] === CR && bytes[end + 1] === LF) return viewOf(bytes, start, end + 2);
    const raw = Buffer.allocUnsafe(end - start + 2);
    for (let at = start; at < end; at++) raw[at - start] = bytes[at]!;
    raw[end - start] = CR;
    raw[end - start + 1] = LF;
    return raw;
  }

  /** The length of an intact standard sentence that one pass has read. Any other result leaves all open. */
  private scanUsual(bytes: Buffer, start: number, { lasting }: ScanContext): number {
    const key = bytes[start + STANDARD_START - 1] === COMMA ? addressKey(bytes, start + 1) : NOT_STANDARD;
    const standard = key === NOT_STANDARD ? undefined : this.table.findStandard(key);
    if (standard === undefined) return NO_FRAME;
    const onePass = standard.onePass(lasting);
    payload = onePass(bytes, start + STANDARD_START, checksumOf(key) ^ COMMA, talkerOf(key), tally);
    const { star, checksum, fields } = tally;
    if (payload === undefined || star - start > LONGEST_USUAL) return NO_FRAME;
    const length = scanChecksum(bytes, star, checksum);
    if (length <= 0) return NO_FRAME;
    this.missingChecksums.noteChecked((declaration = standard.declaration), fields);
    return star + length - start;
  }
}
