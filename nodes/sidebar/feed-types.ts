// What passes between the sidebar and its routes.
import type { Answer, FailureCode } from '../../src/link/commands/answer';
import type { LinkStatus, OfferedActions } from '../../src/link/status';
import type { ReceiverView } from '../../src/model/views';
import type { DecoderCounts } from '../../src/stream/decoder';
import type { DisciplineSnapshot } from '../discipline/node';
import type { TimeServerSnapshot } from '../time-server/server';
import type { FleetFeed } from './fleet-types';

export interface RecordingSummary {
  state: 'running' | 'stopped' | 'full';
  bytes: number;
  fileName: string;
}

export interface LinkSummary {
  id: string;
  name: string;
  /** A link that was removed is listed for as long as it has a recording. */
  status: LinkStatus | 'unused' | 'removed';
  recording: RecordingSummary | null;
}

export interface TopicRate {
  /** Null stands for all topics beyond the limit. */
  topic: string | null;
  count: number;
  /** Null during the first second. */
  perSecond: number | null;
}

export interface ListedMessage {
  sequence: number;
  /** Unix time in milliseconds. */
  at: number;
  topic: string;
  payload: unknown;
  /** Null for a fix, which has no frame. */
  hex: string | null;
}

export interface Traffic {
  topics: TopicRate[];
  bytesPerSecond: number | null;
  counts: DecoderCounts | null;
  messages: ListedMessage[];
  /** How many came after the caller's last one and are no longer held. */
  missed: number;
}

export interface NodeSnapshot<Snapshot> {
  id: string;
  name: string;
  snapshot: Snapshot;
}

export interface Feed {
  links: LinkSummary[];
  /** The one that was asked for, or else the first in use. */
  link: LinkSummary | null;
  receiver: ReceiverView | null;
  actions: OfferedActions;
  hasTimeNodes: boolean;
  /** These two are filled for the Time view only. */
  clocks: NodeSnapshot<DisciplineSnapshot>[];
  servers: NodeSnapshot<TimeServerSnapshot>[];
  /** For the Traffic view only. */
  traffic: Traffic | null;
  /** For the Fleet view only. */
  fleet: FleetFeed | null;
  /** Changes with the zones, which have their own route. */
  zonesVersion: string;
}

export type ActionResult = { answer: Answer } | { failure: { code: FailureCode | 'invalid'; message: string } };

export interface View {
  update(feed: Feed): void;
  /** What it adds to the request for its feed. */
  query?(): object;
  close?(): void;
}
