// In one process, from the same Buffers to finished objects.
import GPS from 'gps';
import { parseNmeaSentence } from 'nmea-simple';
import type { Emit } from '../../src';
import { quantile } from '../support/statistics';
import { printTable, printTarget } from '../support/table';
import { createDecoder, type Log, repeated } from './logs';

const SIZE = 2e6;
const CHUNK = 65_536;
/** The first two of each kind of piece go to compiling. */
const ROUNDS = 9;

/** Makes a reader of one stream, which gives the objects in each piece. */
type Contender = () => (piece: Buffer) => unknown[];

function ours(emit: Emit): Contender {
  return () => {
    const decoder = createDecoder({ emit: [emit] });
    return (piece) => decoder.push(piece);
  };
}

/** The libraries take one line of text. */
function byLine(createParser: () => (line: string) => unknown): Contender {
  return () => {
    const parse = createParser();
    let rest = '';
    return (piece) => {
      const text = rest + piece.toString('latin1');
      const objects: unknown[] = [];
      let start = 0;
      for (let end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
        objects.push(parse(text.slice(start, end - 1)));
      }
      rest = text.slice(start);
      return objects;
    };
  };
}

const contenders: Contender[] = [
  ours('messages'),
  byLine(() => parseNmeaSentence),
  byLine(() => (line) => GPS.Parse(line)),
  ours('fixes'),
  byLine(() => {
    const gps = new GPS();
    return (line) => gps.update(line);
  }),
];

/** A sentence that a library refuses would cost it an exception, or no work at all. */
function allCanRead(line: string): boolean {
  try {
    return Boolean(parseNmeaSentence(line) && GPS.Parse(line));
  } catch {
    return false;
  }
}

function cut(bytes: Buffer, endOf: (start: number) => number): Buffer[] {
  const pieces: Buffer[] = [];
  for (let start = 0; start < bytes.length; start = endOf(start)) pieces.push(bytes.subarray(start, endOf(start)));
  return pieces;
}

/** In microseconds. It counts the garbage collector's threads, and leaves out the waits on a busy machine. */
function processorTime(): number {
  const { user, system } = process.cpuUsage();
  return user + system;
}

/** One turn of each contender, in MB/s. Turns that follow each other meet much the same machine. */
function race(pieces: Buffer[], size: number): number[] {
  return contenders.map((contender) => {
    const read = contender();
    const start = processorTime();
    let objects = 0;
    for (const piece of pieces) objects += read(piece).length;
    if (objects === 0) throw new Error('A contender decoded nothing');
    return size / (processorTime() - start);
  });
}

// Whole pushes come first. Their objects all survive, which must not teach V8 to make later ones in its slower old space.
const feeds: Record<string, (bytes: Buffer) => Buffer[]> = {
  whole: (bytes) => [bytes],
  '64 kB': (bytes) => cut(bytes, (start) => start + CHUNK),
  sentences: (bytes) => cut(bytes, (start) => bytes.indexOf('\n', start) + 1),
};

export function compareWithLibraries(logs: Log[]): void {
  const inputs = logs.map(({ name, bytes }) => {
    const lines = bytes.toString('latin1').split(/\r?\n/).filter(allCanRead);
    return { name, bytes: repeated(Buffer.from(`${lines.join('\r\n')}\r\n`, 'latin1'), SIZE) };
  });
  const results = Object.entries(feeds).flatMap(([feed, piecesOf]) => {
    return inputs.map(({ name, bytes }) => {
      const pieces = piecesOf(bytes);
      const rounds = Array.from({ length: ROUNDS }, () => race(pieces, bytes.length));
      const median = (of: (speeds: number[]) => number): number => quantile(rounds.map(of), 0.5);
      const [messages, simple, gps, fixes, state] = contenders.map((_, index) => median((speeds) => speeds[index]));
      const ratios = {
        messages: median(([messages, simple, gps]) => messages / Math.max(simple, gps)),
        fixes: median(([, , , fixes, state]) => fixes / state),
      };
      const figures = [messages, simple, gps, ratios.messages, fixes, state, ratios.fixes];
      return { feed, ratios, row: [`${name}, ${feed}`, ...figures.map((figure) => figure.toFixed(1))] };
    });
  });
  printTable(
    'NMEA, in MB for a second of CPU time',
    ['Log and pieces', 'Messages', '`nmea-simple`', '`gps`', 'Ratio', 'Fixes', '`gps` with state', 'Ratio'],
    results.map(({ row }) => row),
  );
  printTarget(
    'messages at 4 times the faster library, in a whole push',
    results.every(({ feed, ratios }) => feed !== 'whole' || ratios.messages >= 4),
  );
  printTarget(
    'messages at 4 times the faster library, in pieces after that',
    results.every(({ feed, ratios }) => feed === 'whole' || ratios.messages >= 4),
  );
  printTarget(
    'fixes at 3 times gps with state',
    results.every(({ ratios }) => ratios.fixes >= 3),
  );
}
