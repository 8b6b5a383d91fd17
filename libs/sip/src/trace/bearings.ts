import { unlessMalformed } from '../message/errors.js';
import { SipRequest } from '../message/message.js';
import type { SeenMessage } from '../transport/transport-layer.js';

/** Where a message stands in a call, from our side. A tag that is not there yet is ''. */
export interface Bearings {
  readonly localTag: string;
  readonly remoteTag: string;
  /** Of the request, or of the one that a response is for. */
  readonly method: string;
}

/** An INVITE outside any dialog. */
export function opensCall({ message }: SeenMessage): boolean {
  return message instanceof SipRequest && message.method === 'INVITE' && message.toTag === '';
}

/** Undefined for our 400 to a request that is too malformed to place. */
export function bearingsOf({ direction, message }: SeenMessage): Bearings | undefined {
  return unlessMalformed(() => {
    const { fromTag, toTag, cseq } = message;
    const weAsked = message instanceof SipRequest === (direction === 'sent');
    const [localTag, remoteTag] = weAsked ? [fromTag, toTag] : [toTag, fromTag];
    return { localTag, remoteTag, method: cseq.method };
  });
}
