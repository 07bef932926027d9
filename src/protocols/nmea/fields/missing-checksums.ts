import { hexDigit, type SentenceReader } from './cursor';
import type { SentenceDeclaration } from './table';

/** After so many in a row with a checksum, one without has lost it. */
const HABIT = 3;

interface History {
  declaration: SentenceDeclaration;
  /** Under a checksum. */
  fewestFields: number;
  checkedInRow: number;
}

/** The sentence ends in the checksum of the rest, so its `*` was changed or lost. */
function endsInChecksum({ bytes, starts, end }: SentenceReader): boolean {
  const digits = starts[end]! - 3;
  const [high, low] = [hexDigit(bytes[digits]!), hexDigit(bytes[digits + 1]!)];
  if (high < 0 || low < 0) return false;
  let sum = high * 16 + low;
  for (let at = starts[0]!; at < digits; at++) sum ^= bytes[at]!;
  return sum === 0 || sum === bytes[digits - 1];
}

/** Tells a sentence that was sent without a checksum from one that has lost it. Some receivers mix both kinds. */
export class MissingChecksums {
  /** A receiver sends few kinds, so a search is faster than a Map. */
  private readonly histories: History[] = [];
  private sentWithout: Set<SentenceDeclaration> | undefined;

  noteChecked(declaration: SentenceDeclaration, fields: number): void {
    let history = this.historyOf(declaration);
    if (history === undefined) this.histories.push((history = { declaration, fewestFields: fields, checkedInRow: 0 }));
    if (fields < history.fewestFields) history.fewestFields = fields;
    if (history.checkedInRow < HABIT) history.checkedInRow++;
  }

  isDamage(declaration: SentenceDeclaration, reader: SentenceReader): boolean {
    const history = this.historyOf(declaration);
    if (history) {
      const wasHabit = history.checkedInRow === HABIT;
      history.checkedInRow = 0;
      if (wasHabit || reader.end < history.fewestFields) return true;
    }
    if (this.sentWithout?.has(declaration)) return false;
    if (this.histories.length > 0) {
      const isShort = !history && declaration.sizes.every(({ min }) => reader.end - reader.position < min);
      if (isShort || endsInChecksum(reader)) return true;
    }
    (this.sentWithout ??= new Set()).add(declaration);
    return false;
  }

  private historyOf(declaration: SentenceDeclaration): History | undefined {
    return this.histories.find((history) => history.declaration === declaration);
  }
}
