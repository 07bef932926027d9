import { checkNesting } from '../../../../src/model/nesting';
import type { ActionResult, View } from '../../feed-types';
import { actionRisk } from '../../../common/editor/command/actions';
import { parsePayload } from '../../../common/editor/command/payload-editor';
import { actionPart } from '../../../common/editor/command/request-parts';
import { translate as commandWords } from '../../../common/editor/command/words';
import { RequestError, sendAction } from '../api';
import { html } from '../common/elements';
import { button } from '../common/parts';
import { mayWrite, translate } from '../red';
import { AnswerList } from './answers';
import { Offer, ON_THE_LINK } from './offer';

const BLANK = { mode: 'action', topic: '', fields: '', action: 'readVersion', args: '', confirm: false };

/** A flow may do these unasked. By hand, on a receiver that serves time, one slip is too easy. */
const DISRUPTIONS: Record<string, string> = {
  hotStart: 'interrupts',
  warmStart: 'interrupts',
  coldStart: 'interrupts',
  setBaudRate: 'line',
  setProtocol: 'line',
  setConstellations: 'interrupts',
  setTimePulse: 'pulse',
  startSurvey: 'survey',
  disconnect: 'disconnect',
};

const needsFile = (action: string): boolean => action.startsWith('restore');

function warningFor(request: { action: string; args: string }): string | undefined {
  const disruption = DISRUPTIONS[request.action];
  const { danger, warning } = actionRisk(request);
  return (
    [disruption && translate(`control.warning.${disruption}`), danger ?? warning].filter(Boolean).join(' ') || undefined
  );
}

export function createControlView(container: HTMLElement): View {
  const form = actionPart(BLANK, false, () => prepare());
  const file = html('input', { type: 'file', accept: '.json,application/json' });
  const fileRow = html('label', 'gnss-sidebar-file', translate('control.file'), file);
  const warning = html('div');
  const tick = Object.assign(html('input', { type: 'checkbox' }), { onchange: enable });
  const confirmation = html('label', '', tick, html('span', '', commandWords('danger.confirm')));
  const danger = html('div', 'gnss-form-danger', warning, confirmation);
  const send = button('paper-plane', 'control.send', () => void submit());
  send.classList.add('primary');
  const readOnly = html('div', 'gnss-sidebar-locked', translate('control.readOnly'));
  const offer = new Offer();
  const answers = new AnswerList();
  let linkId: string | undefined;
  container.append(
    readOnly,
    offer.element,
    html('section', 'gnss-form', form.element[0], fileRow, danger, send),
    answers.element,
  );

  function enable(): void {
    const unconfirmed = warning.textContent !== '' && !tick.checked;
    send.disabled = linkId === undefined || !mayWrite() || unconfirmed;
    readOnly.hidden = mayWrite();
  }

  function prepare(text = warningFor(form.read())): void {
    fileRow.hidden = !needsFile(form.read().action);
    danger.hidden = text === undefined;
    warning.textContent = text ?? '';
    tick.checked = false;
    enable();
  }

  async function perform(id: string, action: string, typed: string, confirm: boolean): Promise<ActionResult> {
    const invalid = (message: string): ActionResult => ({ failure: { code: 'invalid', message } });
    try {
      const text = needsFile(action) ? await file.files?.[0]?.text() : typed;
      const args = text === undefined ? undefined : parsePayload(text);
      if (!args) return invalid(needsFile(action) ? translate('control.noFile') : commandWords('invalid.json'));
      checkNesting('The JSON', args);
      return await sendAction(id, { action, args, confirm, askFirst: true });
    } catch (error) {
      const mayNotMove = error instanceof RequestError && error.forbidden && action === 'connect';
      return invalid(mayNotMove ? translate('control.mayNotMove') : (error as Error).message);
    }
  }

  async function submit(): Promise<void> {
    if (linkId === undefined) return;
    const { action, args } = form.read();
    const confirm = tick.checked;
    // A confirmation is good for one sending.
    prepare();
    const settle = answers.add(action);
    const result = await perform(linkId, action, args, confirm);
    settle(result);
    const unconfirmed = 'failure' in result && result.failure.code === 'unconfirmed';
    if (unconfirmed && form.read().action === action) prepare(result.failure.message);
  }

  form.element.on('input change', () => {
    if ((warningFor(form.read()) ?? '') !== warning.textContent) prepare();
  });
  form.offerOnly((action) => ON_THE_LINK.includes(action));
  prepare();
  return {
    update({ link, actions }) {
      linkId = link && link.status !== 'removed' ? link.id : undefined;
      const offered = offer.follow(linkId, actions);
      form.offerOnly((action) => offered.includes(action));
      enable();
    },
  };
}
