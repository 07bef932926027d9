import assert from 'node:assert/strict';
import type { Pulse } from '../../../../../src/model/timing';
import { encodeCommand } from '../../../../../src/protocols/encode';
import { decodeAll, fixesOf } from '../../../../support/decode';
import { sentence } from '../../../../support/sentences';

const payloadOf = (body: string, commands = false) =>
  decodeAll(sentence(body), { commands })[0].payload as Record<string, unknown>;
const encoded = (id: string, payload: object) => encodeCommand({ topic: `nmea/${id}`, payload }).toString();

function typedOf(body: string, commands = false) {
  const { talker, fields, decodedFrom, ...typed } = payloadOf(body, commands);
  assert.equal(decodedFrom, commands ? body : undefined);
  assert.deepEqual([talker, fields], [null, body.split(',').slice(1)]);
  return typed;
}

describe("makers' sentences", () => {
  const reports = {
    'PMTK001,353,3,1,1': { commandId: 353, result: 'done', extra: ['1', '1'] },
    'PMTK010,001': { event: 'started' },
    'PMTK705,AXN_2.31,0043,PA6H,1.0': { release: 'AXN_2.31', build: '0043', model: 'PA6H', sdkVersion: '1.0' },
    'PAIR001,062,4': { commandId: 62, result: 'bad-parameter' },
    'PAIR021,AG3335M_V2.6.0,S,,N': { version: 'AG3335M_V2.6.0', details: ['S', null, 'N'] },
    'PQTMVERNO,ERROR,3': { variant: 'error', reason: 'unsupported' },
    'PQTMCFGRCVRMODE,OK': { variant: 'done' },
    'PQTMCFGRCVRMODE,OK,2': { variant: 'values', mode: 'base' },
    'PUBX,06,1': { variant: 'other', type: 6, extra: ['1'] },
  };
  for (const [body, typed] of Object.entries(reports)) {
    it(`decodes ${body}, and keeps its fields`, () => assert.deepEqual(typedOf(body), typed));
  }

  const commands = [
    'PMTK101',
    'PMTK251,0',
    'PMTK285,4,100',
    'PMTK314,-1',
    'PMTK314,0,1,0,1,0,0,0,0,0,0,0,0,0,0,0,0,0,1,0,0,0,0',
    'PMTK353,1,0',
    'PAIR864,0,0,115200',
    'PQTMCFGMSGRATE,W,PQTMEPE,1,2',
    'PQTMCFGMSGRATE,R,GGA',
    'PQTMCFGSVIN,R',
    'PQTMCFGSVIN,W,2,0,0,-2519265.0514,4849534.9045,3277834.6432',
    'PCAS03,,,4,,,,,,,,,,,',
    'PCAS04,5',
    'PUBX,04',
    'PUBX,40,GLL,1,0,0,0,0,0',
    'PUBX,41,1,0007,0003,19200,0',
  ];
  for (const body of commands) {
    it(`encodes ${body} again, from its typed fields alone and from both forms`, () => {
      const id = body.split(',')[0];
      assert.equal(encoded(id, typedOf(body, true)), sentence(body));
      assert.equal(encoded(id, payloadOf(body, true)), sentence(body));
    });
  }

  it('writes `fields` as they are, even where the typed fields could not be encoded', () => {
    assert.equal(encoded('PMTK220', { fields: ['0050', ''] }), sentence('PMTK220,0050,'));
    assert.equal(encoded('PMTK220', payloadOf('PMTK220,0050,', true)), sentence('PMTK220,0050,'));
  });

  it('encodes whichever form of a decoded command was edited', () => {
    const decoded = payloadOf('PMTK220,200', true);
    assert.equal(encoded('PMTK220', { ...decoded, fields: ['500'] }), sentence('PMTK220,500'));
    assert.equal(encoded('PMTK220', { ...decoded, period: 1 }), sentence('PMTK220,1000'));
    assert.equal(encoded('PMTK220', { ...decoded, period: 1, fields: ['1000'] }), sentence('PMTK220,1000'));
    const longer = payloadOf('PMTK220,200,7', true);
    assert.equal(encoded('PMTK220', { ...longer, fields: ['200', '8'] }), sentence('PMTK220,200,8'));
  });

  it('refuses two forms that differ, where nothing tells which is meant', () => {
    for (const base of [{}, payloadOf('PMTK220,200', true)]) {
      const both = { ...base, period: 1, fields: ['500'] };
      assert.throws(() => encoded('PMTK220', both), /period does not agree with fields/);
    }
  });

  it('takes a long address only from a maker, and only with a checksum', () => {
    const id = 'PQTMCFGEINSMSGLONGERNAME';
    assert.equal(decodeAll(sentence(`${id},1`))[0].topic, `nmea/${id}`);
    assert.equal(encoded(id, { fields: [1] }), sentence(`${id},1`));
    assert.deepEqual(decodeAll(`$${id},1\r\n${sentence('GPLONGERNAME,1')}`), []);
  });

  it('passes on a CASIC frame whole, so that nothing in it is taken for a sentence', () => {
    const acknowledgment = Buffer.from('bace04000501060400000a040501', 'hex');
    const hiding = Buffer.concat([Buffer.from('bace08000a04', 'hex'), Buffer.from('$ABC,1\r\n')]);
    const sum = Buffer.alloc(4);
    sum.writeUInt32LE(0x040a0008 + 0x43424124 + 0x0a0d312c);
    const messages = decodeAll(Buffer.concat([acknowledgment, hiding, sum]));
    assert.deepEqual(
      messages.map(({ topic }) => topic),
      ['casic/05-01', 'casic/0A-04'],
    );
    assert.deepEqual(messages[0].payload, { data: '06040000' });
  });
});

