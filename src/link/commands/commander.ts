import type { Outgoing } from '../../codec/declaration';
import { type Answer, CommandError, type SendOptions, unconfirmed } from './answer';
import { actionName, readArguments } from './arguments';
import { CommandChannel } from './channel';
import { describeReceiver, GUESS } from './dialect';
import { OnConnectCommands } from './on-connect';
import type { CommandPort } from './port';
import { type ControlOf, prepare } from './prepare';
import { CommandQueue } from './queue';
import { identify, runAction } from './run-action';
import type { CommandSet } from '../../protocols/makers';
import { protocols } from '../../protocols/registry';
import type { OnDropped } from '../corrections';
import type { ReceiverStatus } from '../status';

export type Request = Outgoing | { action: string; payload?: unknown };

export interface CommandSettings {
  commandSet?: CommandSet;
  /** An entry's `confirm` only ends its warning: nothing that needs a confirmation is sent on connect. */
  onConnect?: (Request & { confirm?: boolean })[];
  /** Hears the warnings of `onConnect`. */
  onWarning?: SendOptions['onWarning'];
  controlOf?: ControlOf;
}

/** Everything that a link sends to its receiver. */
export class Commander {
  private readonly queue: CommandQueue;
  private readonly onConnect: OnConnectCommands;
  private readonly controlOf: ControlOf;
  private readonly commandSet: CommandSet;

  constructor(settings: CommandSettings, whyClosed: () => string, onError: (error: Error) => void) {
    const { commandSet = 'auto', onConnect = [], controlOf = (name) => protocols[name].control } = settings;
    this.commandSet = commandSet;
    this.controlOf = controlOf;
    this.queue = new CommandQueue(whyClosed);
    this.onConnect = new OnConnectCommands(
      onConnect.map((entry) => () => {
        const options = { onWarning: entry.confirm ? undefined : settings.onWarning };
        return 'action' in entry ? this.act(entry.action, entry.payload, options) : this.send(entry, options);
      }),
      onError,
    );
  }

  get connected(): boolean {
    return this.queue.channel !== undefined;
  }

  get receiver(): ReceiverStatus | undefined {
    const { channel } = this.queue;
    return channel && describeReceiver(channel, this.commandSet);
  }

  get canWrite(): boolean | undefined {
    return this.queue.channel?.port.canWrite;
  }

  /** The caller passes on what arrives to the channel. */
  open(port: CommandPort): CommandChannel {
    const channel = (this.queue.channel = new CommandChannel(port, this.controlOf));
    void this.onConnect.run(channel);
    return channel;
  }

  drop(cause: string): void {
    this.queue.drop(cause);
  }

  correct(frame: Buffer, onDropped: OnDropped): void {
    const { channel } = this.queue;
    if (channel) channel.corrections.add(frame, onDropped);
    else onDropped('not-connected');
  }

  async send({ topic, payload }: Outgoing, options: SendOptions = {}): Promise<Answer> {
    const prepared = prepare({ topic, payload }, this.controlOf, options);
    return this.queue.add(prepared.topic, (channel) => channel.send(prepared));
  }

  /** Finds the maker as an action would, without acting. */
  identify(): Promise<Answer> {
    const command = 'identify';
    return this.queue.add(command, async (channel) => {
      await identify(channel, command, this.commandSet);
      const result = this.receiver;
      if (!result) throw new CommandError('timeout', `${command}: the receiver is silent; set commandSet in the link`);
      return {
        command,
        outcome: result.guessed ? 'sent' : 'acknowledged',
        replies: [],
        ...(result.guessed && { guess: GUESS }),
      };
    });
  }

  async act(action: string, payload: unknown, { confirm, onWarning }: SendOptions = {}): Promise<Answer> {
    const name = actionName(action);
    if (name === 'connect' || name === 'disconnect') throw new RangeError(`${name} is no action on a receiver`);
    const given = readArguments(name, payload);
    if (name === 'factoryReset' && confirm !== true) throw unconfirmed(name, "it erases the receiver's settings");
    const request = { name, given, confirm, onWarning, commandSet: this.commandSet };
    return this.queue.add(name, (channel) => runAction(channel, request));
  }
}
