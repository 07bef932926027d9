import { randomBytes } from 'node:crypto';
import { createSocket } from 'node:dgram';
import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { codedError } from '../../model/errors';
import {
  answers,
  buildRequest,
  type Exchange,
  readServerTime,
  type ServerTime,
} from '../../timing/discipline/ntp-check';
import { monotonicNow } from '../clock';
import type { ServiceContext } from '../rpc';

const TIMEOUT_MS = 3000;

export interface NtpTarget {
  host: string;
  port: number;
}

/** A connected socket hears only the server, and learns at once of a closed port. */
function exchange({ address, family }: LookupAddress, port: number): Promise<Exchange> {
  const socket = createSocket(family === 6 ? 'udp6' : 'udp4');
  const request = buildRequest(randomBytes(8));
  let timer: NodeJS.Timeout;
  return new Promise<Exchange>((resolve, reject) => {
    let sent = NaN;
    let problem = codedError('ntp-silent', 'the server does not answer');
    timer = setTimeout(() => reject(problem), TIMEOUT_MS);
    socket.on('error', reject).on('message', (reply) => {
      const received = monotonicNow();
      if (answers(reply, request)) resolve({ request, reply, sent, received });
      else problem = new Error('the reply answers another request');
    });
    socket.once('connect', () => {
      sent = monotonicNow();
      socket.send(request, (error) => error && reject(error));
    });
    socket.connect(port, address);
  }).finally(() => {
    clearTimeout(timer);
    socket.close();
  });
}

export function ntpQueryService(
  { host, port }: NtpTarget,
  _context: ServiceContext<never>,
): Promise<{ query(): Promise<ServerTime>; close(): Promise<void> }> {
  if (!host) return Promise.reject(new Error('Name an NTP server'));
  /** A name may have addresses that this host cannot reach, so each failure moves on to the next. */
  let failures = 0;
  async function query(): Promise<ServerTime> {
    const addresses = await lookup(host.replace(/^\[(.*)\]$/, '$1'), { all: true });
    const done = await exchange(addresses[failures % addresses.length]!, port).catch((error: unknown) => {
      failures++;
      throw error;
    });
    return readServerTime(done);
  }
  return Promise.resolve({ query, close: () => Promise.resolve() });
}
