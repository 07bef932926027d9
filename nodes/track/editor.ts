import { textSetting } from '../../src/model/settings';
import { readZones } from '../../src/tracking/zones/read-zones';
import { defineDialog, selectValue } from '../common/editor/dialog';
import type { Translate } from '../common/editor/translate';
import { typedZones, ZoneForm } from './editor/zone-form';
import { zonesText } from './editor/zones-text';
import { settings } from './settings';
import type { StoreList } from './stores';

interface TrackNode {
  id: string;
  zones?: unknown;
  store?: string;
  _: Translate;
}

function offerStores(node: TrackNode): void {
  const select = $('#node-input-store').append(new Option('', ''));
  const tip = $('#gnss-track-memory');
  selectValue(select, textSetting(node.store));
  void $.getJSON('gnss/stores', (list: StoreList) => {
    const chosen = textSetting(select.val());
    select.empty().append(new Option(node._('gnss-track.store.default', { name: list.default }), ''));
    for (const { name } of list.stores) select.append(new Option(name, name));
    selectValue(select, chosen);
    const showTip = (): void => {
      const name = textSetting(select.val(), list.default);
      tip.prop('hidden', !list.stores.some((store) => store.name === name && store.memory));
    };
    select.on('change', showTip);
    showTip();
  });
}

function prepare(node: TrackNode): void {
  new ZoneForm(zonesText(node.zones), node.id);
  offerStores(node);
}

/** Text that is no JSON is kept as typed: it may be a variable, or work that the user will mend. */
function save(node: TrackNode): void {
  const text = typedZones();
  if (text === zonesText(node.zones)) return;
  try {
    node.zones = JSON.parse(text);
  } catch {
    node.zones = text;
  }
}

function checkZones(zones: unknown): void {
  const [error] = readZones(zonesText(zones)).errors;
  if (error) throw error;
}

defineDialog('gnss-track', { ...settings, zones: { ...settings.zones, read: checkZones } }, { prepare, save });
