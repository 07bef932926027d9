import type { Envelope } from '../envelope';
import { descriptor } from './descriptor';

export const envelope: Envelope = {
  start: [descriptor.firstByte, descriptor.secondByte],
  end: [0xb0, 0xb3],
  longestBody: 2047,
  checksumLength: 2,
  checksum: {
    add(sum, bytes, start, end) {
      for (let at = start; at < end; at++) sum += bytes[at]!;
      return sum & 0x7fff;
    },
    between: (before, after) => (after - before) & 0x7fff,
  },
};
