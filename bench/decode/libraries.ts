// In one process, from the same Buffers to finished objects.
import GPS from 'gps';
import { parseNmeaSentence } from 'nmea-simple';
import type { Emit } from '../../src';
import { printTable, printTarget } from '../support/table';
import { createDecoder, type Log, repeated } from './logs';

const SIZE = 2e6;
const CHUNK = 65_536;
const ROUNDS = 7;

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

/** In MB for a second. */
interface Speed {
  elapsed: number;
  processor: number;
}

/** One turn of each contender. Turns that follow each other meet much the same machine. */
function race(pieces: Buffer[], size: number): Speed[] {
  return contenders.map((contender) => {
    const read = contender();
    const start = { elapsed: performance.now(), processor: processorTime() };
    let objects = 0;
    for (const piece of pieces) objects += read(piece).length;
    if (objects === 0) throw new Error('A contender decoded nothing');
    return {
      elapsed: size / 1000 / (performance.now() - start.elapsed),
      processor: size / (processorTime() - start.processor),
    };
  });
}

/** Each contender's best turn, and how ours compare with the libraries'. */
function standings(rounds: Speed[][], clock: keyof Speed) {
  const [messages, simple, gps, fixes, state] = contenders.map((_, index) =>
    Math.max(...rounds.map((speeds) => speeds[index][clock])),
  );
  const library = Math.max(simple, gps);
  return { messages, library, fixes, state, ratios: { messages: messages / library, fixes: fixes / state } };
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
      const { messages, library, fixes, state, ratios } = standings(rounds, 'elapsed');
      const processor = standings(rounds, 'processor').ratios;
      const figures = [
        messages,
        library,
        ratios.messages,
        processor.messages,
        fixes,
        state,
        ratios.fixes,
        processor.fixes,
      ];
      return { ratios, row: [`${name}, ${feed}`, ...figures.map((figure) => figure.toFixed(1))] };
    });
  });
  printTable(
    'NMEA, in MB/s',
    [
      'Log and pieces',
      'Messages',
      'Faster library',
      'Ratio',
      'CPU ratio',
      'Fixes',
      '`gps` with state',
      'Ratio',
      'CPU ratio',
    ],
    results.map(({ row }) => row),
  );
  printTarget(
    'messages at 4 times the faster library',
    results.every(({ ratios }) => ratios.messages >= 4),
  );
  printTarget(
    'fixes at 3 times gps with state',
    results.every(({ ratios }) => ratios.fixes >= 3),
  );
}
