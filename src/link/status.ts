import type { ActionName } from '../model/actions';
import type { MakerName } from '../protocols/makers';
import type { FaultCause, LineSettings } from './transport';

/** How an open connection is doing. */
export type StreamState = 'listening' | 'searching' | 'no-bytes' | 'no-frames' | 'no-fix' | 'fix';

export type LinkState = 'connecting' | StreamState | FaultCause | 'bad-settings' | 'released';

export interface ReceiverStatus {
  /** As the receiver has shown them, or null. */
  maker: string | null;
  model: string | null;
  firmware: string | null;
  /** Whose commands its actions use. */
  commandSet: MakerName;
  /** No maker answered, and the user has named none. */
  guessed: boolean;
  actions: ActionName[];
}

export type OfferedActions = ActionName[] | 'unknown-maker' | 'read-only' | 'not-connected';

export interface LinkStatus {
  state: LinkState;
  /** For a fault or bad settings, the cause in full; else the path or address. */
  detail: string;
  /** Serial ports: the settings in use, or being tried. */
  line?: LineSettings;
  /** Of the latest frame. */
  protocol?: string;
  /** Once its maker is known, chosen or guessed. */
  receiver?: ReceiverStatus;
  /** With `fix`. */
  mode?: '2d' | '3d';
  /** With `fix`: how many it used, or null where the receiver does not say. */
  satellites?: number | null;
}
