import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { distanceMetres } from '../../src/geodesy/distance';
import { tempFolder } from '../support/install';
import { Bench } from './dialogs/bench';

const HOME = { lat: 48.1, lon: 11.5 };
const receiver = [
  {
    id: 'link',
    type: 'gnss-link',
    transport: 'simulator',
    protocol: 'nmea',
    simRoute: '48.1,11.5; wait 600; 48.1001,11.5',
  },
  { id: 'decode', type: 'gnss-decode', link: 'link', wires: [[], []] },
];
const feature = (properties, type, coordinates) => ({ type: 'Feature', properties, geometry: { type, coordinates } });
const square = (lon, lat, size) => [
  [lon, lat],
  [lon + size, lat],
  [lon + size, lat + size],
  [lon, lat + size],
  [lon, lat],
];
const placeOf = ([lon, lat]: number[]) => ({ lat, lon });

/** With GNSS_TEST_SCREENSHOTS set to a folder, leaves pictures there. */
describe('drawing on the map', () => {
  const bench = new Bench();
  const requests: string[] = [];
  const page = () => bench.editor.page;
  const chosen = () => page().locator('path.gnss-zone-chosen');
  const handles = () => page().locator('.marker-icon:not(.marker-icon-middle)');

  async function centreOf(locator) {
    const { x, y, width, height } = await locator.boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }

  /** Clicks at pixels from the middle of the map. */
  async function draw(tool: string, ...clicks: [number, number][]) {
    await page().click(`[data-tool=${tool}]`);
    const { x, y } = await centreOf(page().locator('.gnss-map-surface'));
    for (const [right, down] of clicks) {
      await page().mouse.move(x + right, y + down, { steps: 2 });
      await page().mouse.click(x + right, y + down);
    }
  }

  /** Ends once the zones' text has followed. */
  async function drag(locator, right: number, down: number) {
    const before = JSON.stringify(await page().inputValue('#gnss-track-zones'));
    const { x, y } = await centreOf(locator);
    await page().mouse.move(x, y);
    await page().mouse.down();
    await page().mouse.move(x + right, y + down, { steps: 4 });
    await page().mouse.up();
    await page().waitForFunction(`$('#gnss-track-zones').val() !== ${before}`);
  }

  async function picture(name: string) {
    const folder = process.env.GNSS_TEST_SCREENSHOTS;
    if (folder)
      await page()
        .locator('.red-ui-tray')
        .screenshot({ path: join(folder, `${name}.png`) });
  }

  const typedFeatures = async () => JSON.parse(await page().inputValue('#gnss-track-zones')).features;

  before(async () => {
    await bench.load([]);
    page().on('request', (request) => requests.push(request.url()));
  });
  afterEach(() =>
    assert.deepEqual(
      requests.filter((url) => !url.startsWith(bench.red.url) && !url.includes('//catalogue.nodered.org/')),
      [],
    ),
  );
  after(() => bench.stop());

  it('makes, moves, names and deletes zones, starting at the receiver', async () => {
    await bench.load([...receiver, { id: 'track', type: 'gnss-track', wires: [[], []] }]);
    assert.equal(await page().evaluate('typeof gnssZoneMap'), 'undefined');
    await page().evaluate('window.L = { of: "another package" }');
    await bench.editor.edit('track');
    await page().waitForSelector('.gnss-zone-receiver');

    await draw('Circle', [0, 0], [50, 0]);
    await page().keyboard.type('<img src=x> Yard');
    await page().fill('[data-zone=speedLimitKmh]', '30');
    const [drawn] = await typedFeatures();
    assert.ok(distanceMetres(placeOf(drawn.geometry.coordinates), HOME) < 30);
    // At zoom 15 or 16, a pixel here is 3.2 or 1.6 m.
    assert.ok(drawn.properties.radius > 75 && drawn.properties.radius < 165);
    await drag(handles().first(), -120, 0);
    const [moved] = await typedFeatures();
    assert.equal(moved.properties.radius, drawn.properties.radius);
    const way = distanceMetres(placeOf(drawn.geometry.coordinates), placeOf(moved.geometry.coordinates));
    assert.ok(Math.abs(way / drawn.properties.radius - 120 / 50) < 0.1);
    await drag(handles().last(), 25, 0);
    const { radius } = (await typedFeatures())[0].properties;
    assert.ok(Math.abs(radius / drawn.properties.radius - 1.5) < 0.08);

    await draw('Circle', [100, 90], [120, 90]);
    await page().click('#gnss-track-zone button');
    await draw('Polygon', [40, -80], [180, -80], [180, 40], [40, 40], [40, -80]);
    const ring = async () => (await typedFeatures())[1].geometry.coordinates[0];
    const first = await ring();
    await drag(chosen(), 0, 40);
    const shifted = await ring();
    assert.ok(shifted.every(([lon, lat], index) => Math.abs(lon - first[index][0]) < 2e-6 && lat < first[index][1]));
    await drag(handles().nth(1), 30, -30);
    await drag(page().locator('.marker-icon-middle').last(), -25, 0);
    const last = await ring();
    assert.equal(last.length, 6);
    assert.deepEqual(last[0], shifted[0]);
    assert.deepEqual(last[5], last[0]);
    assert.ok(last[1][0] > shifted[1][0] && last[1][1] > shifted[1][1]);
    assert.deepEqual(await page().locator('.leaflet-tooltip').allTextContents(), ['<img src=x> Yard', 'Zone 2']);
    await picture('zones');

    await page().click('[data-tool=Polygon]');
    await page().keyboard.press('Escape');
    await page().waitForSelector('[data-tool=Polygon][aria-pressed=false]');
    assert.deepEqual((await bench.saved('track')).zones, {
      type: 'FeatureCollection',
      features: [
        feature({ name: '<img src=x> Yard', radius, speedLimitKmh: 30 }, 'Point', moved.geometry.coordinates),
        feature({ name: 'Zone 2' }, 'Polygon', [last]),
      ],
    });
    assert.deepEqual(await page().evaluate('window.L'), { of: 'another package' });
  });

  it('keeps all that the user did not change, and what it cannot edit', async () => {
    const quay = [
      [179.96000000123, -16.8, 5],
      [-179.98, -16.8, 5],
      [-179.98, -16.76, 5],
      [179.96, -16.76, 5],
      [179.96000000123, -16.8, 5],
    ];
    const features = [
      { ...feature({ Name: 'Quay', speedLimit: 5, owner: { id: 7 } }, 'Polygon', [quay]), id: 'q' },
      feature({ name: 'Lagoon' }, 'Polygon', [square(-179.95, -16.82, 0.06), square(-179.93, -16.8, 0.02)]),
      feature({ name: 'Isles' }, 'MultiPolygon', [[square(179.9, -16.82, 0.02)], [square(179.9, -16.78, 0.02)]]),
      feature({ name: 'Road' }, 'LineString', [
        [0, 0],
        [1, 1],
      ]),
      null,
    ];
    const zones = { type: 'FeatureCollection', name: 'Taveuni', features };
    await bench.load([
      { id: 'track', type: 'gnss-track', zones, wires: [[], []] },
      { id: 'variable', type: 'gnss-track', zones: '${ZONES}', wires: [[], []] },
    ]);
    const closed = async (id: string) => {
      await bench.editor.done();
      return page().evaluate(`RED.nodes.node('${id}').zones`);
    };
    await bench.editor.edit('variable');
    await page().waitForSelector('[data-tool=Circle]:disabled');
    assert.equal(await closed('variable'), '${ZONES}');

    await bench.editor.edit('track');
    await chosen().waitFor();
    assert.equal(await page().inputValue('[data-zone=speedLimitKmh]'), '18');
    await page().selectOption('#gnss-track-zone select', '1');
    assert.equal(await handles().count(), 0);
    await picture('zones-fixed');
    assert.deepEqual(await closed('track'), zones);

    await bench.editor.edit('track');
    await drag(handles().nth(2), 10, -20);
    const edited = (await closed('track')) as typeof zones;
    const corner = edited.features[0].geometry.coordinates[0][2];
    assert.ok(corner[0] > -179.98 && corner[0] < -179.9 && corner[1] > -16.76 && corner[2] === 5);
    quay[2] = corner;
    assert.deepEqual(edited, zones);
    assert.deepEqual(bench.editor.errors, []);
  });

  it("shows the zones of the node's file, and neither edits nor stores them", async () => {
    const zonesFile = join(tempFolder(), 'zones.json');
    writeFileSync(zonesFile, JSON.stringify([feature({ name: 'Yard' }, 'Polygon', [square(11.5, 48.1, 0.002)])]));
    await bench.load([{ id: 'track', type: 'gnss-track', zonesFile, x: 200, y: 100, wires: [[], []] }]);
    await bench.editor.edit('track');
    await page().locator('path.gnss-zone-fixed').click();
    await page().locator('.leaflet-tooltip', { hasText: 'Yard' }).waitFor();
    assert.equal(await chosen().count(), 0);
    await draw('Circle', [-150, 0], [-120, 0]);
    await chosen().waitFor();
    assert.deepEqual(
      (await bench.saved('track')).zones.features.map(({ properties }) => properties.name),
      ['Zone 1'],
    );
  });

  it("writes a rule's area as text, and leaves the other rules' as typed", async () => {
    const rules = [{ topic: 'fix' }, { area: '${AREA}', fence: 'enter' }, { area: '48.10, 11.50, 100.5' }];
    await bench.load([{ id: 'filter', type: 'gnss-filter', rules, outputs: 3, wires: [[], [], []] }]);
    await bench.editor.edit('filter');
    const row = page().locator('#node-input-rule-container > li').first();
    await row.locator('.gnss-filter-draw').click();
    await page().waitForSelector('.gnss-zone-fixed');
    await draw('Circle', [0, 0], [40, 0]);
    const [lat, lon, radius] = (await row.locator('[data-field=area]').inputValue()).split(',').map(Number);
    assert.ok(distanceMetres({ lat, lon }, HOME) < 5 && radius > 25 && radius < 70);
    await draw('Polygon', [100, -80], [220, -40], [140, 70], [100, -80]);
    await row.locator('[data-field=areaName]').fill('Gate');
    const area = await row.locator('[data-field=area]').inputValue();
    assert.match(area, /^(48\.\d{1,6},11\.5\d{1,5}(;|$)){3}$/);
    await picture('area');
    assert.deepEqual((await bench.saved('filter')).rules, [
      { topic: 'fix', area, areaName: 'Gate' },
      ...rules.slice(1),
    ]);
    assert.equal(
      await page().evaluate(`gnssEditors['gnss-filter'].outputLabel(RED.nodes.node('filter'), 0)`),
      'fix, Gate',
    );
  });
});
