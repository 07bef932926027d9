import type { ActionName, OrbitRecord } from '../../model/actions';
import type { CommandSet } from '../../protocols/makers';
import type { ProtocolName } from '../../protocols/registry';
import { type ActionContext, type Step, type Steps, Unsupported } from '../../protocols/control';
import { type Answer, CommandError, type SendOptions } from './answer';
import type { CommandChannel } from './channel';
import { askForMaker, dialectOf, GUESS, knownOutput } from './dialect';
import { isOrbitFile, orbitFile, type OrbitKind } from './orbits';
import type { Fields } from './payload';
import { prepare } from './prepare';
import { until } from './waiting';

export interface ActionRequest extends SendOptions {
  name: ActionName;
  /** Already checked. */
  given: Fields;
  commandSet: CommandSet;
}

type AnyAction = (given: Fields, context: ActionContext) => Steps<unknown>;

const FIRST_FRAME_MS = 10_000;
const SAVES: Partial<Record<ActionName, OrbitKind>> = { saveAlmanac: 'almanac', saveEphemeris: 'ephemeris' };

/** Waits for the receiver's protocol, and then asks for its maker if that is unknown. */
export async function identify(channel: CommandChannel, name: string, set: CommandSet): Promise<ProtocolName> {
  await channel.awaitLine();
  if (!knownOutput(channel)) {
    await until(() => knownOutput(channel) !== undefined, FIRST_FRAME_MS, channel.signal);
    channel.signal.throwIfAborted();
  }
  const output = knownOutput(channel);
  if (!output) {
    throw new CommandError('timeout', `${name}: timed out with no frame to tell the protocol by; set it in the link`);
  }
  await askForMaker(channel, output, set);
  return output;
}

async function runStep(channel: CommandChannel, step: Step, request: ActionRequest): Promise<Answer> {
  const answer = await channel.send(prepare(step, channel.controlOf, request));
  const isShown = answer.outcome === 'sent' && step.evidence && (await channel.shows(step.topic, step.evidence));
  return isShown ? { ...answer, outcome: 'acknowledged' } : answer;
}

async function runSteps(channel: CommandChannel, steps: Steps<unknown>, request: ActionRequest): Promise<Answer> {
  const answer: Answer = { command: request.name, outcome: 'acknowledged', replies: [] };
  let step = steps.next();
  while (!step.done) {
    let part: Answer;
    try {
      part = await runStep(channel, step.value, request);
    } catch (error) {
      const recoverable = error instanceof CommandError && (error.code === 'refused' || error.code === 'timeout');
      if (!recoverable) throw error;
      step = steps.throw(error);
      continue;
    }
    if (part.outcome === 'sent') answer.outcome = 'sent';
    if (part.truncated) answer.truncated = true;
    answer.replies.push(...part.replies);
    step = steps.next(part.replies);
  }
  return step.value === undefined ? answer : { ...answer, result: step.value };
}

/** Runs a plain action in the receiver's own protocol. */
export async function runAction(channel: CommandChannel, request: ActionRequest): Promise<Answer> {
  const { name, given } = request;
  const output = await identify(channel, name, request.commandSet);
  const { maker, protocol, actions, isGuess } = dialectOf(channel, output, request.commandSet);
  const { port, identity, lastAcknowledged, heard } = channel;
  const isRecognized = !isGuess && request.commandSet === 'auto';
  const context = { output, isRecognized, line: port.line, traits: identity.traits, lastAcknowledged, heard };
  const action = actions[name] as AnyAction | undefined;
  if (!action) {
    const why = isGuess ? GUESS : `${maker.label}, commanded in ${protocol}`;
    throw new CommandError('unsupported', `${name}: this receiver cannot do that (${why})`);
  }
  if (isOrbitFile(given) && given.protocol !== protocol) {
    throw new CommandError('unsupported', `${name}: this receiver cannot take ${given.protocol} data in ${protocol}`);
  }
  let answer: Answer;
  try {
    answer = await runSteps(channel, action(given, context), request);
  } catch (error) {
    if (isGuess && error instanceof Error && !channel.signal.aborted) error.message += ` (${GUESS})`;
    throw error instanceof Unsupported ? new CommandError('unsupported', `${name}: ${error.message}`) : error;
  }
  if (isGuess) answer.guess = GUESS;
  const kind = SAVES[name];
  return kind ? { ...answer, result: orbitFile(kind, protocol, answer.result as OrbitRecord[]) } : answer;
}
