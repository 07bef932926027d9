import { type Code, compiled } from './compile';
import {
  asRecord,
  childPath,
  type Field,
  FieldError,
  type Fields,
  isMissing,
  type Reader,
  type RecordOf,
  rejectUnknownFields,
  type Writer,
} from './field';
import type { FieldSpec, GroupSpec } from './spec';

/** An optional tail: the frame may end before this field. It is then null, and is not written when left out. */
export function optional<Value, R extends Reader, W extends Writer>(
  field: Field<Value, R, W>,
): Field<Value | null, R, W> {
  return {
    ...field,
    spec: { ...field.spec, optional: true },
    size: { min: 0, max: field.size.max },
    read: compiled((code, reader, count) => {
      const value = code.variable('null');
      code.add(`if (${code.remains(reader, 1)}) {`);
      code.add(`${value} = ${code.read(field.read, reader, count)}; }`);
      return value;
    }),
  };
}

function recordSource<R extends Reader, W extends Writer>(fields: Fields<R, W>, code: Code, reader: string): string {
  const values = new Map<string, string>();
  const members = new Map<string, string>();
  for (const [name, { read, derive, spec, countField, fixed }] of Object.entries(fields)) {
    const count = countField === undefined ? undefined : values.get(countField);
    if (countField !== undefined && !count) throw new Error(`The count ${countField} must be declared before its list`);
    const sources = spec.derivedFrom?.map((source) => values.get(source)).join(', ');
    values.set(name, derive ? code.variable(`${code.constant(derive)}(${sources})`) : code.read(read, reader, count));
    if (!fixed) members.set(name, values.get(name)!);
  }
  return code.object(members);
}

function describe<R extends Reader, W extends Writer>(fields: Fields<R, W>): FieldSpec[] {
  const entries = Object.entries(fields).filter(([, field]) => !field.fixed);
  return entries.map(([name, field]) => {
    const countOf = entries.find(([, other]) => other.countField === name)?.[0];
    return { name, ...field.spec, ...(countOf === undefined ? {} : { countOf }) };
  });
}

function withCounts<R extends Reader, W extends Writer>(
  fields: Fields<R, W>,
  given: Record<string, unknown>,
  path: string,
): Record<string, unknown> {
  const record = { ...given };
  for (const [name, { countField, lengthOf }] of Object.entries(fields)) {
    if (countField === undefined || lengthOf === undefined) continue;
    if (fields[countField]?.spec.optional && isMissing(record[countField]) && isMissing(record[name])) continue;
    const length = lengthOf(record[name]);
    record[countField] ??= length;
    if (Number(record[countField]) !== length) {
      throw new FieldError(childPath(path, countField), `must be ${length}, the length of ${name}, or left out`);
    }
  }
  return record;
}

/** Named fields, one after another. */
export function group<F extends Fields<R, W>, R extends Reader, W extends Writer>(
  fields: F & Fields<R, W>,
  options: { doc?: string } = {},
): Field<RecordOf<F>, R, W> & { spec: GroupSpec } {
  const entries = Object.entries<Field<unknown, R, W>>(fields);
  const specs = describe<R, W>(fields);
  const names = specs.map(({ name }) => name);

  return {
    spec: { type: 'group', fields: specs, ...options },
    size: {
      min: entries.reduce((sum, [, field]) => sum + field.size.min, 0),
      max: entries.reduce((sum, [, field]) => sum + field.size.max, 0),
    },
    read: compiled((code, reader) => recordSource<R, W>(fields, code, reader)),
    write(writer, value, path) {
      const given = asRecord(value, path);
      rejectUnknownFields(given, names, path);
      const record = withCounts<R, W>(fields, given, path);
      const last = entries.findLastIndex(([name, field]) => !field.spec.optional || !isMissing(record[name]));
      for (const [name, field] of entries.slice(0, last + 1)) {
        field.write(writer, record[name], childPath(path, name), record);
      }
    },
  };
}
