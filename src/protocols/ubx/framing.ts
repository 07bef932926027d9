import { type Checksum, ChecksumVerifier } from '../checksum';
import { BAD_CHECKSUM, NEED_MORE, NO_FRAME, type Scanner } from '../protocol';
import { descriptor } from './descriptor';
import type { Body, UbxTable } from './table';

const HEADER = 6;
const CHECKSUM_LENGTH = 2;
/** Raw measurements of 127 signals. A false header holds back this much at most. */
const LONGEST_PAYLOAD = 4096;

/** The sum in the high byte, and the sum of sums in the low one. */
const fletcher: Checksum = {
  add(value, bytes, start, end) {
    let sum = value >> 8;
    let sumOfSums = value & 0xff;
    for (let at = start; at < end; at++) {
      sum = (sum + bytes[at]!) & 0xff;
      sumOfSums = (sumOfSums + sum) & 0xff;
    }
    return (sum << 8) | sumOfSums;
  },
  between(before, after, length) {
    const sumBefore = before >> 8;
    return ((((after >> 8) - sumBefore) & 0xff) << 8) | ((after - before - length * sumBefore) & 0xff);
  },
};

const verifier = new ChecksumVerifier(fletcher);

function scan(bytes: Buffer, start: number): number {
  if (start + HEADER > bytes.length) return NEED_MORE;
  const length = bytes[start + 4]! | (bytes[start + 5]! << 8);
  if (length > LONGEST_PAYLOAD) return NO_FRAME;
  const payloadEnd = start + HEADER + length;
  if (payloadEnd + CHECKSUM_LENGTH > bytes.length) return NEED_MORE;
  const intact = verifier.matches(bytes, start + 2, payloadEnd, (bytes[payloadEnd]! << 8) | bytes[payloadEnd + 1]!);
  return intact ? HEADER + length + CHECKSUM_LENGTH : BAD_CHECKSUM;
}

export function createScanner(table: UbxTable): Scanner {
  return {
    scan,
    decode: (bytes, start, end) =>
      table.decode((bytes[start + 2]! << 8) | bytes[start + 3]!, bytes, start + HEADER, end - CHECKSUM_LENGTH),
  };
}

export function wrap({ id, payload }: Body): Buffer {
  if (payload.length > LONGEST_PAYLOAD) {
    throw new Error(`the frame would hold ${payload.length} bytes, and the most is ${LONGEST_PAYLOAD}`);
  }
  const payloadEnd = HEADER + payload.length;
  const frame = Buffer.alloc(payloadEnd + CHECKSUM_LENGTH);
  frame.set([descriptor.firstByte, descriptor.secondByte]);
  frame.writeUInt16BE(id, 2);
  frame.writeUInt16LE(payload.length, 4);
  frame.set(payload, HEADER);
  frame.writeUInt16BE(fletcher.add(0, frame, 2, payloadEnd), payloadEnd);
  return frame;
}