describe('PUBX in fixes', () => {
  const position = (time: string, status: string) =>
    sentence(`PUBX,00,${time},4730.0000,N,00815.0000,W,546.5,${status},2.1,3.5,36,77.5,0.25,,0.9,1.2,0.7,9,0,0`);
  const clock = sentence('PUBX,04,081349.00,150326,29629.00,2410,18,193,-266.6,21');

  it('gives a whole fix from types 0, 3 and 4', () => {
    const sky = sentence('PUBX,03,3,8,U,067,31,42,025,215,e,195,33,46,026,33,-,,,,000');
    const [fix] = fixesOf(clock + position('081350.00', 'D3') + sky);
    const { time, mode, quality, lat, lon, altHae, speed, climb, horizontalError, vdop, satellitesUsed } = fix;
    assert.deepEqual([time, mode, quality], ['2026-03-15T08:13:50.000Z', '3d', 'differential']);
    assert.deepEqual([lat, lon, altHae, speed, climb], [47.5, -8.25, 546.5, 10, -0.25]);
    assert.deepEqual([horizontalError, vdop, satellitesUsed], [2.1, 1.2, 9]);
    assert.deepEqual(
      fix.satellites.map(({ system, prn, used }) => `${system} ${prn} ${used}`),
      ['gps 8 true', 'galileo 5 false', 'beidou 6 false'],
    );
  });

  it('gives no position with the status NF', () => {
    assert.deepEqual(
      fixesOf(position('081350.00', 'NF')).map(({ mode, lat }) => [mode, lat]),
      [['none', null]],
    );
  });

  it("joins GGA's epoch, and leaves it its RTK state", () => {
    const gga = sentence('GNGGA,081350.00,4730.0000,N,00815.0000,W,4,9,0.9,498.5,M,48,M,,');
    assert.deepEqual(
      fixesOf(gga + position('081350.00', 'D3')).map(({ quality, verticalError }) => [quality, verticalError]),
      [['rtk-fixed', 3.5]],
    );
  });
});

describe("PUBX.04's leap count", () => {
  const validities = (...counts: string[]) => {
    const epochs = counts.map(
      (count, second) =>
        sentence(`PUBX,04,08135${second}.00,150326,2963${second}.00,2410,${count},193,-266.6,21`) +
        sentence(`GNRMC,08135${second}.00,A,4730.0000,N,00815.0000,W,0,0,150326,,,A`),
    );
    return decodeAll(epochs.join(''), { emit: ['pulses'] }).map(({ payload }) => (payload as Pulse).reason);
  };

  it("voids the pulses while it is an outdated firmware's default", () => {
    const unknown = 'the receiver does not know the UTC offset yet';
    assert.deepEqual(validities('16D', '16D', '16D'), [unknown, unknown, unknown]);
    assert.equal(validities('16D', '18', '18', '18').at(-1), null);
  });

  it('leaves them valid where the default is right', () => assert.equal(validities('18D', '18D', '18D').at(-1), null));
});
