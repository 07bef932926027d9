import type { Declaration, Direction, Outgoing } from '../../../codec/declaration';
import { asRecord, rejectUnknownFields } from '../../../codec/field';
import { plainConstructor } from '../../../codec/plain';
import { hexByte } from '../../binary-table';
import type { Decoded } from '../../protocol';
import { addressKey, formatterKey, formatterOf, FORMATTERS, NOT_STANDARD, talkerOf } from './address';
import { oneForm } from './both-forms';
import {
  fieldText,
  LONGEST_ADDRESS,
  LONGEST_SENTENCE,
  readTyped,
  remainingFields,
  type SentenceReader,
  type SentenceWriter,
} from './cursor';
import { compileOnePass, type OnePass } from './one-pass';
import { talker, writeFields } from './text';

export interface SentenceDeclaration extends Declaration<SentenceReader, SentenceWriter> {
  /**
   * Flows know it as an undeclared sentence, so `talker` and `fields` stay beside its typed fields.
   * A command also gets its text as `decodedFrom`, which tells the encoder which form was edited.
   */
  readonly keepsFields?: boolean;
}

/** No literal: the screen holds each source's first epoch, from which the engine would learn that all of them last. */
export const DecodedSentence = plainConstructor(['topic', 'payload']) as new (
  topic: string,
  payload: object,
) => Decoded;
const Undeclared = plainConstructor(['talker', 'fields']);

const ENCAPSULATED = /^[A-OQ-Z][A-Z](VDM|VDO|ABM|BBM)$/;

function frame(fields: string[]): Buffer {
  const body = Buffer.from(fields.join(','), 'latin1');
  if (body.length + 4 > LONGEST_SENTENCE) {
    throw new Error(`the sentence would hold ${body.length + 4} characters, and the most is ${LONGEST_SENTENCE}`);
  }
  const checksum = body.reduce((sum, byte) => sum ^ byte, 0);
  const start = ENCAPSULATED.test(fields[0]!) ? '!' : '$';
  return Buffer.from(`${start}${body.toString('latin1')}*${hexByte(checksum)}\r\n`, 'latin1');
}

function checkAddress(address: string): void {
  const { usual, proprietary } = LONGEST_ADDRESS;
  if (/^[A-Z0-9]{3,}$/.test(address) && address.length <= (address.startsWith('P') ? proprietary : usual)) return;
  throw new Error(`an address is 3 to ${usual} capitals or digits, or up to ${proprietary} if it starts with P`);
}

/** One that any talker may send. */
class StandardSentence {
  private passing: OnePass | undefined;
  private lasting: OnePass | undefined;

  constructor(readonly declaration: SentenceDeclaration) {}

  /** Compiled on first use. */
  onePass(lasting = false): OnePass {
    return lasting ? (this.lasting ??= this.compile(true)) : (this.passing ??= this.compile(false));
  }

  private compile(lasting: boolean): OnePass {
    return compileOnePass(this.declaration.layout.read, lasting) ?? (() => undefined);
  }
}

/** One direction of NMEA: from a sentence's fields to a message, and back. */
export class SentenceTable {
  /** Places in `standard`, by a formatter's key. A Map's lookup would be a twentieth of a sentence's time. */
  private readonly byFormatter = new Uint8Array(FORMATTERS);
  private readonly standard: (StandardSentence | undefined)[] = [undefined];
  private readonly byId = new Map<string, SentenceDeclaration>();
  /** Addresses whose first field is a subcode, as in PSRF156.20. */
  private readonly subcoded = new Set<string>();

  constructor(
    private readonly direction: Direction,
    declarations: readonly SentenceDeclaration[],
  ) {
    for (const declaration of declarations.filter((candidate) => candidate.direction === direction)) {
      const { id } = declaration;
      this.byId.set(id, declaration);
      if (id.includes('.')) this.subcoded.add(id.slice(0, id.indexOf('.')));
      if (id.length === 3)
        this.byFormatter[formatterKey(id)] = this.standard.push(new StandardSentence(declaration)) - 1;
    }
  }

  findStandard(key: number): StandardSentence | undefined {
    return this.standard[this.byFormatter[formatterOf(key)]!];
  }

  /** Sets the reader's talker, and leaves it at the first field of the layout. */
  find(reader: SentenceReader): SentenceDeclaration | undefined {
    const { bytes, starts } = reader;
    reader.position = 1;
    const key = starts[1] === starts[0]! + 6 ? addressKey(bytes, starts[0]!) : NOT_STANDARD;
    reader.talker = key === NOT_STANDARD ? null : talkerOf(key);
    if (key !== NOT_STANDARD) return this.findStandard(key)?.declaration;
    const address = fieldText(reader, 0);
    if (!this.subcoded.has(address) || reader.end < 2) return this.byId.get(address);
    const subcode = fieldText(reader, 1).toUpperCase().replace(/^0X/, '').padStart(2, '0');
    const declaration = this.byId.get(`${address}.${subcode}`);
    if (declaration) reader.position = 2;
    return declaration;
  }

  decode(reader: SentenceReader, declaration: SentenceDeclaration | undefined): Decoded {
    if (!declaration) {
      const id = fieldText(reader, 0).slice(reader.talker === null ? 0 : 2);
      return new DecodedSentence(`nmea/${id}`, new Undeclared(reader.talker, remainingFields(reader)));
    }
    const payload = readTyped(declaration.layout, reader);
    if (declaration.keepsFields) {
      reader.position = 1;
      payload.talker = null;
      payload.fields = remainingFields(reader);
      if (this.direction === 'command') payload.decodedFrom = [declaration.id, ...remainingFields(reader)].join();
    }
    return new DecodedSentence(declaration.topic, payload);
  }

  /** Any sentence can be given as `fields`, just as an undeclared one decodes. */
  encode({ topic, payload }: Outgoing): Buffer {
    const id = topic.slice('nmea/'.length);
    const declared = this.byId.get(id);
    const record = asRecord(payload, '');
    const { extra, ...given } = declared?.keepsFields ? oneForm(declared.layout, record) : record;
    const declaration = 'fields' in given ? undefined : declared;
    if (!declaration && !('fields' in given)) {
      throw new Error(`there is no such ${this.direction}. To send an undeclared sentence, give its fields as a list`);
    }
    if (!declaration) checkAddress(id);
    const [address = id, ...subcode] = id.split('.');
    // SiRF writes a subcode in lower case.
    const fields = subcode.map((code) => code.toLowerCase());
    const writer: SentenceWriter = { fillMissing: this.direction === 'report', fields, talker: '' };
    if (declaration) {
      declaration.layout.write(writer, given, '');
    } else {
      rejectUnknownFields(given, ['talker', 'fields'], '');
      if (given.talker || (given.talker === undefined && id.length === 3)) talker.write(writer, given.talker, 'talker');
      writeFields(writer, given.fields, 'fields');
    }
    writeFields(writer, extra ?? [], 'extra');
    return frame([writer.talker + address, ...writer.fields]);
  }
}
