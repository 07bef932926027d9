import { compiled } from '../../../codec/compile';
import { decimal, group, hex, integer, list, oneOf, optional, slots, talker, text } from '../fields';
import type { SentenceField, SentenceReader } from '../fields/cursor';
import { report } from '../fields/declare';
import { inOnePass } from '../fields/one-pass';

const STANDARD_SLOTS = 12;
const DOP_FIELDS = 3;

const number = integer({ width: 2, min: 1, max: 999, doc: 'As NMEA numbers it' });
const dop = decimal({ decimals: 2, min: 0 });

/** Some receivers have fewer or more than twelve slots. The first DOP then shows by its decimal point. */
function countSlots({ bytes, starts, position, end }: SentenceReader): number {
  const beforeDops = end - position - DOP_FIELDS;
  if (beforeDops === STANDARD_SLOTS || beforeDops === STANDARD_SLOTS + 1) return STANDARD_SLOTS;
  for (let index = position; index < end; index++) {
    for (let at = starts[index]!; at < starts[index + 1]!; at++) if (bytes[at] === 0x2e) return index - position;
  }
  return Math.min(STANDARD_SLOTS, end - position);
}

// With any other number of slots, fields are missing or left over, and the pass gives up.
inOnePass(countSlots, () => String(STANDARD_SLOTS));

const usedSatellites: SentenceField<number[]> = {
  ...slots(number, STANDARD_SLOTS),
  read: compiled((code, reader) => {
    const numbers = code.variable(code.list([]));
    code.add(`for (let left = ${code.read(countSlots, reader)}; left > 0; left--) {`);
    const value = code.read(number.read, reader);
    code.add(`if (${value}) ${numbers}.push(${value}); }`);
    return numbers;
  }),
};

export const gsa = report('GSA', 'DOP and satellites in use', {
  talker,
  selection: oneOf(text(), { M: 'manual', A: 'automatic' }),
  mode: oneOf(integer(), { 1: 'none', 2: '2d', 3: '3d' }),
  satellites: usedSatellites,
  pdop: dop,
  hdop: dop,
  vdop: dop,
  system: optional(oneOf(hex(), { 1: 'gps', 2: 'glonass', 3: 'galileo', 4: 'beidou', 5: 'qzss', 6: 'navic' })),
});

const satellitesInView = list(
  group({
    prn: number,
    elevation: integer({ width: 2, unit: 'deg', min: -90, max: 90 }),
    azimuth: integer({ width: 3, unit: 'deg', min: 0, max: 360 }),
    snr: integer({ width: 2, unit: 'dB-Hz', min: 0, max: 99 }),
  }),
  'rest',
  { max: 4 },
);
type InView = ReturnType<typeof satellitesInView.read>;

/** Some receivers pad the last sentence with empty groups. */
function unpadded(satellites: InView): InView {
  while (satellites.length > 0 && satellites[satellites.length - 1]!.prn === null) satellites.pop();
  return satellites;
}

export const gsv = report('GSV', 'Satellites in view', {
  talker,
  total: integer({ min: 1, max: 99, doc: 'Sentences in this group' }),
  number: integer({ min: 1, max: 99 }),
  inView: integer({ width: 2, min: 0, max: 999 }),
  satellites: {
    ...satellitesInView,
    read: compiled<SentenceReader, InView>(
      (code, reader) => `${code.constant(unpadded)}(${code.read(satellitesInView.read, reader)})`,
    ),
  },
  signal: optional(hex({ max: 15, doc: "The signal's id within its system" })),
});
