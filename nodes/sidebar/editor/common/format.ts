export const UNKNOWN = '–';

const YEAR = 365.25 * 86_400;
/** Each unit, its size, and the value from which it is used. */
const TIME_UNITS: [string, number, number][] = [
  ['yr', YEAR, YEAR],
  ['d', 86_400, 172_800],
  ['h', 3600, 7200],
  ['min', 60, 120],
  ['s', 1, 0.9995],
  ['ms', 1e-3, 0.9995e-3],
  ['µs', 1e-6, 0.9995e-6],
];

const minus = (text: string): string => text.replace('-', '−');

export const rounded = (value: number, digits = 3): string => minus(String(Number(value.toPrecision(digits))));

export function fixed(value: number | null | undefined, decimals: number, unit = ''): string | null {
  if (typeof value !== 'number') return null;
  return minus(value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '')) + unit;
}

export function duration(seconds: number, digits = 3): string {
  if (Math.abs(seconds) < 0.5e-9) return '0 s';
  const [unit, size] = TIME_UNITS.find(([, , from]) => Math.abs(seconds) >= from) ?? ['ns', 1e-9];
  return `${rounded(seconds / size, digits)} ${unit}`;
}

export const signedDuration = (seconds: number, digits = 3): string =>
  (seconds >= 0.5e-9 ? '+' : '') + duration(seconds, digits);

export const bound = (seconds: number | null): string | null => (seconds === null ? null : `±${duration(seconds, 2)}`);

export const distance = (metres: number): string =>
  metres >= 999.5 ? `${rounded(metres / 1000)} km` : `${rounded(Number(metres.toFixed(3)))} m`;

export const coordinate = (degrees: number, positive = '', negative = ''): string =>
  `${Math.abs(degrees).toFixed(7)}° ${degrees < 0 ? negative : positive}`;

/** Cuts the text, since a Date cannot hold second 60. */
export function splitUtc(time: string | null | undefined): { date: string; clock: string } | null {
  const [, date, clock] = /^(.+)T(\d\d:\d\d:\d\d)/.exec(time ?? '') ?? [];
  return date && clock ? { date, clock } : null;
}

export function scientific(value: number): string {
  const [mantissa, exponent = ''] = value.toExponential(1).split('e');
  const raised = String(Number(exponent)).replace(/./g, (sign) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(sign)] ?? '⁻');
  return `${mantissa === '1.0' ? '' : `${mantissa}×`}10${raised}`;
}
