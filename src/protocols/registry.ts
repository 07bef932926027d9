import type { Descriptor, Protocol } from './definition';
import { descriptor as nmea } from './nmea/descriptor';
import type { Framing } from './protocol';
import { descriptor as sirf } from './sirf/descriptor';
import { descriptor as skytraq } from './skytraq/descriptor';
import { descriptor as tsip } from './tsip/descriptor';
import { descriptor as ubx } from './ubx/descriptor';

// A protocol's tables are built when it is first needed: building them all takes longer than decoding most files.
/* eslint-disable @typescript-eslint/no-require-imports */
const registered = [
  { ...nmea, load: () => (require('./nmea') as typeof import('./nmea')).nmea },
  { ...sirf, load: () => (require('./sirf') as typeof import('./sirf')).sirf },
  { ...tsip, load: () => (require('./tsip') as typeof import('./tsip')).tsip },
  { ...skytraq, load: () => (require('./skytraq') as typeof import('./skytraq')).skytraq },
  { ...ubx, load: () => (require('./ubx') as typeof import('./ubx')).ubx },
];
/* eslint-enable @typescript-eslint/no-require-imports */

type Registered = (typeof registered)[number];
type ReportOf<Loaded> = Loaded extends Protocol<infer Report> ? Report : never;

export type Report = ReportOf<ReturnType<Registered['load']>>;
export type ProtocolName = Registered['name'];
export type ProtocolChoice = 'auto' | ProtocolName;
/** A protocol that stands for a make of receiver, as NMEA does not. */
export type Family = Exclude<ProtocolName, 'nmea'>;
/** The message that names a pulse's second. `auto` takes all, and requires that they agree. */
export type Believe = 'auto' | Registered['timingTopics'][number];

export const descriptors = {} as Record<ProtocolName, Descriptor>;
export const protocols = {} as Readonly<Record<ProtocolName, Protocol>>;
for (const entry of registered) {
  let loaded: unknown;
  descriptors[entry.name] = entry;
  Object.defineProperty(protocols, entry.name, { enumerable: true, get: () => (loaded ??= entry.load()) });
}

export const protocolNames = registered.map(({ name }) => name) as [ProtocolName, ...ProtocolName[]];
export const protocolChoices = ['auto', ...protocolNames] as const;
/** Binary messages come first, since they say more about a pulse than sentences do. */
export const timingTopics = [...registered].reverse().flatMap((entry) => entry.timingTopics);
export const believeChoices = ['auto', ...timingTopics] as const;

export function protocolOf(topic: string): ProtocolName | undefined {
  return protocolNames.find((name) => topic.startsWith(name) && topic[name.length] === '/');
}

/** Loads the protocol only once the start of its frame turns up. */
export function framingOf(name: ProtocolName): Framing {
  const { firstByte, otherFirstByte, secondByte, lacksChecksum } = descriptors[name];
  return {
    name,
    firstByte,
    otherFirstByte,
    secondByte,
    lacksChecksum,
    createScanner: (direction) => protocols[name].createScanner(direction),
  };
}
