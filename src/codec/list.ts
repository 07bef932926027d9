import { type Code, compiled } from './compile';
import { type Count, counter, describeCount, finiteOrAbsent } from './count';
import { type Field, isMissing, type Reader, rejection, type Writer } from './field';

/** The most numbers in a list that is read without a loop. */
const LONGEST_ROW = 12;
/** So many items are gathered before their array is made, since one that grows takes room for seventeen. */
const GATHERED = 4;

/** More than any frame has bytes. */
const MOST_ITEMS = 65_536;

export interface ListOptions {
  doc?: string;
  min?: number;
  max?: number;
}

/** A repeated item. A frame that ends early gives the items that it holds whole. */
export function list<Item, R extends Reader, W extends Writer>(
  item: Field<Item, R, W>,
  count: Count<NoInfer<R>, NoInfer<W>>,
  { doc, ...limits }: ListOptions = {},
): Field<Item[], R, W> {
  const counting = counter(count, limits);
  const least = Math.max(1, item.size.min);
  const isRow =
    item.spec.type === 'number' && item.size.max === least && typeof count === 'number' && count <= LONGEST_ROW;

  function loopSource(code: Code, reader: string, fieldValue?: string): string {
    const items = code.variable('null');
    const length = code.variable('0');
    const first = Array.from({ length: GATHERED - 1 }, () => code.variable('null'));
    const most = count === 'rest' ? MOST_ITEMS : count;
    const left = code.variable(typeof most === 'number' ? String(most) : code.read(counting.read, reader, fieldValue));
    code.add(`for (; ${left} > 0 && ${code.remains(reader, least)}; ${left}--) {`);
    const value = code.read(item.read, reader);
    code.add(`switch (${length}++) {`);
    first.forEach((name, index) => code.add(`case ${index}: ${name} = ${value}; break;`));
    code.add(`case ${first.length}: ${items} = ${code.list([...first, value])}; break;`);
    code.add(`default: ${items}.push(${value}); } }`);
    code.add(`switch (${length}) {`);
    for (let few = 0; few < GATHERED; few++) {
      code.add(`case ${few}: ${items} = ${code.list(first.slice(0, few))}; break;`);
    }
    code.add('}');
    // What remains of an item that was cut must not be read as the next field.
    if (count !== 'rest') code.add(`${reader}.position += ${left} * ${item.size.min};`);
    return items;
  }

  /** An array made at once, unless the frame is cut. */
  function rowSource(code: Code, reader: string): string {
    const items = code.variable('null');
    code.add(`if (${code.remains(reader, counting.min * least)}) {`);
    const values = Array.from({ length: counting.min }, () => code.read(item.read, reader));
    code.add(`${items} = ${code.list(values)}; } else {`);
    code.add(`${items} = ${loopSource(code, reader)}; }`);
    return items;
  }

  return {
    spec: { type: 'list', item: item.spec, minItems: counting.min, maxItems: finiteOrAbsent(counting.max), doc },
    size: counting.size(item.size),
    countField: counting.countField,
    lengthOf: (value) => (Array.isArray(value) ? value.length : counting.min),
    read: compiled((code, reader, fieldValue) => (isRow ? rowSource : loopSource)(code, reader, fieldValue)),
    write(writer, value, path) {
      let items: unknown = isMissing(value) && (writer.fillMissing || counting.min === 0) ? [] : value;
      if (Array.isArray(items) && writer.fillMissing) {
        items = [...(items as unknown[]), ...Array<undefined>(Math.max(0, counting.min - items.length))];
      }
      if (!Array.isArray(items) || items.length < counting.min || items.length > counting.max) {
        throw rejection(path, value, `a list of ${describeCount(counting, 'items')}`);
      }
      counting.write(writer, items.length, path);
      for (const [index, entry] of items.entries()) item.write(writer, entry, `${path}[${index}]`);
    },
  };
}

/** A fixed row of slots, of which those that read as null are unused and left out. */
export function slots<Item, R extends Reader, W extends Writer>(
  item: Field<Item | null, R, W>,
  count: number,
  options: { doc?: string } = {},
): Field<Item[], R, W> {
  const all = list(item, count, options);
  return {
    spec: { type: 'list', item: item.spec, minItems: 0, maxItems: count, ...options },
    size: all.size,
    read: (reader) => all.read(reader).filter((entry) => entry !== null),
    write(writer, value, path) {
      const items = value ?? [];
      if (!Array.isArray(items) || items.length > count) throw rejection(path, value, `a list of 0 to ${count} items`);
      all.write(writer, [...(items as unknown[]), ...Array<null>(count - items.length).fill(null)], path);
    },
  };
}
