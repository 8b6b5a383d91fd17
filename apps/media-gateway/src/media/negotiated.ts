import type { Endpoint } from '#rtp';

/** What an offer and its answer agreed for one RTP leg. The directions are ours. */
export interface Negotiated {
  readonly remote: Endpoint;
  readonly codec: 'PCMU' | 'PCMA';
  readonly payloadType: number;
  readonly dtmfPayloadType: number | undefined;
  readonly ptimeMs: number;
  readonly sending: boolean;
  readonly receiving: boolean;
}
