// The almanac and ephemeris of IS-GPS-200 (tables 20-I, 20-III and 20-VI), for receivers that pass on the broadcast words.
// Names and units are those of TSIP's reports, so that one flow reads every make.
import { derived } from '../codec/derived';
import type { Field, Reader, Writer } from '../codec/field';
import type { FieldSpec } from '../codec/spec';
import { crc24q } from './passthrough/crc24q';

/** A subframe's words 3 to 10, without parity. */
export const PAGE_BYTES = 24;

/** Where some bits lie: the first, counted from 0 over the pages, and how many. */
type Run = [start: number, length: number];

interface Element {
  /** Most significant first. */
  runs: Run[];
  signed?: boolean;
  scale?: number;
  offset?: number;
  unit?: string;
  doc?: string;
}

type Table = Record<string, Element>;
type Values<T> = { [Name in keyof T]: number };

/** Subframe, word and bit count from 1, as in the specification's figures. */
const at = (word: number, bit: number, length: number, subframe = 1): Run => [
  (subframe - 1) * PAGE_BYTES * 8 + (word - 3) * 24 + bit - 1,
  length,
];

const unsigned = (run: Run, scale = 1, unit?: string, doc?: string): Element => ({ runs: [run], scale, unit, doc });
const signed = (run: Run, scale: number, unit: string, doc?: string): Element => ({
  ...unsigned(run, scale, unit, doc),
  signed: true,
});

const semicircles = (power: number): number => Math.PI * 2 ** power;
const NODE = 'Its longitude at the start of the week';

const almanac = {
  prn: unsigned(at(3, 3, 6)),
  health: unsigned(at(5, 17, 8), 1, undefined, '0 is healthy'),
  toa: unsigned(at(4, 1, 8), 2 ** 12, 's', 'Reference time, in the GPS week'),
  sqrtSemiMajorAxis: unsigned(at(6, 1, 24), 2 ** -11, '√m'),
  eccentricity: unsigned(at(3, 9, 16), 2 ** -21),
  inclinationRad: { ...signed(at(4, 9, 16), semicircles(-19), 'rad'), offset: 0.3 * Math.PI },
  ascendingNodeRad: signed(at(7, 1, 24), semicircles(-23), 'rad', NODE),
  ascendingNodeRateRad: signed(at(5, 1, 16), semicircles(-38), 'rad/s'),
  argumentOfPerigeeRad: signed(at(8, 1, 24), semicircles(-23), 'rad'),
  meanAnomalyRad: signed(at(9, 1, 24), semicircles(-23), 'rad'),
  af0: { runs: [at(10, 1, 8), at(10, 20, 3)], signed: true, scale: 2 ** -20, unit: 's' },
  af1: signed(at(10, 9, 11), 2 ** -38, 's/s'),
} satisfies Table;

const ephemeris = {
  week: unsigned(at(3, 1, 10), 1, undefined, 'Modulo 1024'),
  accuracyIndex: unsigned(at(3, 13, 4)),
  health: unsigned(at(3, 17, 6), 1, undefined, '0 is healthy'),
  iodc: { runs: [at(3, 23, 2), at(8, 1, 8)] },
  groupDelay: signed(at(7, 17, 8), 2 ** -31, 's'),
  toc: unsigned(at(8, 9, 16), 16, 's', 'Reference time of the clock terms, in the GPS week'),
  af2: signed(at(9, 1, 8), 2 ** -55, 's/s²'),
  af1: signed(at(9, 9, 16), 2 ** -43, 's/s'),
  af0: signed(at(10, 1, 22), 2 ** -31, 's'),
  iode: unsigned(at(3, 1, 8, 2)),
  crs: signed(at(3, 9, 16, 2), 2 ** -5, 'm'),
  meanMotionDifferenceRad: signed(at(4, 1, 16, 2), semicircles(-43), 'rad/s'),
  meanAnomalyRad: signed(at(4, 17, 32, 2), semicircles(-31), 'rad'),
  cucRad: signed(at(6, 1, 16, 2), 2 ** -29, 'rad'),
  eccentricity: unsigned(at(6, 17, 32, 2), 2 ** -33),
  cusRad: signed(at(8, 1, 16, 2), 2 ** -29, 'rad'),
  sqrtSemiMajorAxis: unsigned(at(8, 17, 32, 2), 2 ** -19, '√m'),
  toe: unsigned(at(10, 1, 16, 2), 16, 's', 'Reference time of the orbit, in the GPS week'),
  fitInterval: unsigned(at(10, 17, 1, 2), 1, undefined, '0 is four hours, 1 is longer'),
  cicRad: signed(at(3, 1, 16, 3), 2 ** -29, 'rad'),
  ascendingNodeRad: signed(at(3, 17, 32, 3), semicircles(-31), 'rad', NODE),
  cisRad: signed(at(5, 1, 16, 3), 2 ** -29, 'rad'),
  inclinationRad: signed(at(5, 17, 32, 3), semicircles(-31), 'rad'),
  crc: signed(at(7, 1, 16, 3), 2 ** -5, 'm'),
  argumentOfPerigeeRad: signed(at(7, 17, 32, 3), semicircles(-31), 'rad'),
  ascendingNodeRateRad: signed(at(9, 1, 24, 3), semicircles(-43), 'rad/s'),
  inclinationRateRad: signed(at(10, 9, 14, 3), semicircles(-43), 'rad/s'),
} satisfies Table;

const thirdIssue = unsigned(at(10, 1, 8, 3));

export type AlmanacElements = Values<typeof almanac>;
export type EphemerisElements = Values<typeof ephemeris>;

