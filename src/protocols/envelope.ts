import type { BinaryTable } from './binary-table';
import { type Checksum, ChecksumVerifier } from './checksum';
import { BAD_CHECKSUM, NEED_MORE, NO_FRAME, type Scanner } from './protocol';

/** A frame that several makes share: two start bytes, a length, the body, a checksum and two end bytes. */
export interface Envelope {
  start: readonly [number, number];
  end: readonly [number, number];
  longestBody: number;
  checksumLength: number;
  checksum: Checksum;
}

const HEADER = 4;
const verifiers = new Map<Envelope, ChecksumVerifier>();

export function envelopeScanner(envelope: Envelope, table: BinaryTable): Scanner {
  const trailer = envelope.checksumLength + 2;
  const verifier = verifiers.get(envelope) ?? new ChecksumVerifier(envelope.checksum);
  verifiers.set(envelope, verifier);
  return {
    scan(bytes, start) {
      if (start + HEADER > bytes.length) return NEED_MORE;
      const length = (bytes[start + 2]! << 8) | bytes[start + 3]!;
      if (length === 0 || length > envelope.longestBody) return NO_FRAME;
      const bodyEnd = start + HEADER + length;
      const end = bodyEnd + trailer;
      if (end > bytes.length) return NEED_MORE;
      // The end bytes come first, so that a false header costs no pass over its body.
      if (bytes[end - 2] !== envelope.end[0] || bytes[end - 1] !== envelope.end[1]) return NO_FRAME;
      let given = 0;
      for (let at = bodyEnd; at < end - 2; at++) given = (given << 8) | bytes[at]!;
      return verifier.matches(bytes, start + HEADER, bodyEnd, given) ? end - start : BAD_CHECKSUM;
    },
    decode: (bytes, start, end) => table.decode(bytes, start + HEADER, end - trailer),
  };
}

export function wrap(envelope: Envelope, body: Buffer): Buffer {
  if (body.length > envelope.longestBody) {
    throw new Error(`the frame would hold ${body.length} bytes, and the most is ${envelope.longestBody}`);
  }
  const checksum = Buffer.alloc(envelope.checksumLength);
  checksum.writeUIntBE(envelope.checksum.add(0, body, 0, body.length), 0, checksum.length);
  const header = Buffer.from([...envelope.start, body.length >> 8, body.length & 0xff]);
  return Buffer.concat([header, body, checksum, Buffer.from(envelope.end)]);
}
