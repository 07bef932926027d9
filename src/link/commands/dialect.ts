// Whose commands a receiver gets.
import type { ActionName } from '../../model/actions';
import type { Actions, Exchange } from '../../protocols/control';
import { type CommandSet, guessedMaker, type KnownMaker, makerNamed, makerOf, makers } from '../../protocols/makers';
import type { ProtocolName } from '../../protocols/registry';
import type { ReceiverStatus } from '../status';
import type { CommandChannel } from './channel';
import { makerShownBy } from './identity';
import { prepare } from './prepare';

export const GUESS = `no maker was recognised, so ${guessedMaker.label}'s sentences are a guess; set commandSet in the link`;

/** Sentences go first, since a CASIC also answers u-blox's query. A late answer still counts in the next round. */
const ROUNDS = [
  { asked: makers.filter(({ protocol }) => protocol === undefined), seconds: 0.3 },
  { asked: makers.filter(({ protocol }) => protocol !== undefined), seconds: 1.5 },
];

export interface Dialect {
  maker: KnownMaker;
  /** The protocol that its commands are in. */
  protocol: ProtocolName;
  actions: Actions;
  isGuess: boolean;
}

/** For a silent receiver, the protocol that its link is set to. */
export const knownOutput = ({ identity, port }: CommandChannel): ProtocolName | undefined =>
  identity.output ?? (port.protocol === 'auto' ? undefined : port.protocol);

/** The user's choice holds while the receiver sends NMEA. */
function knownMaker({ identity }: CommandChannel, output: ProtocolName, set: CommandSet): KnownMaker | undefined {
  return (output === 'nmea' ? makerNamed(set) : undefined) ?? identity.maker ?? makerOf(output);
}

/** Sends each maker's harmless query, unless the maker is known or they were all sent before. */
export async function askForMaker(channel: CommandChannel, output: ProtocolName, set: CommandSet): Promise<void> {
  const { identity, controlOf } = channel;
  for (const { asked, seconds } of ROUNDS) {
    const queries = asked.flatMap(({ query }) => query ?? []);
    const wait: Exchange = {
      matchReply: (report) => (makerShownBy(report) ? 'acknowledged' : 'unrelated'),
      answerIsOptional: true,
      timeoutSeconds: seconds,
    };
    for (const query of queries) {
      if (identity.askedInVain || knownMaker(channel, output, set)) return;
      await channel.send({ ...prepare(query, controlOf, {}), exchange: () => (query === queries.at(-1) ? wait : {}) });
    }
  }
  // One that has said nothing yet may be off, and is asked again.
  identity.askedInVain = channel.hasHeard && !identity.maker;
}

export function dialectOf(channel: CommandChannel, output: ProtocolName, set: CommandSet): Dialect {
  const known = knownMaker(channel, output, set);
  const maker: KnownMaker = known ?? guessedMaker;
  const inSentences = maker.protocol === undefined || (maker.switchesToSentences && output === 'nmea');
  const protocol = inSentences ? 'nmea' : (maker.protocol as ProtocolName);
  const control = channel.controlOf(protocol);
  const actions = (maker.protocol === undefined ? control.dialects?.[maker.name] : control.actions) ?? {};
  return { maker, protocol, actions, isGuess: !known };
}

/** Undefined until there is a maker, or a guess, to tell of. */
export function describeReceiver(channel: CommandChannel, set: CommandSet): ReceiverStatus | undefined {
  const { maker: heard, traits, askedInVain } = channel.identity;
  const output = knownOutput(channel);
  if (output === undefined) return undefined;
  const { maker, actions, isGuess } = dialectOf(channel, output, set);
  if (isGuess && !askedInVain) return undefined;
  const lacked = maker.lacks?.(maker === heard ? traits : {}) ?? [];
  return {
    maker: heard?.label ?? null,
    model: traits.model ?? null,
    firmware: traits.firmware ?? null,
    commandSet: maker.name,
    guessed: isGuess,
    actions: (Object.keys(actions) as ActionName[]).filter((name) => !lacked.includes(name)),
  };
}
