import { dayNumber, secondOfDay } from '../../../calendar/day-number';
import { exactly, isMissing, rejection } from '../../../codec/field';
import type { SentenceField } from './cursor';
import { fieldReader } from './one-pass';

const COLON = 0x3a;
const POINT = 0x2e;
const DASH = 0x2d;

/** Nearly every date is the one before. */
let latestDate = { digits: 10180, text: '1980-01-01', day: dayNumber(1980, 1, 1) };
/** The screen and the observers each ask for the same time. */
let latestTime = '00:00:00';
let latestSecond = 0;

function allDigits(bytes: Buffer, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (bytes[at]! < 0x30 || bytes[at]! > 0x39) return false;
  return true;
}

const pairInBytes = (bytes: Buffer, at: number): number => (bytes[at]! - 0x30) * 10 + bytes[at + 1]! - 0x30;
const pairInText = (text: string, at: number): number =>
  (text.charCodeAt(at) - 0x30) * 10 + text.charCodeAt(at + 1) - 0x30;

/** Some converters write a time or a date as a number, which loses its leading zeros. */
function parsePadded(bytes: Buffer, at: number, end: number, parse: typeof parseTime): string | null {
  const [, whole, fraction = ''] = /^(\d{1,5})(\.\d*)?$/.exec(bytes.toString('latin1', at, end)) ?? [];
  if (whole === undefined) return null;
  const padded = Buffer.from(whole.padStart(6, '0') + fraction);
  return parse(padded, 0, padded.length);
}

function parseTime(b: Buffer, at: number, end: number): string | null {
  const length = end - at;
  if (length === 0 || length > 16) return null;
  if (length < 6 || !allDigits(b, at, at + 6)) return parsePadded(b, at, end, parseTime);
  if (length > 6 && (b[at + 6] !== POINT || !allDigits(b, at + 7, end))) return null;
  if (secondOfDay(pairInBytes(b, at), pairInBytes(b, at + 2), pairInBytes(b, at + 4)) === null) return null;
  // Several times faster than cutting and joining strings.
  // prettier-ignore
  if (length === 9) return String.fromCharCode(b[at]!, b[at + 1]!, COLON, b[at + 2]!, b[at + 3]!, COLON, b[at + 4]!, b[at + 5]!, POINT, b[at + 7]!, b[at + 8]!);
  let time = String.fromCharCode(b[at]!, b[at + 1]!, COLON, b[at + 2]!, b[at + 3]!, COLON, b[at + 4]!, b[at + 5]!);
  if (length > 7) for (let next = at + 6; next < end; next++) time += String.fromCharCode(b[next]!);
  return time;
}

function parseDate(b: Buffer, at: number, end: number): string | null {
  if (end === at + 5) return parsePadded(b, at, end, parseDate);
  if (end !== at + 6 || !allDigits(b, at, end)) return null;
  const digits = pairInBytes(b, at) * 10_000 + pairInBytes(b, at + 2) * 100 + pairInBytes(b, at + 4);
  if (digits === latestDate.digits) return latestDate.text;
  const shortYear = pairInBytes(b, at + 4);
  const year = shortYear + (shortYear < 80 ? 2000 : 1900);
  const day = dayNumber(year, pairInBytes(b, at + 2), pairInBytes(b, at));
  if (day === null) return null;
  const text = `${year}${String.fromCharCode(DASH, b[at + 2]!, b[at + 3]!, DASH, b[at]!, b[at + 1]!)}`;
  latestDate = { digits, text, day };
  return text;
}

/** For a payload's `time`, which the decoder has checked. */
export function secondOfTime(time: string): number {
  if (time === latestTime) return latestSecond;
  let fraction = 0;
  let divisor = 1;
  for (let at = 9; at < time.length; at++, divisor *= 10) fraction = fraction * 10 + time.charCodeAt(at) - 0x30;
  latestSecond = pairInText(time, 0) * 3600 + pairInText(time, 3) * 60 + pairInText(time, 6) + fraction / divisor;
  latestTime = time;
  return latestSecond;
}

/** For a payload's `date`. */
export function dayOfDate(date: string): number | null {
  if (date === latestDate.text) return latestDate.day;
  return dayNumber(pairInText(date, 0) * 100 + pairInText(date, 2), pairInText(date, 5), pairInText(date, 8));
}

/** For ZDA, whose year some receivers cut to two digits. */
export function fullYear(year: number | null): number | null {
  return year === null || year > 99 ? year : year + (year < 80 ? 2000 : 1900);
}

function rearranged(pattern: RegExp, replacement: string, allowed: string): SentenceField<unknown>['write'] {
  return (writer, value, path) => {
    if (isMissing(value) && writer.fillMissing) writer.fields.push('');
    else if (typeof value === 'string' && pattern.test(value)) writer.fields.push(value.replace(pattern, replacement));
    else throw rejection(path, value, allowed);
  };
}

export const time: SentenceField<string | null> = {
  spec: { type: 'text', format: 'time', doc: 'UTC' },
  size: exactly(1),
  read: fieldReader(parseTime),
  write: rearranged(/^([01]\d|2[0-3]):([0-5]\d):((?:[0-5]\d|60)(?:\.\d{1,9})?)$/, '$1$2$3', 'a time as hh:mm:ss'),
};

export const date: SentenceField<string | null> = {
  spec: { type: 'text', format: 'date', doc: 'As the receiver wrote it, with years from 1980 to 2079' },
  size: exactly(1),
  read: fieldReader(parseDate),
  write: rearranged(
    /^(?:19(?=[89])|20(?=[0-7]))(\d\d)-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/,
    '$3$2$1',
    'a date as YYYY-MM-DD, from 1980 to 2079',
  ),
};
