import type { Field, Reader, Writer } from '../../../codec/field';

/** Far over the standard's 82 characters: SiRF sends ephemeris files as sentences. */
export const LONGEST_SENTENCE = 2048;

/** A maker's address, which starts with P, may be long: Quectel's reach 23 characters. */
export const LONGEST_ADDRESS = { usual: 9, proprietary: 32 };

/** `position` and `end` count fields. Field 0 is the address. */
export interface SentenceReader extends Reader {
  bytes: Buffer;
  /** Field `n` runs from `starts[n]` to just before the separator at `starts[n + 1] - 1`. */
  starts: Int32Array;
  talker: string | null;
}

/** For fields that no scan has found. */
export function readerOf(fields: string[]): SentenceReader {
  const starts = new Int32Array(fields.length + 1);
  fields.forEach((field, index) => (starts[index + 1] = starts[index]! + field.length + 1));
  return { bytes: Buffer.from(fields.join(','), 'latin1'), starts, position: 0, end: fields.length, talker: null };
}

export interface SentenceWriter extends Writer {
  fields: string[];
  talker: string;
}

export type SentenceField<Value> = Field<Value, SentenceReader, SentenceWriter>;

export function fieldText({ bytes, starts }: SentenceReader, index: number): string {
  return bytes.toString('latin1', starts[index], starts[index + 1]! - 1);
}

export function remainingFields(reader: SentenceReader): string[] {
  const { bytes, starts, position, end } = reader;
  return position < end ? bytes.toString('latin1', starts[position], starts[end]! - 1).split(',') : [];
}

/** A layout's fields, and any after them as `extra`. */
export function readTyped(layout: SentenceField<unknown>, reader: SentenceReader): Record<string, unknown> {
  const payload = layout.read(reader) as Record<string, unknown>;
  if (reader.position < reader.end) payload.extra = remainingFields(reader);
  return payload;
}

export function hexDigit(byte: number): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const lower = byte | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}
