// Whole processes, from start to exit. Each reads a file, and its output is thrown away.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, writeFileSync } from 'node:fs';
import { printTable, printTarget } from '../support/table';
import { CLI, type Log, repeated } from './logs';

const SIZE = 20e6;
const ROUNDS = 3;
const MOST_SHARE = 0.7;
const MOST_MEGABYTES = 150;
/** The heap takes a while to reach its working size. */
const SAME_MEMORY = 1.25;

const decodeFixes = (file: string): string[] => [process.execPath, CLI, 'decode', file, '--emit', 'fixes'];
const GPSDECODE = ['gpsdecode', '-j'];

interface Cost {
  seconds: number;
  processorSeconds: number;
  megabytes: number;
}

function run(command: string[], file: string): Cost {
  const input = openSync(file, 'r');
  const start = performance.now();
  const { status, stderr, error } = spawnSync('time', ['-f', '\n%U %S %M', ...command], {
    stdio: [input, 'ignore', 'pipe'],
    // Settings such as NODE_EXTRA_CA_CERTS change how long Node.js takes to start.
    env: { PATH: process.env.PATH },
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const seconds = (performance.now() - start) / 1000;
  closeSync(input);
  if (status !== 0) throw new Error(`Cannot run ${command.join(' ')} under GNU time: ${error?.message ?? stderr}`);
  const [user, system, kibibytes] = stderr.trim().split(/\s/).slice(-3).map(Number);
  return { seconds, processorSeconds: user + system, megabytes: (kibibytes * 1024) / 1e6 };
}

const summary = (runs: Cost[]): Cost => ({
  seconds: Math.min(...runs.map(({ seconds }) => seconds)),
  processorSeconds: Math.min(...runs.map(({ processorSeconds }) => processorSeconds)),
  megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
});

/** An older gpsdecode only finds the frames of some logs, and its time is then not that of decoding them. */
function gpsdecodeReports(bytes: Buffer): boolean {
  const [program, ...args] = GPSDECODE;
  return spawnSync(program, args, { input: bytes, maxBuffer: Infinity }).stdout.includes('"lat":');
}

function measure({ name, bytes }: Log, file: string) {
  writeFileSync(file, repeated(bytes, SIZE));
  const rounds = Array.from({ length: ROUNDS }, () => [run(decodeFixes(file), file), run(GPSDECODE, file)]);
  const [ours, theirs] = [0, 1].map((side) => summary(rounds.map((round) => round[side])));
  return { name, ours, theirs, share: ours.seconds / theirs.seconds, isDecoded: gpsdecodeReports(bytes) };
}

export function compareWithGpsdecode(logs: Log[], file: string): void {
  const results = logs.map((log) => measure(log, file));
  printTable(
    `gnss decode --emit fixes, beside ${spawnSync('gpsdecode', ['-V'], { encoding: 'utf8' }).output.join('').trim()}`,
    ['Log', '20 MB', '`gpsdecode -j`', 'Ratio', 'CPU ratio', 'Memory'],
    results.map(({ name, ours, theirs, share, isDecoded }) => [
      isDecoded ? name : `${name} (gpsdecode prints no position)`,
      ...[ours, theirs].map(({ seconds }) => `${seconds.toFixed(2)} s`),
      share.toFixed(2),
      (ours.processorSeconds / theirs.processorSeconds).toFixed(2),
      `${ours.megabytes.toFixed(0)} MB`,
    ]),
  );
  printTarget(
    `at most ${MOST_SHARE} of the time of gpsdecode`,
    results.every(({ share }) => share <= MOST_SHARE),
  );
}

export function measureGrowth(logs: Log[], file: string): void {
  const results = logs.map(({ name, bytes }) => {
    const input = repeated(bytes, SIZE);
    writeFileSync(file, input);
    const once = run(decodeFixes(file), file);
    for (let copies = 1; copies < 10; copies++) writeFileSync(file, input, { flag: 'a' });
    return { name, once, tenfold: run(decodeFixes(file), file) };
  });
  printTable(
    'Ten times the input',
    ['Log', '20 MB', '200 MB', 'Memory, 20 MB', 'Memory, 200 MB'],
    results.map(({ name, once, tenfold }) => [
      name,
      ...[once, tenfold].map(({ seconds }) => `${seconds.toFixed(2)} s`),
      ...[once, tenfold].map(({ megabytes }) => `${megabytes.toFixed(0)} MB`),
    ]),
  );
  printTarget(
    'ten times the input in at most ten times the time',
    results.every(({ once, tenfold }) => tenfold.seconds <= 10 * once.seconds),
  );
  printTarget(
    `and in the same memory, within a quarter, under ${MOST_MEGABYTES} MB`,
    results.every(({ once, tenfold }) => tenfold.megabytes < Math.min(MOST_MEGABYTES, SAME_MEMORY * once.megabytes)),
  );
}
