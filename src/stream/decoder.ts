import type { Direction } from '../codec/declaration';
import { listOf, plainConstructor } from '../codec/plain';
import type { Received } from '../model/stamps';
import { FixAssembler } from '../navigation/assembler';
import { passthroughFramings } from '../protocols/passthrough';
import type { Decoded, Observer } from '../protocols/protocol';
import { framingOf, type ProtocolChoice, type ProtocolName, protocolNames, protocols } from '../protocols/registry';
import type { Correction } from '../protocols/screen';
import { viewOf } from '../protocols/view';
import { PulseStamper } from '../timing/pulses/stamper';
import { StreamClock } from '../calendar/stream-clock';
import { type Frame, type FrameCounts, Framer, FramingSet } from './framer';
import type { FixMessage, Message, ProtocolMessage } from './message';
import { type PulseOptions, PulseReader } from './pulse-reader';
import { type LeftOut, Screens } from './screens';

export const emitChoices = ['messages', 'fixes', 'pulses'] as const;

export type Emit = (typeof emitChoices)[number];

export interface DecoderSettings extends PulseOptions {
  emit: readonly Emit[];
  protocol: ProtocolChoice;
  direction: Direction;
  source: string;
  /** Hold each fix until the next epoch begins or `settle` is called, so that nothing late is missed. */
  patient: boolean;
}

export interface DecoderCounts extends FrameCounts {
  leftOut: LeftOut;
}

/** The messages of a larger chunk take several megabytes. They get literals, which the engine makes where they stay. */
const LASTING_BYTES = 500_000;

const BareFix = plainConstructor(['topic', 'source', 'payload']);
const StampedFix = plainConstructor(['topic', 'source', 'payload', 'received']);
const BareMessage = plainConstructor(['topic', 'source', 'payload', 'raw']);
const StampedMessage = plainConstructor(['topic', 'source', 'payload', 'raw', 'received']);

const framingSets = new Map<ProtocolChoice, FramingSet>();

function framingSetFor(choice: ProtocolChoice, names: readonly ProtocolName[]): FramingSet {
  const passed = passthroughFramings.filter(({ name }) => !names.includes(name as ProtocolName));
  const set = framingSets.get(choice) ?? new FramingSet([...names.map(framingOf), ...passed]);
  framingSets.set(choice, set);
  return set;
}

/** One receiver's stream: bytes in, messages, fixes and pulses out. */
export class Decoder {
  /** The protocol of the latest frame. */
  protocol: ProtocolName | null = null;
  readonly counts: Readonly<DecoderCounts>;
  /** In the order of the framings. */
  private readonly names: readonly ProtocolName[];
  private readonly framer: Framer;
  private readonly screens: Screens;
  private readonly observers: Partial<Record<ProtocolName, Observer>> = {};
  private readonly assembler: FixAssembler | undefined;
  private readonly pulses: { reader: PulseReader; stamper: PulseStamper } | undefined;
  private readonly emitsMessages: boolean;
  private output: Message[] | undefined;

  constructor(private readonly settings: DecoderSettings) {
    const { emit, protocol, direction, source, timeRules, patient } = settings;
    this.names = protocol === 'auto' ? protocolNames : [protocol];
    this.framer = new Framer(framingSetFor(protocol, this.names), direction, (frame) => this.read(frame));
    this.screens = new Screens(settings, {
      pass: (name, message, received, correction) => this.observe(name, message, received, correction),
      jump: () => this.assembler?.jump(),
      date: (stamp) => this.assembler?.clock(stamp),
    });
    this.counts = Object.assign(this.framer.counts, { leftOut: this.screens.leftOut });
    this.emitsMessages = emit.includes('messages');
    if (emit.includes('fixes') && direction === 'report') {
      this.assembler = new FixAssembler(source, new StreamClock(timeRules), patient, (payload, received) =>
        this.give(
          (received
            ? new StampedFix('fix', source, payload, received)
            : new BareFix('fix', source, payload)) as FixMessage,
        ),
      );
    }
    if (emit.includes('pulses') && direction === 'report') {
      const stamper = new PulseStamper();
      const reader = new PulseReader(settings, (named) =>
        this.give({ topic: 'pulse', source, payload: stamper.stamp(named) }),
      );
      this.pulses = { reader, stamper };
    }
  }

  /** The input has stopped inside a frame, or with fewer messages in an unsent epoch than in the one before. */
  get looksCut(): boolean {
    return this.framer.holdsBytes || (this.assembler?.epochIncomplete ?? false);
  }

  /** A string is taken as UTF-8. */
  push(bytes: Uint8Array | string, received?: Received): Message[] {
    if (typeof bytes !== 'string' && !ArrayBuffer.isView(bytes)) {
      throw new TypeError('push takes a Buffer, a Uint8Array or a string');
    }
    const chunk = typeof bytes === 'string' ? Buffer.from(bytes) : bytes;
    this.framer.push(chunk, received, this.emitsMessages && chunk.length > LASTING_BYTES);
    return this.take();
  }

  /** For a short pause in a patient decoder's input: gives the open fix if its usual last message has come. */
  settle(): Message[] {
    this.assembler?.settle();
    return this.take();
  }

  /** For a network that has gone quiet: as `flush`, but an epoch that looks cut stays open for the rest of it. */
  pause(): Message[] {
    this.framer.flush();
    return this.looksCut ? this.take() : this.flush();
  }

  /** For a line that has gone quiet: gives the open fix and pulse. A frame that is cut can still be completed. */
  flush(): Message[] {
    this.framer.flush();
    this.screens.flush();
    this.pulses?.reader.flush();
    this.assembler?.flush();
    return this.take();
  }

  /** For the end of the input: gives all that is left. */
  end(): Message[] {
    this.framer.end();
    this.screens.end();
    this.pulses?.reader.flush();
    this.assembler?.flush();
    return this.take();
  }

  /** Most pushes give one message, and an empty array would grow to hold seventeen. */
  private give(message: Message): void {
    if (this.output === undefined) this.output = listOf(message);
    else this.output.push(message);
  }

  private take(): Message[] {
    const { output } = this;
    this.output = undefined;
    return output ?? [];
  }

  private read({ framing, scanner, bytes, start, end, lasting, received }: Frame): void {
    const decoded = scanner.decode(bytes, start, end);
    if (this.emitsMessages) {
      const { topic, payload } = decoded;
      const { source } = this.settings;
      const raw = scanner.raw ? scanner.raw(bytes, start, end) : viewOf(bytes, start, end);
      const message = received
        ? new StampedMessage(topic, source, payload, raw, received)
        : lasting
          ? { topic, source, payload, raw }
          : new BareMessage(topic, source, payload, raw);
      this.give(message as ProtocolMessage);
    }
    if (framing >= this.names.length) return;
    const name = (this.protocol = this.names[framing]!);
    this.pulses?.stamper.hear(received);
    if (this.assembler !== undefined || this.pulses !== undefined) this.screens.read(name, decoded, received);
  }

  private observe(name: ProtocolName, decoded: Decoded, received: Received | undefined, correction?: Correction): void {
    this.pulses?.reader.read(name, decoded, received, correction);
    if (this.assembler === undefined) return;
    const observe = (this.observers[name] ??= protocols[name].createObserver(this.settings));
    this.assembler.beginMessage(decoded.topic, received);
    observe(decoded, this.assembler);
    this.assembler.endMessage();
  }
}
