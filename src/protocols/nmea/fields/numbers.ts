import { compiled } from '../../../codec/compile';
import { exactly, isMissing } from '../../../codec/field';
import { type NumberOptions, type RawFormat, scaling } from '../../../codec/numbers';
import type { NumberSpec } from '../../../codec/spec';
import { fieldText, hexDigit, type SentenceField, type SentenceReader } from './cursor';

export interface SentenceNumberOptions extends NumberOptions {
  /** Digits before the point, padded with zeros when written. */
  width?: number;
  /** Digits after the point when written. Without it, as many as the value needs. */
  decimals?: number;
}

const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;
/** So many digits fit in 32 bits, and in a double. */
const INTEGER_DIGITS = 9;
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: INTEGER_DIGITS + 1 }, (_, power) => 10 ** power);
const LIMIT = Number.MAX_SAFE_INTEGER;

const isDigit = (value: number): boolean => value >>> 0 <= 9;

/** Blanks, a plus sign, an exponent, or very many digits. */
function parseUnusual(reader: SentenceReader, index: number): number | null {
  const text = fieldText(reader, index);
  const value = /^ *[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)? *$/i.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value + 0 : null;
}

export function readDecimal(reader: SentenceReader): number | null {
  const index = reader.position++;
  return index < reader.end ? parseDecimal(reader, index) : null;
}

/** As `readDecimal`. Most of a stream is fields of up to three digits, so they are read in place, without a call. */
const readShort = compiled<SentenceReader, number | null>((code, reader) => {
  const value = code.variable('null');
  const addDigit = (place: number): string => `if (length > ${place}) {
    const digit = bytes[(at + ${place}) | 0] - ${ZERO};
    isShort &&= digit >>> 0 <= 9;
    whole = (whole * 10 + digit) | 0;
  }`;
  code.add(`if (${reader}.position++ < ${reader}.end) {
    const { bytes, starts, position } = ${reader};
    const at = starts[position - 1], length = (starts[position] - 1 - at) | 0;
    let whole = 0, isShort = length <= 3;
    ${addDigit(0)} ${addDigit(1)} ${addDigit(2)}
    if (length > 0) ${value} = isShort ? whole : ${code.constant(parseDecimal)}(${reader}, position - 1);
  }`);
  return value;
});

/** The digits on each side of the point are gathered as integers, which is faster than in a double. */
function parseDecimal(reader: SentenceReader, index: number): number | null {
  const { bytes, starts } = reader;
  const end = starts[index + 1]! - 1;
  if (starts[index] === end) return null;
  const negative = bytes[starts[index]!] === MINUS;
  const start = starts[index]! + (negative ? 1 : 0);
  let at = start;
  let whole = 0;
  for (let digit; at < end && isDigit((digit = bytes[at]! - ZERO)); at++) whole = (Math.imul(whole, 10) + digit) | 0;
  const wholeDigits = at - start;
  const decimals = at < end && bytes[at] === POINT ? end - ++at : 0;
  let fraction = 0;
  for (let digit; at < end && isDigit((digit = bytes[at]! - ZERO)); at++) {
    fraction = (Math.imul(fraction, 10) + digit) | 0;
  }
  const digits = wholeDigits + decimals;
  const fits = digits > 0 && digits <= EXACT_DIGITS && wholeDigits <= INTEGER_DIGITS && decimals <= INTEGER_DIGITS;
  if (at < end || !fits) return parseUnusual(reader, index);
  const value = (whole * POWERS_OF_TEN[decimals]! + fraction) / POWERS_OF_TEN[decimals]!;
  return negative ? 0 - value : value;
}

export function readHex(reader: SentenceReader): number | null {
  const index = reader.position++;
  if (index >= reader.end) return null;
  const { bytes, starts } = reader;
  let at = starts[index]!;
  const end = starts[index + 1]! - 1;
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
  return numberField(format, readShort, (raw) => formatDecimal(raw, width), options);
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
