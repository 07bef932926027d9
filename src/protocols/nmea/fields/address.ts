// A standard address is five capitals. At five bits each they make one number: the talker's key, then the formatter's.
import { intern } from '../../../codec/intern';

const FORMATTER_BITS = 15;
const A = 0x41;
/** The bit that all capitals have, and those that tell them apart. */
const CAPITAL = 0x40;
const LETTER = 0x1f;
const PROPRIETARY = 0x50;

export const FORMATTERS = 1 << FORMATTER_BITS;
export const NOT_STANDARD = -1;

const talkers = Array.from({ length: 1 << 10 }, (): string | undefined => undefined);

const isCapital = (byte: number): boolean => (byte - A) >>> 0 < 26;

/** Written out, since a loop takes twice as long. */
export function addressKey(bytes: Uint8Array, at: number): number {
  // prettier-ignore
  const a = bytes[at]!, b = bytes[at + 1]!, c = bytes[at + 2]!, d = bytes[at + 3]!, e = bytes[at + 4]!;
  if (a === PROPRIETARY || !(isCapital(a) && isCapital(b) && isCapital(c) && isCapital(d) && isCapital(e)))
    return NOT_STANDARD;
  return ((a & LETTER) << 20) | ((b & LETTER) << 15) | ((c & LETTER) << 10) | ((d & LETTER) << 5) | (e & LETTER);
}

export const checksumOf = (key: number): number =>
  CAPITAL | ((key ^ (key >> 5) ^ (key >> 10) ^ (key >> 15) ^ (key >> 20)) & LETTER);

export const formatterKey = (formatter: string): number => formatterOf(addressKey(Buffer.from(`GP${formatter}`), 0));

export const formatterOf = (key: number): number => key & (FORMATTERS - 1);

export function talkerOf(key: number): string {
  const letters = key >> FORMATTER_BITS;
  return (talkers[letters] ??= intern(String.fromCharCode(CAPITAL | (letters >> 5), CAPITAL | (letters & LETTER))));
}
