import assert from 'node:assert/strict';
import { SimulatedDevice } from '../../../src/simulator/device';
import { useLinkedReceiver } from '../../support/linked-receiver';
import { sentence } from '../../support/sentences';

describe("choosing a maker's commands", () => {
  const { connect, act, wait, written } = useLinkedReceiver();

  /** Sends plain NMEA after `banner`, and obeys nothing. */
  function stranger(banner = '') {
    const device = new SimulatedDevice({ protocol: 'nmea' });
    const epoch = (time) => Buffer.concat([Buffer.from(banner && sentence(banner)), device.epoch(time)]);
    return { settings: device.settings, epoch, receive: () => Buffer.alloc(0) };
  }

  it("says that SiRF's sentences are a guess, in the answer, an error and the status", async () => {
    const link = await connect(stranger());
    assert.equal(link.status.receiver, undefined);
    const { outcome, guess } = await act('coldStart');
    assert.equal(outcome, 'sent');
    assert.match(guess, /guess.*commandSet/);
    assert.match(written.at(-1), /^\$PSRF101/);
    await assert.rejects(act('setDynamicModel', 'sea'), { code: 'unsupported', message: /commandSet/ });
    assert.deepEqual([link.status.receiver.maker, link.status.receiver.guessed], [null, true]);
  });

  it('offers no action until the maker is known, and finds it without acting', async () => {
    const link = await connect(stranger());
    assert.equal(link.actions, 'unknown-maker');
    const identified = link.identify();
    await wait(5);
    assert.match((await identified).guess, /guess/);
    assert.deepEqual(
      ['coldStart', 'readVersion'].map((action) => link.actions.includes(action)),
      [true, false],
    );
    assert.ok(!written.some((text) => text.startsWith('$PSRF')));
  });

  it('learns a u-blox by listening, and sends it no SiRF sentence when it does not answer', async () => {
    const link = await connect(stranger('GNTXT,01,01,02,u-blox AG - www.u-blox.com'));
    assert.deepEqual([link.status.receiver.maker, written], ['u-blox', []]);
    await assert.rejects(act('setBaudRate', 4800), { code: 'timeout' });
    assert.ok(written.every((text) => text.startsWith('\xb5b')));
  });

  it('confirms by what a recognised SiRF then sends', async () => {
    const device = new SimulatedDevice({ protocol: 'nmea' });
    const epoch = (time) => Buffer.concat([Buffer.from(sentence('PSRF150,1')), device.epoch(time)]);
    await connect({ settings: device.settings, epoch, receive: (bytes) => device.receive(bytes) });
    assert.deepEqual(await act('setBaudRate', 38400), { command: 'setBaudRate', outcome: 'acknowledged', replies: [] });
    assert.equal((await act('coldStart')).outcome, 'acknowledged');
  });

  for (const [protocol, action, args, lastBytes, other] of [
    ['sirf', 'setConstellations', 'gps', '85000000000000', 'gps, glonass'],
    ['skytraq', 'setConstellations', ['gps', 'sbas'], '370100', 'sbas'],
    ['skytraq', 'setDynamicModel', 'pedestrian', '3c0100', 'sea'],
    ['tsip', 'setDynamicModel', 'sea', '10bb00'],
    ['tsip', 'setTimePulse', { when: 'never' }, '108e4a00', { widthMs: 100 }],
  ]) {
    it(`runs ${action} in ${protocol}, as far as its manual goes`, async () => {
      const link = await connect(new SimulatedDevice({ protocol }));
      assert.equal((await act(action, args)).outcome, 'acknowledged');
      assert.ok(Buffer.from(written.at(-1), 'latin1').toString('hex').includes(lastBytes));
      if (other) await assert.rejects(act(action, other), { code: 'unsupported' });
      const { result } = await act('readVersion');
      await wait(1);
      assert.ok(result.text.includes(link.status.receiver.firmware));
    });
  }

  it('names the constellations that an action takes', async () => {
    await connect(stranger());
    for (const systems of [[], 'gps, compass', 7]) {
      await assert.rejects(
        act('setConstellations', { systems }),
        /systems (must list some of gps, glonass|is missing)/,
      );
    }
  });
});
