// Through jQuery, to which the editor adds its root path and the user's token.
import type { ActionResult, Feed } from '../feed-types';
import type { ZonesFeed } from '../fleet-types';
import type { TimeDay } from '../time-day';
import { translate } from './red';

const FEED_TIMEOUT_MS = 10_000;

export class RequestError extends Error {
  readonly forbidden: boolean;

  constructor({ status, statusText, responseJSON }: JQuery.jqXHR) {
    const stated = (responseJSON as { message?: string } | undefined)?.message;
    super(stated ?? (status === 0 ? translate('shell.noAnswer') : `${status} ${statusText}`));
    this.forbidden = status === 401;
  }
}

function request<Result>(settings: JQuery.AjaxSettings): Promise<Result> {
  return new Promise((resolve, reject) => {
    void $.ajax({ ...settings, success: resolve, error: (xhr) => reject(new RequestError(xhr)) });
  });
}

const linkUrl = (id: string, rest: string): string => `gnss/links/${encodeURIComponent(id)}/${rest}`;

export const fetchFeed = (query: { link: string; view: string; after: number }): Promise<Feed> =>
  request({ url: 'gnss/feed', data: query, dataType: 'json', timeout: FEED_TIMEOUT_MS });

export const fetchZones = (): Promise<ZonesFeed> =>
  request({ url: 'gnss/map/zones', dataType: 'json', timeout: FEED_TIMEOUT_MS });

export type DayQuery = { clock: string; link: string };

export const fetchDay = (query: DayQuery): Promise<TimeDay> =>
  request({ url: 'gnss/day', data: query, dataType: 'json', timeout: FEED_TIMEOUT_MS });

export const fetchDayCsv = (query: DayQuery): Promise<Blob> =>
  request({ url: 'gnss/day.csv', data: query, xhrFields: { responseType: 'blob' } });

export const sendAction = (
  id: string,
  body: { action: string; args: object; confirm: boolean; askFirst: boolean },
): Promise<ActionResult> =>
  request({ method: 'POST', url: linkUrl(id, 'action'), contentType: 'application/json', data: JSON.stringify(body) });

export const identifyReceiver = (id: string): Promise<ActionResult> =>
  request({ method: 'POST', url: linkUrl(id, 'identify') });

export const startRecording = (id: string): Promise<void> => request({ method: 'POST', url: linkUrl(id, 'recording') });

export const stopRecording = (id: string): Promise<void> =>
  request({ method: 'POST', url: linkUrl(id, 'recording/stop') });

export const discardRecording = (id: string): Promise<void> =>
  request({ method: 'DELETE', url: linkUrl(id, 'recording') });

export const fetchRecording = (id: string): Promise<Blob> =>
  request({ url: linkUrl(id, 'recording'), xhrFields: { responseType: 'blob' } });
