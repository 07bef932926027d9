import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { type LeapTable, parseLeapSecondsList, SHIPPED_LEAP_TABLE } from '../calendar/leap-table';

const HOST_FILE = '/usr/share/zoneinfo/leap-seconds.list';
/** tzdata is updated under a Node-RED that runs for years. */
const REREAD_MS = 3_600_000;

let cached: { table: LeapTable; readAt: number } | undefined;

/** A published list has its expiry at the top and a hash at the end: cut short, it would vouch for a leap it lacks. */
export function matchesItsHash(text: string): boolean {
  if (!/^#[$h]\s/m.test(text)) return true;
  const numbers = [...text.matchAll(/^(?:#[$@]\s+(\d+)|(\d+)\s+(\d+))/gm)].flatMap((row) => row.slice(1));
  const words = /^#h\s+(.+)/m.exec(text)?.[1]?.trim().split(/\s+/) ?? [];
  return (
    words.map((word) => word.padStart(8, '0')).join('') === createHash('sha1').update(numbers.join('')).digest('hex')
  );
}

/** The file's table if that is sound and newer, else the shipped one. */
export function newestLeapTable(path: string): LeapTable {
  try {
    const text = readFileSync(path, 'latin1');
    const table = parseLeapSecondsList(text);
    return table && table.expires > SHIPPED_LEAP_TABLE.expires && matchesItsHash(text) ? table : SHIPPED_LEAP_TABLE;
  } catch {
    // Windows and small containers have no such file.
    return SHIPPED_LEAP_TABLE;
  }
}

export function hostLeapTable(): LeapTable {
  const now = performance.now();
  if (cached === undefined || now - cached.readAt > REREAD_MS)
    cached = { table: newestLeapTable(HOST_FILE), readAt: now };
  return cached.table;
}
