import { compiled } from '../../../codec/compile';
import { type Described, exactly, isMissing, rejection } from '../../../codec/field';
import type { SentenceField, SentenceReader, SentenceWriter } from './cursor';
import { fieldReader, inOnePass } from './one-pass';

const RESERVED = /[^ -~]|[$*,!\\^~]/;

/** Text that cannot break out of its field. */
export function checkedText(value: unknown, path: string): string {
  const given = typeof value === 'number' && Number.isFinite(value) ? String(value) : value;
  if (typeof given !== 'string' || RESERVED.test(given)) {
    throw rejection(path, value, 'printable ASCII text without $ * , ! \\ ^ or ~');
  }
  return given;
}

export function writeFields(writer: SentenceWriter, fields: unknown, path: string): void {
  if (!Array.isArray(fields)) throw rejection(path, fields, 'a list of texts');
  for (const [index, field] of fields.entries()) writer.fields.push(checkedText(field ?? '', `${path}[${index}]`));
}

const readText = fieldReader((bytes, start, end) => {
  if (end === start + 1) return String.fromCharCode(bytes[start]!);
  return start === end ? null : bytes.toString('latin1', start, end);
});

/** The field's only character, as its code. */
export const readCharacter = fieldReader((bytes, start, end) => (end === start + 1 ? bytes[start]! : null));

export function text(options: Described<string | null> = {}): SentenceField<string | null> {
  return {
    spec: { type: 'text', ...options },
    size: exactly(1),
    read: readText,
    write(writer, given, path) {
      const value = given ?? options.default;
      writer.fields.push(isMissing(value) && (writer.fillMissing || value === null) ? '' : checkedText(value, path));
    },
  };
}

/** All that is left of the sentence, since receivers put commas in free text. */
export function remainingText(options: Described<string | null> = {}): SentenceField<string | null> {
  return {
    ...text(options),
    size: { min: 1, max: Infinity },
    read(reader) {
      const { bytes, starts, position, end } = reader;
      reader.position = Math.max(position + 1, end);
      return (position < end && bytes.toString('latin1', starts[position], starts[end]! - 1)) || null;
    },
  };
}

/** Part of the address, and so no field of its own. */
export const talker: SentenceField<string | null> = {
  spec: { type: 'text', minLength: 2, maxLength: 2, default: 'GP', doc: 'Who sends it: GP, GL, GA, GB, GN, ...' },
  size: exactly(0),
  read: inOnePass(
    (reader: SentenceReader) => reader.talker,
    () => 'talker',
  ),
  write(writer, given, path) {
    const value = given ?? 'GP';
    if (typeof value !== 'string' || !/^[A-OQ-Z][A-Z]$/.test(value)) {
      throw rejection(path, given, 'two capitals, the first of them not P');
    }
    writer.talker = value;
  },
};

/** A value followed by a field that only repeats its unit, such as `M`. */
export function withUnit<Value>(field: SentenceField<Value>, letter: string): SentenceField<Value> {
  return {
    spec: field.spec,
    size: exactly(2),
    read: compiled((code, reader) => {
      const value = code.read(field.read, reader);
      code.read(readCharacter, reader);
      return value;
    }),
    write(writer, value, path) {
      field.write(writer, value, path);
      writer.fields.push(letter);
    },
  };
}
