// A usual sentence is checked and decoded in one pass, by code compiled from its declaration. That is faster than
// finding the fields first. At anything else the code gives up, and the scan reads the sentence field by field.
import { Code, compiled, type Read, type Source } from '../../../codec/compile';
import type { SentenceReader } from './cursor';

const COMMA = 0x2c;
const STAR = 0x2a;
const LONGEST_FIELD = 32;
/** The reader's name in one-pass code, where there is none. A field whose source uses it cannot be read so. */
const NO_READER = 'noReader';

/** Where a pass ended, and what it found on the way. */
export interface Tally {
  star: number;
  checksum: number;
  /** With the address. */
  fields: number;
}

/** Starts at the first field, with the checksum of all before it. Gives the payload, or undefined if it gave up. */
export type OnePass = (bytes: Buffer, at: number, sum: number, talker: string, tally: Tally) => object | undefined;

type Parse<Value> = (bytes: Buffer, start: number, end: number) => Value | null;

/** Each leaves `at` after its field's separator, that separator in `byte`, and all of it in `sum`. */
const sources = new WeakMap<object, Source>();

class OnePassCode extends Code {
  /** A wrong yes is harmless, since reading past the last field gives up. */
  override remains(_reader: string, count: number): string {
    if (count === 1) return `byte === ${COMMA}`;
    return count > 2 ? `byte === ${COMMA} && bytes[at] !== ${STAR} && bytes[at + 1] !== ${STAR}` : NO_READER;
  }

  protected override sourceOf(read: object): Source {
    return sources.get(read) ?? super.sourceOf(read) ?? (() => NO_READER);
  }
}

/** The engine learns to make a literal's objects in its old space if they last, which saves moving each there. */
class LastingCode extends OnePassCode {
  override object(members: ReadonlyMap<string, string>): string {
    return `{ ${[...members].map(([name, value]) => `${JSON.stringify(name)}: ${value}`).join(', ')} }`;
  }

  override list(items: readonly string[]): string {
    return `[${items.join(', ')}]`;
  }
}

/** Undefined for a layout with a field that only a reader can read. */
export function compileOnePass(read: Read<SentenceReader, unknown>, lasting = false): OnePass | undefined {
  const code = lasting ? new LastingCode() : new OnePassCode();
  code.add(`let byte = ${COMMA}, fields = 1;`);
  const payload = code.read(read, NO_READER);
  code.add(`if (byte !== ${STAR}) return;`);
  code.add(`tally.star = at - 1; tally.checksum = sum ^ ${STAR}; tally.fields = fields;`);
  return code.mentions(NO_READER) ? undefined : code.toFunction<OnePass>('bytes, at, sum, talker, tally', payload);
}

export function inOnePass<R extends object>(read: R, source: Source): R {
  sources.set(read, source);
  return read;
}

/** Gives up unless a field begins here, and gives a name for its start. */
function beginField(code: Code): string {
  code.add(`if (byte !== ${COMMA}) return; fields++;`);
  return code.variable('at');
}

/** Reads the next field through `parse`. A field that the sentence lacks is null. */
export function fieldReader<Value>(parse: Parse<Value>): Read<SentenceReader, Value | null> {
  const read = compiled<SentenceReader, Value | null>((code, reader) => {
    const index = code.variable(`${reader}.position++`);
    const place = `${reader}.bytes, ${reader}.starts[${index}], ${reader}.starts[${index} + 1] - 1`;
    return `${index} < ${reader}.end ? ${code.constant(parse)}(${place}) : null`;
  });
  return inOnePass(read, (code) => {
    const start = beginField(code);
    code.add(`for (; sum ^= byte = bytes[at], at = (at + 1) | 0, byte > ${COMMA} && byte < 0x7f; );`);
    code.add(`if (at - ${start} > ${LONGEST_FIELD}) return;`);
    return `${code.constant(parse)}(bytes, ${start}, at - 1)`;
  });
}

/** Adds the next digits to the variable `number`, and passes the byte after them. Past the end, `byte` is undefined. */
const digitsInto = (number: string): string =>
  `for (; sum ^= byte = bytes[at], at = (at + 1) | 0, byte >= 0x30 && byte <= 0x39; )
    ${number} = (Math.imul(${number}, 10) + byte - 0x30) | 0;`;

/** So many digits fit in 32 bits, and in a double. */
const INTEGER_DIGITS = 9;
export const EXACT_DIGITS = 15;
export const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => 10 ** power);

/** Nothing, or digits with perhaps a minus sign, and if `hasPoint`, perhaps decimals. */
export const plainNumber =
  (hasPoint: boolean): Source =>
  (code) => {
    const start = beginField(code);
    const isNegative = code.variable('bytes[at] === 0x2d');
    const value = code.variable('0');
    code.add(`if (${isNegative}) { sum ^= 0x2d; ${start} = ++at; }`);
    code.add(digitsInto(value));
    const digits = code.variable(`at - 1 - ${start}`);
    code.add(`if (${digits} > ${INTEGER_DIGITS}) return;`);
    if (hasPoint) {
      code.add(`if (byte === 0x2e) {
        const point = at;
        let fraction = 0;
        ${digitsInto('fraction')}
        const decimals = at - 1 - point;
        if (${digits} === 0 || decimals > ${INTEGER_DIGITS} || ${digits} + decimals > ${EXACT_DIGITS}) return;
        const divisor = ${code.constant(POWERS_OF_TEN)}[decimals];
        ${value} = (${value} * divisor + fraction) / divisor;
      }`);
    }
    return `${digits} === 0 ? null : ${isNegative} ? 0 - ${value} : ${value}`;
  };
