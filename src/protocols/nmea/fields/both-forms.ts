// A maker's sentence decodes to typed fields and to `fields`, and only one of the two can be encoded.
import { agrees } from '../../../codec/derived';
import { FieldError } from '../../../codec/field';
import { readerOf, readTyped, type SentenceField, type SentenceWriter } from './cursor';
import { writeFields } from './text';

/** The form that was changed since it was decoded, else `fields`. */
export function oneForm(layout: SentenceField<unknown>, payload: Record<string, unknown>): Record<string, unknown> {
  const { talker, fields, extra, decodedFrom, ...typed } = payload;
  const typedForm = { ...typed, extra, talker: talker ?? undefined };
  if (fields === undefined) return typedForm;
  const writer: SentenceWriter = { fillMissing: false, fields: [], talker: '' };
  writeFields(writer, fields, 'fields');
  const original = typeof decodedFrom === 'string' ? decodedFrom.split(',').slice(1) : writer.fields;
  const [read, readBefore] = [writer.fields, original].map((texts) => readTyped(layout, readerOf(texts)));
  const differsFrom = (other: Record<string, unknown>): string | undefined =>
    Object.keys(typed).find((name) => !agrees(typed[name], other[name]));
  const differing = differsFrom(read!) && differsFrom(readBefore!);
  if (!differing) {
    return {
      talker,
      fields,
      extra: agrees(extra, read!.extra) || agrees(extra, readBefore!.extra) ? undefined : extra,
    };
  }
  if (original !== writer.fields && original.join() === writer.fields.join()) return typedForm;
  throw new FieldError(differing, 'does not agree with fields: give only one of the two');
}
