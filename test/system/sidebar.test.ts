import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { openEditor } from '../support/browser';
import { cliPath } from '../support/cli';
import { startNodeRed } from '../support/node-red';
import { ggaAt, sentence, sentences } from '../support/sentences';
import { sidebarOf, tcpReceiver } from '../support/sidebar';
import { waitFor } from '../support/wait';

const HOSTILE = '<img src=x onerror=window.hacked=1><b id=hacked>';

describe('the GNSS sidebar', function () {
  this.timeout(180_000);
  let red, editor, page, sidebar, receiver;
  const requests = [];

  const flows = (readsTcp = true) => [
    { id: 'bolt', type: 'gnss-link', name: 'Bolt', transport: 'simulator', protocol: 'tsip' },
    { id: 'reports', type: 'gnss-decode', link: 'bolt', wires: [['pps', 'tick']] },
    { id: 'pps', type: 'gnss-pps', wires: [['clock']] },
    { id: 'clock', type: 'gnss-discipline', name: 'Lab clock', wires: [[], []] },
    { id: 'mast', name: 'Mast', ...receiver.link },
    ...(readsTcp ? [{ id: 'decode', type: 'gnss-decode', link: 'mast', wires: [['decoded']] }] : []),
  ];
  const press = (view, name) => view.getByRole('button', { name, exact: true }).click();

  async function say(text) {
    await waitFor('the link to connect', () => receiver.connections() === 1);
    receiver.write(text);
  }

  async function mastTraffic() {
    await sidebar.chooseLink('Mast');
    await sidebar.root
      .getByRole('status')
      .getByText(/no bytes|no fix|listening/)
      .waitFor();
    return sidebar.view('Traffic');
  }

  before(async () => {
    receiver = await tcpReceiver();
    red = await startNodeRed({ settings: { httpAdminRoot: '/admin' } });
    editor = await openEditor(`${red.url}/`);
    ({ page } = editor);
    sidebar = sidebarOf(page);
    page.on('request', (request) => requests.push(request.url()));
    // The tests deploy behind the editor's back, and its notice of that would cover the sidebar.
    await page.addStyleTag({ content: '#red-ui-notifications, #red-ui-full-shade { display: none !important }' });
  });

  after(async () => {
    await editor?.close();
    await red?.stop();
    receiver?.close();
  });

  afterEach(async () => {
    assert.deepEqual(editor.errors, []);
    const [html = ''] = await sidebar.root.evaluateAll((roots) => roots.map((root) => root.innerHTML));
    assert.doesNotMatch(html, /gnss-(sidebar|command|link)\.\w|__\w+__|undefined|NaN/);
    const overflow = await page.evaluate(`$('.gnss-sidebar-body').get().map((e) => e.scrollWidth - e.clientWidth)`);
    assert.deepEqual(overflow, [0]);
  });

  it('loads no views until it is opened, and then says how to start', async () => {
    const loaded = await page.evaluate(`performance.getEntriesByType('resource').map(({ name }) => name).join()`);
    assert.match(loaded, /gnss-sidebar\.js/);
    assert.doesNotMatch(loaded, /gnss-sidebar-panel|gnss\/feed/);
    await sidebar.open();
    await sidebar.root.getByText('Drag a gnss decode node into a flow').waitFor();
  });

  it('follows a deploy, and fills Sky, Position and Time', async () => {
    await red.deploy(flows());
    await sidebar.chooseLink('Bolt');
    await sidebar.root
      .getByRole('status')
      .getByText(/3D fix/)
      .waitFor();
    await (await sidebar.view('Sky')).locator('.gnss-sky-groups > *').first().waitFor();
    await (
      await sidebar.view('Position')
    )
      .getByText(/\d+\.\d{5,}/)
      .first()
      .waitFor();
    const time = await sidebar.view('Time');
    await time
      .getByText(/\d\d:\d\d:\d\d/)
      .first()
      .waitFor();
    await time.getByText(/\d V$/).first().waitFor();
    await time.locator('.gnss-time-receiver').getByText('Locked', { exact: true }).waitFor();
  });

  it('says whose clock it shows, charts its day, and downloads that', async () => {
    await sidebar.chooseLink('Mast');
    const time = await sidebar.view('Time');
    await time.getByText('Mast does not feed this clock. Its time is from Bolt.').waitFor();
    await time.getByLabel('Time span').selectOption('day');
    await time.getByText('Bolt, °C').waitFor();
    const [download] = await Promise.all([page.waitForEvent('download'), press(time, 'Day as CSV')]);
    assert.match(readFileSync(await download.path(), 'utf8'), /^hostTime,.*\n(.*\n)*.*,Bolt,[\d.]+,-?[\d.]+,/);
    await sidebar.chooseLink('Bolt');
    await time.getByText('from Bolt', { exact: true }).waitFor();
  });

  it('sends an action with its argument, and shows answers and refusals', async () => {
    const control = await sidebar.view('Control');
    const latest = control.locator('.gnss-sidebar-answer').first();
    await press(control, 'Send');
    await latest.getByText('tsip/45').waitFor();
    await page.mouse.move(0, 0);
    const focused = await page.evaluate(`[document.activeElement.innerText, $(document.activeElement).css('color')]`);
    const [resting] = await page.evaluate(`[$('.gnss-sidebar .primary').blur().css('color')]`);
    assert.deepEqual(focused, ['Send', resting]);
    await control.getByLabel('Action').selectOption('setElevationMask');
    await control.locator('.gnss-form-row input').fill('200');
    await press(control, 'Send');
    await latest.getByText(/degrees must be/).waitFor();
    await control.locator('.gnss-form-row input').fill('12');
    await press(control, 'Send');
    await latest.getByText('acknowledged').waitFor();
  });

  it('restores the almanac from the file that it saved', async () => {
    const control = await sidebar.view('Control');
    await control.getByLabel('Action').selectOption('saveAlmanac');
    await press(control, 'Send');
    const [download] = await Promise.all([page.waitForEvent('download'), press(control, 'Download')]);
    await control.getByLabel('Action').selectOption('restoreAlmanac');
    await control.getByLabel('Saved file').setInputFiles(await download.path());
    await press(control, 'Send');
    await control
      .locator('.gnss-sidebar-answer')
      .first()
      .getByText(/^(acknowledged|sent)$/)
      .waitFor();
  });

  it('asks before it turns a report off, but not before it turns one on', async () => {
    const control = await sidebar.view('Control');
    const send = control.getByRole('button', { name: 'Send' });
    await control.getByLabel('Action').selectOption('setMessageRate');
    await control.locator('[data-path="seconds"]').fill('1');
    assert.ok(await send.isEnabled());
    await control.locator('[data-path="seconds"]').fill('0');
    await control.getByText('a receiver is silent').waitFor();
    assert.ok(await send.isDisabled());
  });

  it('wants a confirmation for each factory reset', async () => {
    const control = await sidebar.view('Control');
    const send = control.getByRole('button', { name: 'Send' });
    await control.getByLabel('Action').selectOption('factoryReset');
    assert.ok(await send.isDisabled());
    await control.getByLabel('I understand').check();
    await send.click();
    await control
      .locator('.gnss-sidebar-answer')
      .first()
      .getByText(/^(acknowledged|sent)$/)
      .waitFor();
    assert.ok(await send.isDisabled());
  });

  it('lists messages with their fields and hex, counts errors, and keeps hostile text as text', async () => {
    const traffic = await mastTraffic();
    await say(`${sentence(ggaAt('101500'))}$GPGLL,,,,,,V*00\r\n${sentence(`GPTXT,01,01,02,${HOSTILE}`)}`);
    await traffic.locator('summary', { hasText: HOSTILE }).click();
    await traffic.getByRole('cell', { name: HOSTILE, exact: true }).waitFor();
    await traffic.getByText(/^24 47 50 54 58 54 2C/).waitFor();
    assert.equal(await traffic.locator('[data-total=checksumFailures]').innerText(), '1');
    assert.equal(await sidebar.root.locator('img, #hacked').count(), 0);
    assert.equal(await page.evaluate('window.hacked'), undefined);
  });

  it('holds the list still while it is paused, and filters it', async () => {
    const traffic = await sidebar.view('Traffic');
    const rows = traffic.locator('.gnss-sidebar-messages summary');
    await say(sentence('GPTXT,01,01,02,while paused'));
    await traffic.getByRole('row', { name: /^nmea\/TXT \S+ 2$/ }).waitFor();
    assert.equal(await rows.getByText('while paused').count(), 0);
    await press(traffic, 'Resume');
    await say(sentence('GPTXT,01,01,02,resumed'));
    await rows.getByText('resumed').waitFor();
    await press(traffic, 'nmea/GGA');
    assert.deepEqual(await rows.locator('b').allInnerTexts(), ['nmea/GGA']);
  });

  it('records while it is closed and across a deploy, without polling, into a file that gnss decode reads', async () => {
    const traffic = await sidebar.view('Traffic');
    await press(traffic, 'Record');
    await traffic.getByText(/^Recording: /).waitFor();
    await sidebar.close();
    await say(sentences('GPTXT,01,01,02,before'));
    await red.message('decoded', ({ payload }) => payload.text === 'before');
    await page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
    requests.length = 0;
    await red.deploy(flows());
    // The simulator's seconds stand for time in which a sidebar that still polled would have asked.
    await waitFor('three seconds', () => red.messages('tick').filter(({ topic }) => topic === 'tsip/8F-AB').length > 2);
    await say(sentences('GPTXT,01,01,02,after'));
    await red.message('decoded', ({ payload }) => payload.text === 'after');
    assert.deepEqual(
      requests.filter((url) => url.includes('/gnss/')),
      [],
    );

    await sidebar.open();
    await press(traffic, 'Stop');
    await traffic.getByText(/^Stopped: /).waitFor();
    const [download] = await Promise.all([page.waitForEvent('download'), press(traffic, 'Download')]);
    assert.match(download.suggestedFilename(), /^Mast-.*\.gnssrec$/);
    const decoded = execFileSync(process.execPath, [cliPath, 'decode', await download.path()], { encoding: 'utf8' });
    assert.deepEqual(decoded.match(/"text":"\w+"/g), ['"text":"before"', '"text":"after"']);
    await press(traffic, 'Discard');
    await traffic.getByRole('button', { name: 'Record' }).waitFor();
  });

  it('says when Node-RED does not answer, and carries on once it does', async () => {
    await page.route('**/gnss/feed*', (route) => route.fulfill({ contentType: 'text/html', body: 'Gateway page' }));
    await sidebar.root.getByText('Node-RED does not answer').waitFor();
    assert.equal(await sidebar.root.getByRole('tabpanel').count(), 0);
    await page.unroute('**/gnss/feed*');
    await sidebar.root.getByRole('tabpanel', { name: 'Traffic' }).waitFor();
  });

  it('does not keep a link open once no node uses it', async () => {
    await red.deploy(flows(false), { type: 'nodes' });
    await sidebar.root.getByText('This link is closed').waitFor();
    await waitFor('the link to close', () => receiver.connections() === 0);
  });
});
