import type { OfferedActions } from '../../../../src/link/status';
import { asError } from '../../../../src/model/errors';
import { identifyReceiver } from '../api';
import { html } from '../common/elements';
import { button, note } from '../common/parts';
import { mayWrite, translate } from '../red';

export const ON_THE_LINK = ['connect', 'disconnect'];

/** Which of one link's actions the form offers, and above it, why those are not more. */
export class Offer {
  private readonly why = note();
  private readonly failure = html('div', 'gnss-sidebar-error');
  private readonly ask = button('search', 'control.identify', () => void this.identify());
  readonly element = html('div', 'gnss-sidebar-offer', this.why, this.ask, this.failure);
  private linkId: string | undefined;
  private known: string[] = [];
  private isAsking = false;

  constructor() {
    this.element.hidden = true;
  }

  /** The actions to offer. They outlast a restart or a dropped connection, so that a half-filled form stays. */
  follow(linkId: string | undefined, actions: OfferedActions): string[] {
    if (Array.isArray(actions)) {
      this.known = actions;
      this.failure.textContent = '';
    } else {
      if (actions === 'read-only') this.known = [];
      this.why.textContent = translate(`control.offer.${actions}`);
    }
    this.linkId = linkId;
    this.element.hidden = Array.isArray(actions);
    this.ask.hidden = actions !== 'unknown-maker';
    this.ask.disabled = this.isAsking || !mayWrite();
    return [...this.known, ...ON_THE_LINK];
  }

  private async identify(): Promise<void> {
    const { linkId } = this;
    if (linkId === undefined) return;
    this.isAsking = this.ask.disabled = true;
    const failure = await identifyReceiver(linkId).then(
      (result) => ('failure' in result ? result.failure.message : ''),
      (error) => asError(error).message,
    );
    this.isAsking = false;
    this.failure.textContent = failure;
  }
}
