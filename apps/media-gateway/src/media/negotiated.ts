import type { Endpoint, SrtpSuite } from '#rtp';

/** What an offer and its answer agreed for one RTP leg. The directions are ours. */
export interface Negotiated {
  readonly remote: Endpoint;
  /** Send nothing to the addresses in the SDP, which cannot be trusted, but only to where the peer is heard. */
  readonly awaitsPeer?: boolean;
  readonly rtcp: Endpoint | 'mux';
  /** Each key is followed by its salt. */
  readonly srtp:
    { readonly suite: SrtpSuite; readonly localKey: Uint8Array; readonly remoteKey: Uint8Array } | undefined;
  readonly codec: 'PCMU' | 'PCMA';
  readonly payloadType: number;
  readonly dtmfPayloadType: number | undefined;
  /** The type that we named, which is heard too if the peer's answer gave another. */
  readonly ownDtmfPayloadType?: number | undefined;
  readonly ptimeMs: number;
  readonly sending: boolean;
  readonly receiving: boolean;
}
