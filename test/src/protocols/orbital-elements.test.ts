import assert from 'node:assert/strict';
import { encodeCommand } from '../../../src';
import { ecefToLocal } from '../../../src/geodesy/ecef';
import { encodeReport } from '../../../src/protocols/encode';
import type { AlmanacElements, EphemerisElements } from '../../../src/protocols/orbital-elements';
import { sirf } from '../../../src/protocols/sirf';
import { skytraq } from '../../../src/protocols/skytraq';
import { createSirfFirmware } from '../../../src/simulator/receivers/sirf';
import { createSkytraqFirmware } from '../../../src/simulator/receivers/skytraq';
import { assertHas, frameOf as sirfFrame } from './sirf/support';
import { bench, decodeAll } from './skytraq/fake-device';
import { frameOf as skytraqFrame } from './skytraq/support';

// The example of SkyTraq's manual, with the zero byte that its length and checksum show to be missing.
const subframes = [
  '007788046110000000000000000000000000DBDF59A600001E0A477C',
  '00778888DFFD2E35A9CDB0F09FFDA7048ECCA8102CA10E223159A674',
  '0077890CFFA35986C777FFF82697E3B91C6059C30744FFA637DFF0B0',
];
const sirfRows = subframes.map((subframe) => `0002${subframe}`).join('');

/** As RTKLIB's convbin reads the same subframes. */
const ephemeris: EphemerisElements = {
  week: 388,
  accuracyIndex: 0,
  health: 0,
  iodc: 223,
  groupDelay: -0.172294676304e-7,
  toc: 367200,
  af2: 0,
  af1: 0.341060513165e-11,
  af0: 0.784243457019e-4,
  iode: 223,
  crs: -22.5625,
  meanMotionDifferenceRad: 0.490627579465e-8,
  meanAnomalyRad: -1.23476441996,
  cucRad: -0.111944973469e-5,
  eccentricity: 0.890197325498e-2,
  cusRad: 0.771135091782e-5,
  sqrtSemiMajorAxis: 5153.76669502,
  toe: 367200,
  fitInterval: 0,
  cicRad: -0.173225998878e-6,
  ascendingNodeRad: 2.19731043203,
  cisRad: -0.149011611938e-7,
  inclinationRad: 0.947222546455,
  crc: 227,
  argumentOfPerigeeRad: 2.20308675383,
  ascendingNodeRateRad: -0.82092705205e-8,
  inclinationRateRad: -0.350014579512e-9,
};

/** From a real receiver, in week 2196. */
const almanacWords = '2501 415D02 241CCA FD6100 A10D07 B742DF 23EC52 876F27 39FFAC C160';

const elementsOf = (frame: Buffer, isCommand = false) =>
  (decodeAll(frame, isCommand)[0]!.payload as { elements: unknown }).elements;

