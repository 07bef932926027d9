import type { DisciplineSnapshot } from '../../../discipline/node';
import type { DayRow, TimeDay } from '../../time-day';
import { loadResource } from '../../../common/editor/load-resource';
import { translate } from '../red';
import { html } from '../common/elements';
import { bound, duration, rounded, scientific, signedDuration } from '../common/format';
import { Chart } from './chart';
import { ageLabel, everyMinute, offsetSeries, positive } from './series';

type Point = Partial<DayRow> & { age: number };

export interface ClockCharts {
  element: HTMLElement;
  /** With a day, that is drawn in place of the snapshot's last minutes. */
  draw(snapshot: DisciplineSnapshot | undefined, day: TimeDay | null): void;
}

/** `redraw` is called when the chart library has loaded, or failed to. */
export function createClockCharts(redraw: () => void): ClockCharts {
  const age = { label: (seconds: number): string => (seconds === 0 ? translate('time.now') : ageLabel(seconds)) };
  const offset = new Chart({
    title: translate('time.chart.offset'),
    colour: '#2f7ed8',
    x: age,
    y: { leastSpan: 4e-9, label: (seconds) => duration(seconds, 4) },
    band: true,
  });
  const errorBound = new Chart({
    title: translate('time.errorBound'),
    colour: '#d9730d',
    x: age,
    y: { log: true, label: (seconds) => duration(seconds) },
  });
  const frequency = new Chart({
    title: translate('time.frequency'),
    colour: '#199473',
    x: age,
    y: { leastSpan: 0.003, label: (ppm) => rounded(Number(ppm.toFixed(6)), 6) },
  });
  const allan = new Chart({
    title: translate('time.chart.allan'),
    colour: '#9463d6',
    x: { log: true, label: (tau) => `${tau} s` },
    y: { log: true, label: scientific },
  });
  const temperature = new Chart({
    title: translate('time.chart.temperature'),
    colour: '#d64550',
    x: age,
    y: { leastSpan: 0.05, label: (degrees) => rounded(degrees, 5) },
  });
  const control = new Chart({
    title: translate('time.chart.control'),
    colour: '#1696a8',
    x: age,
    y: { leastSpan: 1e-4, label: (volts) => rounded(Number(volts.toFixed(6)), 7) },
  });
  const charts = [offset, errorBound, frequency, allan, temperature, control].map(({ element }) => element);
  let loading: Promise<void> | undefined;
  let failed = false;

  return {
    element: html('div', 'gnss-v-columns gnss-v-data', ...charts),
    draw(snapshot, day) {
      loading ??= loadResource('gnss-charts')
        .catch(() => (failed = true))
        .then(redraw);
      const waitingFor = (key: string): string => translate(`time.chart.${failed ? 'failed' : key}`);
      const waiting = waitingFor(day ? 'waitingDay' : 'waiting');
      const end = snapshot?.history.at(-1)?.monotonic ?? 0;
      const points: Point[] = day
        ? everyMinute(day.rows)
        : (snapshot?.history ?? []).map((point) => ({ ...point, age: point.monotonic - end }));
      const ages = points.map((point) => point.age);
      const line = (name: 'frequencyPpm' | 'temperature' | 'dacVolts'): [number[], (number | null)[]] => [
        ages,
        points.map((point) => point[name] ?? null),
      ];

      for (const { element } of [offset, errorBound, frequency, allan]) element.hidden = !snapshot?.clock;
      for (const { element } of [temperature, control]) element.hidden = !day?.oscillator;
      if (day?.oscillator) {
        temperature.draw(line('temperature'), `${day.oscillator}, °C`, waiting);
        control.draw(line('dacVolts'), `${day.oscillator}, V`, waiting);
      }
      if (!snapshot?.clock) return;
      const { base, middle, upper, lower } = offsetSeries(
        points.map((point) => ({ offset: point.offset ?? null, errorBound: point.errorBound ?? null })),
      );
      const caption = base === 0 ? '' : translate('time.chart.about', { base: signedDuration(base, 4) });
      offset.draw([ages, middle, upper, lower], caption, waiting);
      const bounds = points.map((point) => positive(point.errorBoundMax ?? point.errorBound ?? null));
      errorBound.draw([ages, bounds], bound(snapshot.clock.errorBound) ?? '', waiting);
      frequency.draw(line('frequencyPpm'), 'ppm', waiting);
      const taus = snapshot.allan.map(({ tau }) => tau);
      allan.draw([taus, snapshot.allan.map(({ deviation }) => positive(deviation))], 'σ(τ)', waitingFor('waiting'));
    },
  };
}
