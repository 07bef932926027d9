import { codedError } from '../../model/errors';
import { PACKET_BYTES } from '../ntp/packet';

const NTP_TO_UNIX = 2_208_988_800;
const ERA = 2 ** 32;
/** Version 4, mode 3. */
const CLIENT_REQUEST = 0x23;
const MODE_SERVER = 4;
const LEAP_ALARM = 3;
const LAST_STRATUM = 15;
/** Some servers stamp in whole milliseconds. */
const STAMP_SLACK = 0.002;

/** What a server's clock read at one monotonic moment. */
export interface ServerTime {
  monotonic: number;
  /** Unix time, but for a multiple of 136 years. */
  unix: number;
  /** Half the round trip, and what the server admits to. */
  errorBound: number;
}

export interface Exchange {
  request: Buffer;
  reply: Buffer;
  /** Monotonic. */
  sent: number;
  received: number;
}

/** Eight random bytes stand for the transmit time, so only the server that was asked can answer, or refuse. */
export function buildRequest(nonce: Buffer): Buffer {
  const request = Buffer.alloc(PACKET_BYTES);
  request[0] = CLIENT_REQUEST;
  nonce.copy(request, 40);
  return request;
}

export const answers = (reply: Buffer, request: Buffer): boolean => reply.subarray(24, 32).equals(request.subarray(40));

/** `a - b`, with both in the same NTP era. */
export function eraDifference(a: number, b: number): number {
  return a - b - Math.round((a - b) / ERA) * ERA;
}

/** Throws if the reply does not answer the request, or its server vouches for no time. */
export function readServerTime({ request, reply, sent, received }: Exchange): ServerTime {
  if (reply.length < PACKET_BYTES || (reply[0]! & 7) !== MODE_SERVER)
    throw new Error('the reply is not from an NTP server');
  const time = (at: number): number => reply.readUInt32BE(at) - NTP_TO_UNIX + reply.readUInt32BE(at + 4) / ERA;
  const [arrived, left] = [time(32), time(40)];
  if (!answers(reply, request)) throw new Error('the reply answers another request');
  const code = reply.toString('latin1', 12, 16);
  // RFC 5905, 7.4: a client must ask less often after RATE, and never again after DENY or RSTR.
  if (reply[1] === 0 && ['RATE', 'DENY', 'RSTR'].includes(code)) {
    throw codedError(code === 'RATE' ? 'ntp-rate' : 'ntp-denied', `the server refuses (${code})`);
  }
  if (reply[0]! >> 6 === LEAP_ALARM || reply[1] === 0 || reply[1]! > LAST_STRATUM) {
    throw codedError('ntp-unsynchronized', 'the server is not synchronized');
  }
  const held = eraDifference(left, arrived);
  if (left === -NTP_TO_UNIX || held < -STAMP_SLACK || held > received - sent + STAMP_SLACK) {
    throw new Error('the times in the reply are impossible');
  }
  const rootDistance = (reply.readUInt32BE(4) / 2 + reply.readUInt32BE(8)) / 2 ** 16;
  return {
    monotonic: (sent + received) / 2,
    unix: arrived + held / 2,
    errorBound: Math.max(received - sent - held, 0) / 2 + rootDistance,
  };
}
