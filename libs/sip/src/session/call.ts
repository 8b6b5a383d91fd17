import type { Credentials } from '../auth/digest.js';
import type { NegotiatedMedia } from '../sdp/audio.js';
import type { Endpoint } from '../transport/transport.js';

type Side = 'local' | 'remote';

export type CallEnd =
  /** An answered call was hung up. */
  | { readonly reason: 'hung_up'; readonly by: Side }
  /** The caller gave up before an answer. */
  | { readonly reason: 'canceled'; readonly by: Side }
  /** The callee refused with a status from 300 to 699. */
  | { readonly reason: 'rejected'; readonly by: Side; readonly status: number }
  /** Nothing came back for our INVITE. */
  | { readonly reason: 'timeout' }
  /** The peer never acknowledged our 200, so we sent BYE. */
  | { readonly reason: 'no_ack' }
  /** The peer's SDP answer was missing or unusable, so we sent BYE. */
  | { readonly reason: 'negotiation_failed' }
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
  /** Ends the call as its state requires. It may be called at any time, and more than once. */
  hangUp(): void;
}

export interface CallOptions {
  /** Where we receive RTP, as it goes in our SDP. */
  readonly localRtp: Endpoint;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** For answering a digest challenge to our INVITE or BYE. */
  readonly credentials?: Credentials | undefined;
}

export interface MediaHandler {
  /** Each completed offer and answer: early media, the answer, and any re-INVITE or UPDATE. */
  onMedia?(media: NegotiatedMedia): void;
}
