import type { Credentials } from '../auth/digest.js';
import type { Uri } from '../message/uri.js';
import type { NegotiatedMedia } from '../sdp/audio.js';
import type { CodecOptions } from '../sdp/formats.js';
import type { Endpoint } from '../transport/transport.js';

type Side = 'local' | 'remote';

export type CallEnd =
  /** An answered call was hung up. */
  | { readonly reason: 'hung_up'; readonly by: Side }
  /** The caller gave up before an answer. */
  | { readonly reason: 'canceled'; readonly by: Side }
  /** The callee refused with a status from 300 to 699. A peer's 3xx has `contacts`, the best first. */
  | { readonly reason: 'rejected'; readonly by: Side; readonly status: number; readonly contacts?: Uri[] }
  /** Nothing came back for our INVITE. */
  | { readonly reason: 'timeout' }
  /** The peer never acknowledged our answer, or a provisional response that it wanted sent reliably. */
  | { readonly reason: 'no_ack' }
  /** The peer's first SDP answer was missing or unusable, so we sent BYE. */
  | { readonly reason: 'negotiation_failed' }
  /** The peer of an established call is gone: the session timer ran out, or a refresh or its ACK failed. */
  | { readonly reason: 'session_expired' }
  /** Our INVITE could not be sent, or its host name did not resolve. */
  | { readonly reason: 'transport_error'; readonly error: Error }
  /** The user agent was closed. */
  | { readonly reason: 'closed' };

export interface Call {
  readonly callId: string;
  /**
   * Resolves once and never rejects. It does not wait for the peer: a BYE or a CANCEL is seen through in the
   * background. No handler runs after it.
   */
  readonly ended: Promise<CallEnd>;
  /**
   * Ends the call as its state requires. It may be called at any time, and more than once. `answeredElsewhere` keeps a
   * phone that is still ringing from showing a missed call.
   */
  hangUp(options?: { answeredElsewhere?: boolean }): void;
  /** The dialog's tags, once the call is answered. */
  readonly tags: { readonly local: string; readonly remote: string } | undefined;
  /** These three go out in the order they were asked for, and resolve false on any failure. */
  hold(): Promise<boolean>;
  resume(): Promise<boolean>;
  /** One of 0-9, *, # and A-D, in an INFO. */
  sendDigit(digit: string, durationMs: number): Promise<boolean>;
}

export interface CallOptions extends CodecOptions {
  /** Where we receive RTP, as it goes in our SDP. */
  readonly localRtp: Endpoint;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** For answering a digest challenge to any of our requests. */
  readonly credentials?: Credentials | undefined;
  /** Offer SRTP and insist on it. Either way, an offer with usable keys is answered with SRTP. */
  readonly srtp?: boolean | undefined;
  /** Whatever the peer's Contact and Record-Route say, requests go only to the flow that it is on. */
  readonly pinned?: boolean | undefined;
}

/** The dialog that a transfer's target is to give up (RFC 3891). `toTag` is the target's own tag. */
export interface Replaces {
  readonly callId: string;
  readonly toTag: string;
  readonly fromTag: string;
}

/** A REFER. It waits for `refuse` or `accept`, and gets 500 once its sender would have given up. */
export interface Referral {
  readonly target: Uri;
  readonly replaces: Replaces | undefined;
  /** Answers the REFER with a status from 400 to 699. */
  refuse(status: number): void;
  /** Answers 202, and reports that the target is being tried. */
  accept(): void;
  /** Reports the target's final status. Resolves when the peer has heard it or never will. */
  finish(status: number): Promise<void>;
}

export interface CallHandlers {
  /** Each completed offer and answer: early media, the answer, and any re-INVITE or UPDATE. */
  onMedia?(media: NegotiatedMedia): void;
  /** A digit in an INFO. */
  onDigit?(digit: string, durationMs: number | undefined): void;
  /** Without it, a REFER gets 403. */
  onRefer?(referral: Referral): void;
}
