import { createDecoder } from '../../host/create-decoder';
import { type ProtocolName, protocolOf } from '../../protocols/registry';
import type { Control, Exchange, Step } from '../../protocols/control';
import { encodeCommand } from '../../protocols/encode';
import { type SendOptions, unconfirmed } from './answer';

export type ControlOf = (protocol: ProtocolName) => Control;

/** A command that is checked and ready for the wire. */
export interface Prepared {
  topic: string;
  frame: Buffer;
  /** As decoded from the frame. */
  payload: object;
  /** A fresh one for each attempt. */
  exchange(): Exchange;
}

const fieldsOf = (payload: unknown): (string | number | null)[] | undefined =>
  (payload as { fields?: string[] } | null)?.fields;

/** A decoded command whose typed fields were edited still carries its old `fields`. */
const wasEncodedFromFields = (given: unknown, encoded: unknown): boolean =>
  fieldsOf(given)?.every((field, index) => String(field ?? '') === fieldsOf(encoded)?.[index]) ?? false;

/** Throws for a bad field, and for a dangerous command that is not confirmed. */
export function prepare(step: Step, controlOf: ControlOf, { confirm, onWarning }: SendOptions): Prepared {
  const { topic, payload = {} } = step;
  const frame = encodeCommand({ topic, payload });
  const protocol = protocolOf(topic) as ProtocolName;
  // The frame is checked, not the request: raw bytes or fields must not slip past a confirmation.
  const decoder = createDecoder({ commands: true, protocol });
  const [command = { topic, payload }] = [...decoder.push(frame), ...decoder.end()];
  const isFields = wasEncodedFromFields(payload, command.payload);
  const exchange = (): Exchange => {
    const usual = controlOf(protocol).exchange(command);
    return { ...usual, ...(isFields && usual.asFields), ...step.exchange };
  };
  const { danger, warning: usual } = exchange();
  if (danger !== undefined && confirm !== true) throw unconfirmed(topic, danger);
  const warning = step.warning === undefined ? usual : step.warning;
  if (warning && confirm !== true) onWarning?.(`${topic}: ${warning}`);
  return { topic, frame, payload: command.payload as object, exchange };
}
