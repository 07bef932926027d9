// Reading is compiled: a message's fields become one function that ends in making a single object. Calling a shared
// function for each field is several times slower. Only what declarations say reaches the source text.
import type { Reader } from './field';
import { listOf, plainConstructor } from './plain';

export type Read<R extends Reader, Value> = (reader: R, count?: number | null) => Value;

/** Adds the statements that read a field, and gives an expression for its value. `reader` and `count` are names. */
export type Source = (code: Code, reader: string, count?: string) => string;

/** By function, so that a field which is copied with another `read` leaves its source behind. */
const sources = new WeakMap<object, Source>();

/** The body of a function in the making. */
export class Code {
  private readonly statements: string[] = [];
  private readonly constants: unknown[] = [];
  private variables = 0;

  add(statement: string): void {
    this.statements.push(statement);
  }

  /** Declares a variable, and gives its name. */
  variable(expression: string): string {
    const name = `v${this.variables++}`;
    this.add(`let ${name} = ${expression};`);
    return name;
  }

  /** A name for something from outside. */
  constant(value: unknown): string {
    if (!this.constants.includes(value)) this.constants.push(value);
    return `c${this.constants.indexOf(value)}`;
  }

  /** An expression for an object, from the expressions for its members. */
  object(members: ReadonlyMap<string, string>): string {
    return `new ${this.constant(plainConstructor([...members.keys()]))}(${[...members.values()].join(', ')})`;
  }

  /** An expression for an array, from the expressions for its items. */
  list(items: readonly string[]): string {
    return `${this.constant(listOf)}(${items.join(', ')})`;
  }

  /** Reads a field into a variable: in place if it has a source, else by a call. */
  read(read: Read<never, unknown>, reader: string, count?: string): string {
    const source = this.sourceOf(read);
    if (source) return this.variable(source(this, reader, count));
    return this.variable(`${this.constant(read)}(${count === undefined ? reader : `${reader}, ${count}`})`);
  }

  /** An expression for whether the frame holds so many more bytes, or fields. */
  remains(reader: string, count: number): string {
    return `${reader}.end - ${reader}.position >= ${count}`;
  }

  mentions(name: string): boolean {
    return this.statements.some((statement) => statement.includes(name));
  }

  toFunction<Compiled>(parameters: string, value: string): Compiled {
    const body = `return function readFields(${parameters}) {\n${this.statements.join('\n')}\nreturn ${value};\n};`;
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    const bind = new Function(...this.constants.map((_, index) => `c${index}`), body);
    return (bind as (...constants: unknown[]) => Compiled)(...this.constants);
  }

  protected sourceOf(read: object): Source | undefined {
    return sources.get(read);
  }
}

function compile<R extends Reader, Value>(source: Source): Read<R, Value> {
  const code = new Code();
  return code.toFunction('reader, count', source(code, 'reader', 'count'));
}

/** A field's `read`, from its source. It is compiled on first use, since a receiver sends few of the declared messages. */
export function compiled<R extends Reader, Value>(source: Source): Read<R, Value> {
  let run: Read<R, Value> | undefined;
  const read: Read<R, Value> = (reader, count) => (run ??= compile(source))(reader, count);
  sources.set(read, source);
  return read;
}
