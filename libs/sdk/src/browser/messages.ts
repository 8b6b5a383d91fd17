/** A participant's `access`, or the reply of POST /v1/browser-tokens. */
export interface Access {
  readonly url: string;
  readonly token: string;
}

export interface Participant {
  readonly id: string;
  readonly transport: 'pstn' | 'sip' | 'webrtc';
  /** Null for the others, in a call that a publishable key started. */
  readonly identity: string | null;
  /** As in the API: `connecting`, `ringing`, `in_progress`, `busy` and so on. */
  readonly status: string;
  /** By the API. */
  readonly muted: boolean;
  readonly on_hold: boolean;
}

export interface Ring {
  readonly call_id: string;
  readonly participant_id: string;
  readonly from: string;
  readonly caller_name: string | null;
  readonly token: string;
}

export type FromGateway =
  | { type: 'joined'; call_id: string; participant_id: string; ice_servers: RTCIceServer[] }
  | { type: 'answer'; sdp: string; id: number }
  | { type: 'roster'; participants: Participant[] }
  | { type: 'digit'; digit: string }
  | { type: 'ended'; reason: string }
  | { type: 'online'; identity: string; expires_in_ms: number }
  | ({ type: 'incoming' } & Ring)
  | { type: 'canceled'; participant_id: string; reason: string }
  | { type: 'pong' }
  | { type: 'error'; code: string; message: string };

export type ToGateway =
  | { type: 'join'; token: string; session: string; resume: boolean }
  | { type: 'offer'; sdp: string; id: number }
  | { type: 'online'; token: string }
  | { type: 'decline'; participant_id: string }
  | { type: 'hangup' | 'ping' };

/** Whether to connect again after this error. */
export function isPassing(code: string): boolean {
  return code === 'service_unavailable' || code === 'rate_limited';
}
