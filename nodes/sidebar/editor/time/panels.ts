import type { DisciplineSnapshot } from '../../../discipline/node';
import { translator } from '../../../common/editor/translate';
import { faultsOf } from '../../../time-server/faults';
import type { TimeServerSnapshot } from '../../../time-server/server';
import type { TimingHealth } from '../../../../src/model/views';
import { alarmName } from '../../../../src/protocols/tsip/observe/thunderbolt-timing';
import { translate } from '../red';
import type { NodeSnapshot } from '../../feed-types';
import { type Child, html } from '../common/elements';
import { bound, duration, fixed, signedDuration } from '../common/format';
import { badge, facts, heading, notice, type Tone } from '../common/parts';
import { alarmText, crossCheckText, modeText, reasonText } from './words';

const MOST_CLIENTS = 8;
const ROLE_TONES = { selected: 'good', standby: 'idle', outvoted: 'bad', ignored: 'warn' } as const;
const STATE_TONES: Record<string, Tone> = { locked: 'good', holdover: 'warn', acquiring: 'idle', waiting: 'idle' };
const serverWords = translator('gnss-time-server');

export const stateBadge = (state: string): HTMLElement =>
  badge(STATE_TONES[state] ?? 'bad', translate(`time.state.${state}`));

function row(name: string, aside: Child, ...details: (string | false | null)[]): HTMLElement {
  const note = html('div', 'gnss-v-note', ...details.map((text) => text && html('span', '', text)));
  return html('div', 'gnss-time-row', html('span', '', name), aside, note);
}

export function sourcesPanel({ sources, crossCheck }: DisciplineSnapshot): Child {
  if (sources.length === 0 && !crossCheck) return null;
  const differs = (seconds: number | null): string | null =>
    seconds === null ? null : translate('time.differs', { by: signedDuration(seconds) });
  const rows = sources.map(({ name, role, state, stamp, live, difference, errorBound, reason }) =>
    row(
      name,
      badge(role === 'selected' && state !== 'locked' ? 'warn' : ROLE_TONES[role], translate(`time.role.${role}`)),
      translate(`time.state.${state}`),
      translate(`time.stamp.${stamp}`),
      bound(errorBound),
      role !== 'selected' && differs(difference),
      !live && translate('time.state.not-live'),
      reason && reasonText(reason),
    ),
  );
  if (crossCheck) {
    const { server, problem, code, difference, errorBound } = crossCheck;
    const role = badge(problem ? 'warn' : 'idle', translate('time.role.crossCheck'));
    rows.push(
      problem
        ? row(server, role, crossCheckText(code, problem))
        : row(server, role, differs(difference), bound(errorBound)),
    );
  }
  return html('div', 'gnss-time-sources', heading(translate('time.sources')), ...rows);
}

export function receiverPanel(source: string, timing: TimingHealth): HTMLElement {
  const { receiverMode, discipliningMode, surveyPercent, survey, holdoverSeconds, alarms } = timing;
  const done = html('div', surveyPercent === null ? 'gnss-time-open-ended' : '');
  done.style.width = `${Math.min(surveyPercent ?? 100, 100)}%`;
  return html(
    'div',
    'gnss-time-receiver',
    heading(translate('time.receiver.title'), source),
    alarms.length > 0 && notice('warn', ...alarms.map(alarmName).map(alarmText)),
    facts([
      [translate('time.receiver.mode'), receiverMode && modeText(receiverMode)],
      [translate('time.receiver.disciplining'), discipliningMode && modeText(discipliningMode)],
      [translate('time.receiver.alarms'), alarms.length > 0 ? String(alarms.length) : translate('time.receiver.none')],
      [translate('time.receiver.dac'), fixed(timing.dacVolts, 4, ' V')],
      [translate('time.receiver.temperature'), fixed(timing.temperature, 2, ' °C')],
      [translate('time.receiver.pps'), fixed(timing.ppsOffsetNs, 1, ' ns')],
      [translate('time.receiver.frequency'), fixed(timing.frequencyOffsetPpb, 3, ' ppb')],
      [translate('time.receiver.holdover'), holdoverSeconds ? duration(holdoverSeconds) : null],
      [translate('time.receiver.surveyed'), survey && duration(survey.seconds)],
      [translate('time.receiver.accuracy'), fixed(survey?.accuracy, 2, ' m')],
    ]),
    (surveyPercent !== null || survey !== null) &&
      html(
        'div',
        'gnss-time-survey',
        html('span', 'gnss-v-note', translate('time.receiver.survey')),
        html('div', 'gnss-time-progress', done),
        html('b', '', fixed(surveyPercent, 0, ' %') ?? translate('time.receiver.running')),
      ),
  );
}

export function serverPanel({ name, snapshot }: NodeSnapshot<TimeServerSnapshot>): HTMLElement {
  const { state, ntp, sock, shm, rootDispersion } = snapshot;
  const faults = faultsOf(snapshot).map(({ key, values }) => notice('bad', serverWords(`advice.${key}`, values)));
  const clients = [...(ntp?.clients ?? [])].sort((a, b) => a.secondsAgo - b.secondsAgo);
  const rows = clients
    .slice(0, MOST_CLIENTS)
    .map(({ address, answered, limited, secondsAgo }) =>
      row(
        address,
        html('span', 'gnss-v-note', translate('time.server.ago', { age: duration(Math.round(secondsAgo), 2) })),
        translate('time.server.answers', { number: answered }),
        limited > 0 && translate('time.server.limited', { number: limited }),
      ),
    );
  const dropped = Object.values(ntp?.dropped ?? {}).reduce((sum, number) => sum + number, 0);
  return html(
    'div',
    'gnss-time-server',
    heading(name || translate('time.server.title'), stateBadge(state)),
    ...faults,
    facts([
      [translate('time.server.port'), ntp?.listening ? String(ntp.port) : null],
      [translate('time.server.answered'), fixed(ntp?.answered, 0)],
      [translate('time.server.clients'), ntp && String(clients.length)],
      [translate('time.server.unsynchronized'), fixed(ntp?.unsynchronized || null, 0)],
      [translate('time.server.dropped'), fixed(dropped || null, 0)],
      [translate('time.server.dispersion'), rootDispersion === null ? null : duration(rootDispersion, 2)],
      [translate('time.server.samples', { output: 'SOCK' }), fixed(sock?.sent, 0)],
      [translate('time.server.samples', { output: 'SHM' }), fixed(shm?.sent, 0)],
    ]),
    ...rows,
    clients.length > MOST_CLIENTS &&
      html('div', 'gnss-v-note', translate('time.server.more', { number: clients.length - MOST_CLIENTS })),
  );
}