const bitsOf = ({ runs }: Element): number[] =>
  runs.flatMap(([start, length]) => Array.from({ length }, (_, index) => start + index));

function read(element: Element, pages: Buffer): number {
  const bits = bitsOf(element);
  const raw = bits.reduce((sum, bit) => 2 * sum + ((pages[bit >> 3]! >> (7 - (bit & 7))) & 1), 0);
  const range = 2 ** bits.length;
  return (element.signed && raw >= range / 2 ? raw - range : raw) * (element.scale ?? 1) + (element.offset ?? 0);
}

function write(element: Element, value: number, pages: Buffer): void {
  let raw = Math.round((value - (element.offset ?? 0)) / (element.scale ?? 1));
  for (const bit of bitsOf(element).reverse()) {
    pages[bit >> 3]! |= (raw & 1) << (7 - (bit & 7));
    raw >>= 1;
  }
}

function unpack<T extends Table>(table: T, pages: Buffer): Values<T> {
  return Object.fromEntries(Object.entries(table).map(([name, element]) => [name, read(element, pages)])) as Values<T>;
}

function pack(table: Table, values: Record<string, number | undefined>, pageCount: number): Buffer {
  const pages = Buffer.alloc(pageCount * PAGE_BYTES);
  for (const [name, element] of Object.entries(table)) write(element, values[name] ?? 0, pages);
  return pages;
}

export const packAlmanac = (values: Partial<AlmanacElements>): Buffer => pack(almanac, values, 1);

/** The pages of subframes 1 to 3. */
export function packEphemeris(values: Partial<EphemerisElements>): Buffer[] {
  const pages = pack({ ...ephemeris, thirdIssue }, { ...values, thirdIssue: values.iode }, 3);
  return [0, 1, 2].map((index) => pages.subarray(index * PAGE_BYTES, (index + 1) * PAGE_BYTES));
}

/** On input, bytes may be spaced hexadecimal or an array. */
const bytesOf = (given: string | Uint8Array): Buffer =>
  typeof given === 'string' ? Buffer.from(given.replace(/\s/g, ''), 'hex') : Buffer.from(given);

/** The specification's range. Outside it lie empty places, dummy satellites and damaged words. */
const isOrbit = ({ sqrtSemiMajorAxis }: { sqrtSemiMajorAxis: number }): boolean => sqrtSemiMajorAxis >= 2530;

function specsOf(table: Table): FieldSpec[] {
  return Object.entries(table).map(([name, element]) => {
    const { signed: isSigned, unit, doc } = element;
    return { name, type: 'number', format: `${isSigned ? 'i' : 'u'}${bitsOf(element).length}`, unit, doc };
  });
}

type Marked<Elements> = Elements & { wordsCrc: number };

const CRC_SPEC: FieldSpec = {
  name: 'wordsCrc',
  type: 'number',
  format: 'u24',
  doc: 'CRC-24Q of the words behind these',
};

/** Elements that other words gave are no edit of the user's: the words were edited, and are encoded as they are. */
function elementsView<Elements>(
  from: string[],
  table: Table,
  doc: string,
  unpackWords: (words: Buffer) => Elements | null,
): Field<Marked<Elements> | null, Reader, Writer> {
  const wordsOf = (parts: unknown[]): Buffer => Buffer.concat((parts as string[]).map(bytesOf));
  const crcOf = (words: Buffer): number => crc24q.add(0, words, 0, words.length);
  const view = derived(from, { type: 'group', fields: [...specsOf(table), CRC_SPEC], doc }, (...parts: string[]) => {
    const words = wordsOf(parts);
    const elements = unpackWords(words);
    return elements && { ...elements, wordsCrc: crcOf(words) };
  });
  return {
    ...view,
    write(writer, given, path, record = {}) {
      const { wordsCrc } = Object(given) as { wordsCrc?: unknown };
      const isOfOtherWords =
        typeof wordsCrc === 'number' && wordsCrc !== crcOf(wordsOf(from.map((name) => record[name] ?? '')));
      if (!isOfOtherWords) view.write(writer, given, path, record);
    },
  };
}

/** The elements of the almanac page in the field `from`. */
export function almanacElements(from: string): Field<Marked<AlmanacElements> | null, Reader, Writer> {
  const doc = 'Null when there is no almanac';
  return elementsView([from], almanac, doc, (page) => {
    const elements = unpack(almanac, page);
    return elements.prn > 0 && isOrbit(elements) ? elements : null;
  });
}

/** The elements of subframes 1 to 3, which the fields `from` hold in rows of one length, each ending with its page. */
export function ephemerisElements(...from: string[]): Field<Marked<EphemerisElements> | null, Reader, Writer> {
  const doc = 'Null when there is no ephemeris, or its subframes are of different issues';
  return elementsView(from, ephemeris, doc, (rows) => {
    const ends = [1, 2, 3].map((row) => (row * rows.length) / 3);
    const pages = Buffer.concat(ends.map((end) => rows.subarray(end - PAGE_BYTES, end)));
    const elements = unpack(ephemeris, pages);
    const isOneIssue = elements.iode === elements.iodc % 256 && elements.iode === read(thirdIssue, pages);
    return isOneIssue && isOrbit(elements) ? elements : null;
  });
}

/** A report as a saved almanac or ephemeris holds it: only what is sent back. */
export function withoutElements({ topic, payload }: { topic: string; payload: unknown }): {
  topic: string;
  payload: unknown;
} {
  const text = JSON.stringify(payload, (name, value: unknown) => (name === 'elements' ? undefined : value));
  return { topic, payload: JSON.parse(text) };
}
