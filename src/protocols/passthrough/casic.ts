import { hexByte } from '../binary-table';
import { BAD_CHECKSUM, type Framing, NEED_MORE, NO_FRAME, type Scanner } from '../protocol';

const HEADER = 6;
const WORD = 4;
const LONGEST_PAYLOAD = 2048;

const scanner: Scanner = {
  scan(bytes, start) {
    if (start + HEADER > bytes.length) return NEED_MORE;
    const length = bytes.readUInt16LE(start + 2);
    if (length > LONGEST_PAYLOAD || length % WORD !== 0) return NO_FRAME;
    const payloadEnd = start + HEADER + length;
    if (payloadEnd + WORD > bytes.length) return NEED_MORE;
    // Receivers add the length, class and id as one word, though the manual swaps the last two.
    let sum = 0;
    for (let at = start + 2; at < payloadEnd; at += WORD) sum = (sum + bytes.readInt32LE(at)) | 0;
    return sum === bytes.readInt32LE(payloadEnd) ? HEADER + length + WORD : BAD_CHECKSUM;
  },
  decode: (bytes, start, end) => ({
    topic: `casic/${hexByte(bytes[start + 4]!)}-${hexByte(bytes[start + 5]!)}`,
    payload: { data: bytes.toString('hex', start + HEADER, end - WORD) },
  }),
};

export const casic: Framing = { name: 'casic', firstByte: 0xba, secondByte: 0xce, createScanner: () => scanner };
