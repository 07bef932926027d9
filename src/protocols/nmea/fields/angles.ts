import { compiled } from '../../../codec/compile';
import { exactly, isMissing } from '../../../codec/field';
import { type NumberOptions, scaling } from '../../../codec/numbers';
import type { SentenceField } from './cursor';
import { formatDecimal, readDecimal } from './numbers';
import { readCharacter } from './text';

const MINUTE_DECIMALS = 6;

interface Notation {
  toValue: (written: number) => number | null;
  toText(size: number): string;
}

/** A size followed by a letter for its sign: the first of `letters` is positive, the second negative. */
function signedByLetter(letters: string, notation: Notation, options: NumberOptions): SentenceField<number | null> {
  const { spec, toRaw } = scaling({ name: 'decimal', integer: false, min: -1e9, max: 1e9 }, options);
  const positive = letters.charCodeAt(0);
  const negative = letters.charCodeAt(1);
  return {
    spec,
    size: exactly(2),
    read: compiled((code, reader) => {
      const written = code.read(readDecimal, reader);
      const letter = code.variable(`${code.read(readCharacter, reader)} & ~0x20`);
      const size = code.variable(`${written} === null ? null : ${code.constant(notation.toValue)}(${written})`);
      return `${size} === null || ${letter} === ${positive} ? ${size} : ${letter} === ${negative} ? 0 - ${size} : null`;
    }),
    write(writer, given, path) {
      if (isMissing(given) && writer.fillMissing) {
        writer.fields.push('', '');
      } else {
        const value = toRaw(given, path);
        writer.fields.push(notation.toText(Math.abs(value)), letters.charAt(Number(value < 0)));
      }
    },
  };
}

function degreesAndMinutes(limit: number, width: number): Notation {
  return {
    toValue(written) {
      const degrees = Math.floor(written / 100);
      const minutes = written - degrees * 100;
      const value = Math.round((degrees + minutes / 60) * 1e10) / 1e10;
      // Some firmware rounds 59.99999 up to 60 without carrying.
      return written >= 0 && minutes <= 60 && value <= limit ? value : null;
    },
    toText(size) {
      const minutes = Number((size * 60).toFixed(MINUTE_DECIMALS));
      return formatDecimal(Math.floor(minutes / 60) * 100 + (minutes % 60), width, MINUTE_DECIMALS);
    },
  };
}

export const latitude = signedByLetter('NS', degreesAndMinutes(90, 4), { unit: 'deg', min: -90, max: 90 });
export const longitude = signedByLetter('EW', degreesAndMinutes(180, 5), { unit: 'deg', min: -180, max: 180 });

/** A plain number with a letter for its sign. */
export function directed(letters: 'NS' | 'EW', options: NumberOptions): SentenceField<number | null> {
  return signedByLetter(letters, { toValue: (written) => written, toText: formatDecimal }, options);
}
