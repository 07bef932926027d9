import assert from 'node:assert/strict';
import { openEditor } from '../support/browser';
import { startNodeRed } from '../support/node-red';
import { sidebarOf } from '../support/sidebar';
import { waitFor } from '../support/wait';

describe("a receiver's maker, in Node-RED", function () {
  this.timeout(120_000);
  let red, editor;
  before(async () => {
    red = await startNodeRed();
    await red.deploy(
      [['ublox-m8'], ['ublox-f9'], ['auto'], ['unasked', 'auto']].flatMap(([name, simModel = name]) => [
        { id: `link-${name}`, type: 'gnss-link', name, transport: 'simulator', simModel },
        { id: name, type: 'gnss-command', link: `link-${name}`, wires: [['answers']] },
      ]),
    );
  });
  after(async () => {
    await editor?.close();
    await red?.stop();
  });

  async function act(node, action, payload = undefined) {
    red.clear();
    red.inject(node, { action, payload });
    const msg = await waitFor('an answer or an error', () => red.messages('errors')[0] ?? red.messages('answers')[0]);
    return msg.error ?? msg.payload;
  }

  for (const [model, topic] of [
    ['ublox-m8', 'ubx/06-08'],
    ['ublox-f9', undefined],
  ]) {
    it(`finds a ${model} behind its NMEA, and commands it as its firmware needs`, async () => {
      const { outcome, guess, replies } = await act(model, 'setFixRate', 2);
      assert.deepEqual([outcome, guess, replies[0]?.topic], ['acknowledged', undefined, topic]);
      assert.equal((await act(model, 'setConstellations', ['gps', 'galileo'])).outcome, 'acknowledged');
      assert.match((await act(model, 'saveAlmanac')).message, /cannot do that \(u-blox/);
    });
  }

  it('names commandSet in the answer and the status of a guess', async () => {
    assert.match((await act('auto', 'enableTiming')).guess, /commandSet/);
    await red.message('statuses', ({ status }) => /guess.*commandSet/.test(status.text));
  });

  it('shows the receiver in the sidebar, and offers only what it can do', async () => {
    editor = await openEditor(`${red.url}/`);
    const sidebar = sidebarOf(editor.page);
    await sidebar.open();
    await sidebar.chooseLink('auto');
    await sidebar.root.getByText('No maker recognised').waitFor();
    const control = await sidebar.view('Control');
    await control.locator('option[value=readVersion]').waitFor({ state: 'detached' });
    await sidebar.chooseLink('unasked');
    const identify = control.getByRole('button', { name: 'Identify the receiver' });
    await identify.waitFor();
    assert.equal(await control.getByLabel('Action').locator('option').count(), 2);
    await identify.click();
    await control.locator('option[value=coldStart]').waitFor({ state: 'attached' });
    assert.equal(await control.getByLabel('Action').inputValue(), 'enableTiming');
    await sidebar.chooseLink('ublox-f9');
    await sidebar.root.getByText('u-blox · ZED-F9P · HPG 1.32').waitFor();
    await control.getByLabel('Action').selectOption('setConstellations');
    assert.equal(await control.locator('option[value=saveAlmanac]').count(), 0);
    await control.locator('[data-path="systems"]').fill('gps, beidou');
    await control.getByLabel('I understand').check();
    await control.getByRole('button', { name: 'Send' }).click();
    await control.getByText('acknowledged').waitFor();
    assert.deepEqual(editor.errors, []);
  });
});
