import type { Condition } from '../../../../src/timing/discipline/alarms';
import { ALMANAC_SECONDS } from '../../../../src/timing/discipline/second-check';
import { translator } from '../../../common/editor/translate';
import { alarmWords, reasonWords } from '../../../common/timing-words';
import { signedDuration } from '../common/format';
import { translate } from '../red';

const ADVISED = ['second-unconfirmed', 'leap-table-expired'];

const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const alarmText = (name: string): string => capital(alarmWords(name, translator('gnss-discipline')));

export const reasonText = (reason: string): string => reasonWords(reason, translator('gnss-pps'));

export function conditionText({ name, about, reason, seconds }: Condition): string {
  const detail = seconds === undefined ? reason && reasonText(reason) : signedDuration(seconds, 4);
  const advice = ADVISED.includes(name) && translate(`time.advice.${name}`, { minutes: ALMANAC_SECONDS / 60 });
  return [about && `${about}: `, alarmText(name), detail && ` (${detail})`, advice && `. ${advice}`]
    .filter(Boolean)
    .join('');
}

/** A receiver can send a mode that has no name. */
export const modeText = (mode: string): string => translate(`time.mode.${mode}`, { defaultValue: mode });

export const crossCheckText = (code: string | null, problem: string): string =>
  translate(`time.crossCheck.${code}`, { defaultValue: problem });
