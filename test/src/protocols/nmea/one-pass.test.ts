import assert from 'node:assert/strict';
import fc from 'fast-check';
import { createDecoder } from '../../../../src';
import { readerOf } from '../../../../src/protocols/nmea/fields/cursor';
import { compileOnePass } from '../../../../src/protocols/nmea/fields/one-pass';
import * as reports from '../../../../src/protocols/nmea/reports';
import { sentence } from '../../../support/sentences';

const USUAL = {
  gga: '132819.60,4134.49795459,N,09345.03431408,W,2,10,0.9,278.161,M,-31.442,M,6.6,0133',
  rmc: '223745.00,A,3806.62964,S,12237.61382,E,0.040,,110720,11.5,W,D,V',
  gll: '3806.62964,N,12237.61382,W,223745,A,D',
  vtg: ',T,,M,0.040,N,0.075,K,D',
  gsa: 'A,3,29,20,18,16,51,13,44,26,,,,,0.99,0.54,0.83,1',
  gsv: '3,3,10,83,-2,346,29,84,05,307,,1',
  zda: '223745.00,11,07,2020,-05,00',
  gst: '223745.00,228650,2.5,2.4,126,0.98,1.0,3.1',
};

describe('reading a sentence in one pass', () => {
  for (const [name, usual] of Object.entries(USUAL)) {
    const { read } = reports[name].layout;
    const onePass = compileOnePass(read);

    /** Whether the pass read it. If so, all that it found is as field by field. */
    function agrees(text: string) {
      const tally = { star: 0, checksum: 0, fields: 0 };
      const payload = onePass(Buffer.from(`${text}*00\r\n`, 'latin1'), 0, 0, 'GN', tally);
      if (payload === undefined) return false;
      const fields = text.split(',');
      const reader = { ...readerOf(fields), talker: 'GN' };
      assert.match(text, /^[ -~]*$/);
      assert.deepEqual(payload, read(reader));
      assert.equal(reader.position, fields.length);
      const checksum = Buffer.from(text).reduce((sum, byte) => sum ^ byte, 0);
      assert.deepEqual(tally, { star: text.length, checksum, fields: fields.length + 1 });
      return true;
    }

    it(`takes a usual ${name}`, () => assert.ok(agrees(usual)));

    it(`gives the same ${name} in a whole file as in pieces`, () => {
      const line = sentence(`GN${name.toUpperCase()},${usual}`);
      const whole = createDecoder().push(line.repeat(600_000 / line.length));
      assert.deepEqual(whole.at(-1), createDecoder().push(line)[0]);
    });

    it(`gives up wherever the bytes end inside a ${name}`, () => {
      for (let end = 0; end <= usual.length; end++) {
        assert.equal(onePass(Buffer.from(usual.slice(0, end)), 0, 0, 'GN', {}), undefined);
      }
    });

    it(`gives up on a changed ${name}, or reads it as field by field`, () => {
      const oddities = [
        '',
        ',',
        ',,',
        '.',
        '-',
        '+',
        ' ',
        '0',
        '9999999999',
        '.0000000001',
        'e1',
        'N',
        '$',
        '\r',
        '\x7f',
      ];
      const change = fc.tuple(fc.nat(usual.length), fc.constantFrom(0, 1, 2, 99), fc.constantFrom(...oddities));
      fc.assert(
        fc.property(fc.array(change, { minLength: 1, maxLength: 3 }), (changes) => {
          agrees(changes.reduce((text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut), usual));
        }),
        { numRuns: 1000 },
      );
    });
  }

  it('leaves free text to the reader', () => assert.equal(compileOnePass(reports.txt.layout.read), undefined));
});
