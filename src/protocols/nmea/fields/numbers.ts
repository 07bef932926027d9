import { compiled } from '../../../codec/compile';
import { exactly, isMissing } from '../../../codec/field';
import { type NumberOptions, type RawFormat, scaling } from '../../../codec/numbers';
import type { NumberSpec } from '../../../codec/spec';
import { hexDigit, type SentenceField, type SentenceReader } from './cursor';
import { EXACT_DIGITS, fieldReader, inOnePass, plainNumber, POWERS_OF_TEN } from './one-pass';

export interface SentenceNumberOptions extends NumberOptions {
  /** Digits before the point, padded with zeros when written. */
  width?: number;
  /** Digits after the point when written. Without it, as many as the value needs. */
  decimals?: number;
}

const LIMIT = Number.MAX_SAFE_INTEGER;

/** Blanks, a plus sign, an exponent, or more digits than a double holds. */
function parseUnusual(bytes: Buffer, start: number, end: number): number | null {
  const text = bytes.toString('latin1', start, end);
  const value = /^ *[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)? *$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : null;
}

function parseDecimal(bytes: Buffer, start: number, end: number): number | null {
  if (start === end) return null;
  let at = start;
  const negative = bytes[at] === 0x2d;
  if (negative) at++;
  const length = end - at;
  let digits = 0;
  let point = -1;
  for (; at < end; at++) {
    const digit = bytes[at]! - 0x30;
    if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
    else if (digit === -2 && point < 0 && length > 1) point = at;
    else return parseUnusual(bytes, start, end);
  }
  if (length === 0 || length > EXACT_DIGITS) return parseUnusual(bytes, start, end);
  const value = point < 0 ? digits : digits / POWERS_OF_TEN[end - point - 1]!;
  return negative ? 0 - value : value;
}

function parseHex(bytes: Buffer, at: number, end: number): number | null {
  if (end - at > 2 && bytes[at] === 0x30 && (bytes[at + 1]! | 0x20) === 0x78) at += 2;
  if (at === end || end - at > 13) return null;
  let value = 0;
  for (; at < end; at++) {
    const digit = hexDigit(bytes[at]!);
    if (digit < 0) return null;
    value = value * 16 + digit;
  }
  return value;
}

export const readDecimal = inOnePass(fieldReader(parseDecimal), plainNumber(true));
/** It takes decimals too, but does not expect them. */
const readInteger = inOnePass(fieldReader(parseDecimal), plainNumber(false));
const readHex = fieldReader(parseHex);

export function formatDecimal(value: number, width = 1, decimals?: number): string {
  const size = Math.abs(value);
  const digits = decimals === undefined ? String(Number(size.toFixed(9))) : size.toFixed(decimals);
  const whole = digits.includes('.') ? digits.indexOf('.') : digits.length;
  return `${value < 0 && Number(digits) !== 0 ? '-' : ''}${'0'.repeat(Math.max(0, width - whole))}${digits}`;
}

function numberField(
  format: RawFormat,
  readRaw: (reader: SentenceReader) => number | null,
  toText: (raw: number) => string,
  options: NumberOptions,
): SentenceField<number | null> {
  const { spec, valueSource, toRaw } = scaling(format, options);
  return {
    spec,
    size: exactly(1),
    read: compiled((code, reader) => {
      const raw = code.read(readRaw, reader);
      const value = valueSource(raw);
      return value === raw ? raw : `${raw} === null ? null : ${value}`;
    }),
    write(writer, given, path) {
      const value = given ?? options.default;
      // A default of null is for a command's field that may stay empty.
      const empty = isMissing(value) && (writer.fillMissing || value === null);
      writer.fields.push(empty ? '' : toText(toRaw(value, path)));
    },
  };
}

export function decimal({ width, decimals, ...options }: SentenceNumberOptions = {}): SentenceField<number | null> {
  const format = { name: 'decimal', integer: false, min: -LIMIT, max: LIMIT };
  const field = numberField(format, readDecimal, (raw) => formatDecimal(raw, width, decimals), options);
  // Where the text is coarser than the unit, as kHz with one decimal is for Hz, a form must know.
  const step = decimals === undefined ? 0 : (options.scale ?? 1) / 10 ** decimals;
  return step > 1 ? { ...field, spec: { ...(field.spec as NumberSpec), step } } : field;
}

export function integer({ width, ...options }: Omit<SentenceNumberOptions, 'decimals'> = {}): SentenceField<
  number | null
> {
  const format = { name: 'integer', integer: true, min: -(2 ** 31), max: 2 ** 32 - 1 };
  return numberField(format, readInteger, (raw) => formatDecimal(raw, width), options);
}

export function hex({
  width = 1,
  prefix = '',
  lowerCase = false,
  ...options
}: Omit<SentenceNumberOptions, 'decimals'> & { prefix?: '' | '0x'; lowerCase?: boolean } = {}): SentenceField<
  number | null
> {
  const format = { name: 'hex', integer: true, min: 0, max: 2 ** 32 - 1 };
  const digits = (raw: number): string => (lowerCase ? raw.toString(16) : raw.toString(16).toUpperCase());
  return numberField(format, readHex, (raw) => prefix + digits(raw).padStart(width, '0'), options);
}