describe('orbital elements', () => {
  const ephemerides = [
    ['skytraq/B1', skytraqFrame(`B1 0002 ${subframes.join('')}`), false],
    ['skytraq/31', skytraqFrame(`31 0002 ${subframes.join('')}`), true],
    ['sirf/15', sirfFrame(`0F 02 ${sirfRows}`), false],
    ['sirf/149', sirfFrame(`95 ${sirfRows}`), true],
  ] as const;
  for (const [topic, frame, isCommand] of ephemerides) {
    it(`reads the ephemeris of ${topic}, and encodes the same bytes`, () => {
      assertHas(elementsOf(frame, isCommand), ephemeris);
      const stored = JSON.parse(JSON.stringify(decodeAll(frame, isCommand)[0]));
      assert.deepEqual((isCommand ? encodeCommand : encodeReport)(stored), frame);
    });
  }

  it('reads an almanac in report 14 and in command 130', () => {
    const expected: AlmanacElements = {
      prn: 1,
      health: 0,
      toa: 0x24 * 4096,
      sqrtSemiMajorAxis: 0xa10d07 / 2048,
      eccentricity: 0x5d02 / 2 ** 21,
      inclinationRad: (0.3 + 0x1cca / 2 ** 19) * Math.PI,
      ascendingNodeRad: (-0x48bd21 / 2 ** 23) * Math.PI,
      ascendingNodeRateRad: (-0x29f / 2 ** 38) * Math.PI,
      argumentOfPerigeeRad: (0x23ec52 / 2 ** 23) * Math.PI,
      meanAnomalyRad: (-0x7890d9 / 2 ** 23) * Math.PI,
      af0: 0b00111001_011 / 2 ** 20,
      af1: -3 / 2 ** 38,
    };
    assertHas(elementsOf(sirfFrame(`0E 01 ${almanacWords}`)), expected);
    const frame = sirfFrame(`82 ${almanacWords} ${'00'.repeat(31 * 28)}`);
    const [command] = decodeAll(frame, true);
    assertHas(command!.payload, { satellites: [{ elements: expected }, ...Array(31).fill({ elements: null })] });
    assert.deepEqual(encodeCommand(command!), frame);
  });

  it('gives none for an empty place, a cut frame, or subframes of two issues', () => {
    const mixed = sirfRows.replace('DFF0B0', 'E0F0B0');
    for (const body of [`0E 01 ${'00'.repeat(28)}`, '0E 01 2501 41', `0F 02 ${'00'.repeat(90)}`, `0F 02 ${mixed}`]) {
      assert.equal(elementsOf(sirfFrame(body)), null);
    }
  });

  it('refuses an element that was changed, since only the words are sent', () => {
    const payload = { data: sirfRows, elements: { health: 63 } };
    assert.throws(() => encodeCommand({ topic: 'sirf/149', payload }), /elements does not agree with data/);
  });

  it('encodes the edited words of a decoded command, and still refuses its edited elements', () => {
    const [{ payload }] = decodeAll(sirfFrame(`95 ${sirfRows}`), { commands: true });
    const data = sirfRows.replace('DFF0B0', 'E0F0B0');
    assert.deepEqual(encodeCommand({ topic: 'sirf/149', payload: { ...payload, data } }), sirfFrame(`95 ${data}`));
    const edited = { ...payload, elements: { ...payload.elements, health: 63 } };
    assert.throws(() => encodeCommand({ topic: 'sirf/149', payload: edited }), /elements does not agree with data/);
  });

  const sources = [
    ['sirf/146', {}, () => bench(createSirfFirmware, sirf.control, 'sirf')],
    ['sirf/147', { prn: 0 }, () => bench(createSirfFirmware, sirf.control, 'sirf')],
    ['skytraq/30', {}, () => bench(createSkytraqFirmware, skytraq.control, 'skytraq')],
  ] as const;
  for (const [topic, payload, create] of sources) {
    it(`finds the simulator's satellites where its answer to ${topic} puts them`, () => {
      const { send, state } = create();
      const answers = send({ topic, payload }).replies.map(
        (reply) => reply.payload as { prn: number; elements: AlmanacElements & { toe?: number } },
      );
      const tracked = state.satellites.filter(({ snr }) => snr !== null);
      assert.ok(tracked.length > 4);
      for (const { prn, elevation } of tracked) {
        const orbit = answers.find((answer) => answer.prn === prn)!.elements;
        const radius = orbit.sqrtSemiMajorAxis ** 2;
        const elapsed = state.timeOfWeek - (orbit.toe ?? orbit.toa);
        const angle = orbit.meanAnomalyRad + Math.sqrt(3.986005e14 / radius ** 3) * elapsed;
        const node = orbit.ascendingNodeRad - 7.2921151467e-5 * state.timeOfWeek;
        const [along, across] = [radius * Math.cos(angle), radius * Math.sin(angle)];
        const level = across * Math.cos(orbit.inclinationRad);
        const sight = {
          x: along * Math.cos(node) - level * Math.sin(node) - state.ecef.x,
          y: along * Math.sin(node) + level * Math.cos(node) - state.ecef.y,
          z: across * Math.sin(orbit.inclinationRad) - state.ecef.z,
        };
        const { east, north, up } = ecefToLocal(sight, state.lat, state.lon);
        assert.ok(Math.abs((Math.atan2(up, Math.hypot(east, north)) * 180) / Math.PI - elevation) < 0.02, `PRN ${prn}`);
      }
    });
  }
});
