import { asError } from '../../../src/model/errors';
import { textSetting } from '../../../src/model/settings';
import { featuresOf, readZones } from '../../../src/tracking/zones/read-zones';
import { translator } from '../../common/editor/translate';
import { openZoneMap } from '../../common/editor/zones/open-zone-map';
import type { MapShape, Outline } from '../../common/editor/zones/outline';
import type { ShapeOwner, ZoneMap } from '../../common/editor/zones/zone-map';
import { isVariable } from '../../common/settings';
import { runningZones } from './running-zones';
import { fieldText, isPoint, shapeOf, withField, withOutline, type ZoneField } from './zone-features';
import { withFeatures } from './zones-text';

const translate = translator('gnss-track');

export const typedZones = (): string => textSetting($('#gnss-track-zones').val());

/** The map, the chosen zone's fields and the GeoJSON. The GeoJSON is what counts, and the others rewrite it. */
export class ZoneForm implements ShapeOwner {
  private readonly box = $('#gnss-track-zones');
  private readonly row = $('#gnss-track-zone');
  private readonly list = this.row.find('select');
  private readonly inputs = this.row.find('input');
  /** Undefined while the text is a variable, or no GeoJSON. */
  private features: unknown[] | undefined;
  private shapes: MapShape[] = [];
  /** Zones from the node's file or from a message, which are only shown. */
  private others: MapShape[] = [];
  private chosen = 0;
  private map: ZoneMap | undefined;

  constructor(text: string, nodeId: string) {
    this.box.val(text).on('input', () => {
      this.follow();
      this.map?.showAll();
    });
    this.list.on('change', () => {
      this.choose(Number(this.list.val()));
      this.map?.reveal(this.chosen);
    });
    this.inputs.on('input', ({ target }) => {
      const changed = withField(this.features?.[this.chosen], target.dataset.zone as ZoneField, target.value.trim());
      this.splice(this.chosen, [changed], target);
    });
    this.row.find('button').on('click', () => this.splice(this.chosen, []));
    this.follow();
    if (!this.features) this.box.closest('details').prop('open', true);
    void this.openMap(nodeId);
  }

  read(): ReturnType<ShapeOwner['read']> {
    const chosen = this.shapes.length > 0 ? this.chosen : -1;
    return { shapes: [...this.shapes, ...this.others], chosen, canDraw: this.features !== undefined };
  }

  add(outline: Outline): void {
    const names = new Set(this.read().shapes.map(({ name }) => name));
    let number = (this.chosen = this.shapes.length) + 1;
    while (names.has(translate('zones.new', { number }))) number++;
    const properties = { name: translate('zones.new', { number }) };
    this.splice(this.chosen, [withOutline({ type: 'Feature', properties }, outline)]);
    this.inputs.first().trigger('focus').trigger('select');
  }

  reshape(index: number, outline: Outline): void {
    this.splice(index, [withOutline(this.features?.[index], outline)]);
  }

  choose(index: number): void {
    if (index >= this.shapes.length) return;
    this.chosen = index;
    this.showChosen();
  }

  private async openMap(nodeId: string): Promise<void> {
    const container = $('#gnss-track-map')[0]!;
    const own = new Set(this.shapes.map(({ name }) => name));
    this.others = (await runningZones(nodeId)).filter(({ name }) => !own.has(name));
    this.map = await openZoneMap(container, this);
  }

  private splice(index: number, replacement: unknown[], typedIn?: HTMLElement): void {
    if (!this.features) return;
    const features = [...this.features.slice(0, index), ...replacement, ...this.features.slice(index + 1)];
    this.box.val(withFeatures(typedZones(), features));
    this.follow(typedIn);
  }

  private follow(typedIn?: HTMLElement): void {
    const text = typedZones();
    let problems: Error[] = [];
    let count: string[] = [];
    this.features = undefined;
    try {
      if (!isVariable(text)) {
        this.features = featuresOf(text);
        const { zones, errors } = readZones(text);
        if (errors.length > 0) count = [translate('zones.count', { zones: zones.length })];
        problems = errors;
      }
    } catch (error) {
      problems = [asError(error)];
    }
    this.box.toggleClass('input-error', problems.length > 0);
    $('#gnss-track-zone-notes').text([...problems.map(({ message }) => message), ...count].join('\n'));
    this.shapes = (this.features ?? []).map(shapeOf);
    this.chosen = Math.max(0, Math.min(this.chosen, this.shapes.length - 1));
    this.listNames();
    this.showChosen(typedIn);
  }

  /** Only what has changed, since this runs at each key and there can be thousands. */
  private listNames(): void {
    const list = this.list[0]!;
    const options = [...list.options];
    for (const gone of options.slice(this.shapes.length)) gone.remove();
    this.shapes.forEach(({ name }, index) => {
      const [option, text] = [options[index], name || `#${index + 1}`];
      if (!option) list.append(new Option(text, String(index)));
      else if (option.textContent !== text) option.textContent = text;
    });
  }

  private showChosen(typedIn?: HTMLElement): void {
    const feature = this.features?.[this.chosen];
    this.row.find('input, select, button').prop('disabled', this.shapes.length === 0);
    this.list.val(this.chosen);
    for (const input of this.inputs) {
      if (input !== typedIn) input.value = fieldText(feature, input.dataset.zone as ZoneField);
    }
    this.inputs.filter('[data-zone=radius]').prop('disabled', !isPoint(feature));
    this.map?.refresh();
  }
}
