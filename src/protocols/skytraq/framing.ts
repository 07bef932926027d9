import type { Envelope } from '../envelope';
import { descriptor } from './descriptor';

export const envelope: Envelope = {
  start: [descriptor.firstByte, descriptor.secondByte],
  end: [0x0d, 0x0a],
  longestBody: 2047,
  checksumLength: 1,
  checksum: {
    add(sum, bytes, start, end) {
      for (let at = start; at < end; at++) sum ^= bytes[at]!;
      return sum;
    },
    between: (before, after) => before ^ after,
  },
};
