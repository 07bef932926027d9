import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { openPage } from '../support/browser';
import { mockCaster } from '../support/caster';
import { checkout } from '../support/install';
import { startNodeRed } from '../support/node-red';
import { sidebarOf } from '../support/sidebar';
import { waitFor } from '../support/wait';

/** The bcrypt hash of "secret". */
const password = '$2b$04$wzIkBK2in9YDRvolBEZ2bOtXSUAtimV8ymD3SvsIIhOF8jKqpXwBi';
const users = [
  { username: 'admin', password, permissions: '*' },
  { username: 'viewer', password, permissions: 'read' },
  { username: 'operator', password, permissions: ['gnss.read', 'gnss.write'] },
  { username: 'stranger', password, permissions: 'flows.read' },
];

const EMPTY_TABLE = 'SOURCETABLE 200 OK\r\n\r\nENDSOURCETABLE\r\n';

/** Every route that the package registers, so that a new one is tested too. */
function packageRoutes() {
  const routes = [];
  const ignore = () => undefined;
  const RED = {
    nodes: { registerType: ignore },
    plugins: { registerPlugin: ignore },
    auth: { needsPermission: ignore },
    httpAdmin: new Proxy({}, { get: (_, method) => (path) => routes.push([String(method).toUpperCase(), path]) }),
  };
  const load = createRequire(join(checkout, 'package.json'));
  const { nodes, plugins } = load('./package.json')['node-red'];
  for (const path of Object.values({ ...nodes, ...plugins })) load(`./${path}`).default(RED);
  return routes.map(([method, path]) => [method, path.replace(':id', 'sim')]);
}

describe('the package behind adminAuth', function () {
  this.timeout(180_000);
  const tokens = {};
  let red, browser, caster;

  function call(user, method, path, body = {}) {
    const headers = { 'content-type': 'application/json', ...(user && { authorization: `Bearer ${tokens[user]}` }) };
    return fetch(red.url + path, { method, headers, body: method === 'GET' ? undefined : JSON.stringify(body) });
  }
  const status = async (...request) => (await call(...request)).status;
  const feed = async () => (await call('admin', 'GET', '/gnss/feed')).json();

  before(async () => {
    red = await startNodeRed({ settings: { adminAuth: { type: 'credentials', users } } });
    for (const { username, permissions } of users) {
      const login = { client_id: 'node-red-editor', grant_type: 'password', scope: '', username, password: 'secret' };
      const granted = await (await call(null, 'POST', '/auth/token', login)).json();
      assert.ok(granted.access_token, `${username} (${permissions}) could not log in`);
      tokens[username] = granted.access_token;
    }
    const link = { id: 'sim', type: 'gnss-link', name: 'Roof', transport: 'simulator' };
    caster = await mockCaster((socket) => socket.end(EMPTY_TABLE));
    const ntrip = { id: 'ntrip', type: 'gnss-ntrip', host: caster.host, port: caster.port, wires: [] };
    await red.deploy([link, ntrip, { id: 'decode', type: 'gnss-decode', link: 'sim', wires: [] }], {
      token: tokens.admin,
    });
  });

  after(async () => {
    await browser?.close();
    await red?.stop();
    await caster?.close();
  });

  it('gives nothing on any route to an anonymous user, or to one without gnss.read', async () => {
    const routes = packageRoutes();
    assert.ok(routes.length >= 11, `only ${routes.length} routes were found`);
    for (const [method, path] of routes) {
      for (const user of [null, 'stranger']) assert.equal(await status(user, method, path), 401, `${method} ${path}`);
    }
  });

  it('lets a read-only user neither send nor record', async () => {
    assert.equal(await status('viewer', 'GET', '/gnss/feed'), 200);
    assert.equal(await status('viewer', 'GET', '/gnss/day.csv'), 200);
    const changing = packageRoutes().filter(([method, path]) => method !== 'GET' && path.startsWith('/gnss/links/'));
    assert.equal(changing.length, 5);
    for (const [method, path] of changing) {
      assert.equal(await status('viewer', method, path, { action: 'disconnect' }), 401, `${method} ${path}`);
    }
    const { link } = await feed();
    assert.equal(link.recording, null);
    assert.notEqual(link.status.state, 'released');
  });

  it('lets gnss.write send, but neither point a link elsewhere nor reset unconfirmed', async () => {
    const act = (body) => call('operator', 'POST', '/gnss/links/sim/action', body);
    assert.equal((await (await act({ action: 'connect', args: {} })).json()).answer.outcome, 'acknowledged');
    assert.equal((await act({ action: 'connect', args: { path: join(red.userDir, 'other.nmea') } })).status, 401);
    assert.equal((await (await act({ action: 'factoryReset' })).json()).failure.code, 'unconfirmed');
    assert.equal((await (await act({ action: ['x'] })).json()).failure.code, 'invalid');
    assert.equal(await status('operator', 'POST', '/gnss/links/none/action', { action: 'readVersion' }), 404);
  });

  it('lists mountpoints for gnss.write, and those of a caster that is not deployed only with flows.write', async () => {
    const other = await mockCaster((socket) => socket.end(EMPTY_TABLE));
    const ask = (user, { host, port }) => status(user, 'POST', '/gnss/ntrip/mountpoints', { id: 'ntrip', host, port });
    try {
      assert.deepEqual([await ask('viewer', caster), await ask('operator', other)], [401, 401]);
      assert.deepEqual([caster.calls.length, other.calls.length], [0, 0]);
      assert.deepEqual([await ask('operator', caster), await ask('admin', other)], [200, 200]);
    } finally {
      await other.close();
    }
  });

  it('tells a read-only user why the buttons are off, and lets them download', async () => {
    assert.equal(await status('operator', 'POST', '/gnss/links/sim/recording'), 204);
    assert.equal(await status('operator', 'POST', '/gnss/links/sim/recording'), 409);
    await waitFor('some bytes', async () => (await feed()).link.recording.bytes > 400);

    browser = await openPage(`${red.url}/?access_token=${tokens.viewer}`);
    const { page } = browser;
    await page.waitForSelector('#red-ui-workspace-tabs .red-ui-tab');
    await page.waitForSelector('#red-ui-loading-progress', { state: 'hidden' });
    const sidebar = sidebarOf(page);
    await sidebar.open();
    const control = await sidebar.view('Control');
    await control.getByText('lacks the permission gnss.write').waitFor();
    assert.ok(await control.getByRole('button', { name: 'Send' }).isDisabled());
    const traffic = await sidebar.view('Traffic');
    await traffic.getByText('Recording needs the permission gnss.write').waitFor();
    assert.ok(await traffic.getByRole('button', { name: 'Stop' }).isDisabled());

    assert.equal(await status('operator', 'POST', '/gnss/links/sim/recording/stop'), 204);
    const clicked = traffic.getByRole('button', { name: 'Download' }).click();
    const [download] = await Promise.all([page.waitForEvent('download'), clicked]);
    assert.equal(readFileSync(await download.path()).length, (await feed()).link.recording.bytes);
    assert.deepEqual(
      browser.errors.filter((error) => error.includes('gnss')),
      [],
    );
  });
});
