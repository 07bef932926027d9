import assert from 'node:assert/strict';
import type { Bench } from './bench';

const ROUTES = ['', ' Loop', '${ROUTE}', '48,11\nwait 5\n48.1,11'];

export function linkDialog(bench: Bench) {
  const saved = (id, property) => bench.editor.page.evaluate(`RED.nodes.node('${id}').${property}`);
  const rows = async () =>
    (await bench.editor.page.locator('#gnss-link-form label:visible').allInnerTexts())
      .map((text) => text.trim())
      .join();

  before(async () => {
    await bench.load([
      { id: 'bare', type: 'gnss-link', path: '/nowhere/tty' },
      { id: 'variables', type: 'gnss-link', transport: '${HOW}', path: '${WHERE}', parity: '${PARITY}', port: '${P}' },
      { id: 'plain', type: 'gnss-link', transport: 'simulator', simRollover: false, onConnect: '[]', parity: 'odd' },
      { id: 'odd', type: 'gnss-link', transport: 'simulator', simLat: '${LAT}', simLeapSecond: 'soon', talker: 'GP' },
      ...ROUTES.map((simRoute, index) => ({
        id: `route${index}`,
        type: 'gnss-link',
        transport: 'simulator',
        simRoute,
      })),
    ]);
  });

  it('is served a list of ports', async () => {
    assert.ok(Array.isArray(await (await fetch(`${bench.red.url}/gnss/ports`)).json()));
  });

  it("shows only the chosen transport's rows, and fills in a port that is clicked", async () => {
    const { page } = bench.editor;
    const path = '/dev/serial/by-id/usb-Prolific_Technology_Inc._<b>USB-Serial_Controller-if00-port0';
    await page.route('**/gnss/ports*', (route) => route.fulfill({ json: [{ path, description: '/dev/ttyUSB0' }] }));
    assert.equal(await saved('bare', 'valid'), true);
    await bench.editor.edit('bare');
    for (const [transport, expected] of [
      ['udp', 'Listen on,Port,Protocol'],
      ['gpsd', 'Host,Port,Device,Protocol'],
      ['replay', 'File,Speed,At the end,Protocol'],
      [
        'simulator',
        'Model,Protocol,Route,Speed (m/s),Latitude,Longitude,Altitude,Pull antenna,Antenna back,Leap second,Stale leap,Clock offset,Rollover',
      ],
      ['serial', 'Serial port,Baud rate,Protocol,Parity,Pulse on DCD'],
    ]) {
      await page.selectOption('#node-config-input-transport', transport);
      await bench.editor.unfold();
      assert.equal(await rows(), `Name,Connect by,${expected},Talker,Not before,TSIP time,Commands,On connect`);
    }
    assert.equal(await page.inputValue('#node-config-input-path'), '/nowhere/tty');
    await page.getByRole('button', { name: path }).click();
    await bench.editor.done();
    assert.deepEqual([await saved('bare', 'path'), await saved('bare', 'parity')], [path, 'auto']);
  });

  it('marks a wrong value, but not one in a hidden row', async () => {
    await bench.editor.edit('bare');
    await bench.editor.page.getByLabel('Baud rate').selectOption('other');
    await bench.editor.page.fill('#node-config-input-baudRate', 'fast');
    await bench.editor.done();
    assert.equal(await saved('bare', 'valid'), false);
    await bench.editor.edit('bare');
    await bench.editor.page.selectOption('#node-config-input-transport', 'simulator');
    await bench.editor.done();
    assert.equal(await saved('bare', 'valid'), true);
  });

  it('opens only the folds that hold a changed value, a variable or a wrong value', async () => {
    const { page } = bench.editor;
    const open = () => page.locator('.gnss-fold[open] > summary:visible').allInnerTexts();
    await bench.editor.edit('plain');
    assert.deepEqual([await open(), await rows()], [[], 'Name,Connect by,Model,Protocol,Route,Speed (m/s)']);
    await page.selectOption('#node-config-input-transport', 'serial');
    assert.deepEqual(await open(), ['Parity and pulse']);
    await bench.editor.done();
    await bench.editor.edit('odd');
    assert.deepEqual(await open(), ['Starting place', 'Simulated faults', 'Talkers and dates']);
    await bench.editor.done();
  });

  it('keeps a route however it was written, also after a look at the list', async () => {
    for (const [index, route] of ROUTES.entries()) {
      await bench.editor.edit(`route${index}`);
      const list = bench.editor.page.getByLabel('Route');
      const shown = await list.inputValue();
      for (const choice of ['standing', shown]) await list.selectOption(choice);
      await bench.editor.done();
      assert.deepEqual([shown, await saved(`route${index}`, 'simRoute')], [route && 'other', route]);
    }
  });

  it('keeps environment variables', async () => {
    await bench.editor.edit('variables');
    await bench.editor.done();
    const values = await Promise.all(['transport', 'path', 'parity', 'valid'].map((name) => saved('variables', name)));
    assert.deepEqual(values, ['${HOW}', '${WHERE}', '${PARITY}', true]);
    assert.deepEqual(bench.editor.errors, []);
  });
}
