import { createPublicKey, verify } from 'node:crypto';
import { z } from 'zod';
import { MINUTE_MS, Refusal, SECOND_MS } from '#platform';
import {
  badSignature,
  type CallbackRequest,
  type Callbacks,
  type CarrierEvent,
  parseObject,
} from '../facets/callbacks.js';

const TOLERANCE_MS = 5 * MINUTE_MS;

const Envelope = z.object({
  data: z.object({ event_type: z.string(), payload: z.record(z.string(), z.unknown()) }),
});

/** Telnyx signs `timestamp|body` with Ed25519. */
export function telnyxCallbacks(publicKey: string): Callbacks {
  const x = Buffer.from(publicKey, 'base64').toString('base64url');

  const read = ({ headers, body }: CallbackRequest, now: Date): CarrierEvent => {
    const timestamp = String(headers['telnyx-timestamp']);
    const signature = Buffer.from(String(headers['telnyx-signature-ed25519']), 'base64');
    const key = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } });
    if (!verify(null, Buffer.concat([Buffer.from(`${timestamp}|`), body]), key, signature)) {
      throw badSignature('its signature does not match the public key');
    }
    if (!(Math.abs(now.getTime() - Number(timestamp) * SECOND_MS) <= TOLERANCE_MS)) {
      throw badSignature('its timestamp is more than 5 minutes from now');
    }
    const event = Envelope.safeParse(parseObject(body)).data?.data;
    if (!event) throw Refusal.invalid('body', 'must be an event with data.event_type and data.payload');
    const { event_type: type, payload } = event;
    const reference = type.startsWith('number_order.') ? payload.customer_reference : undefined;
    return { type, payload, purchaseReference: typeof reference === 'string' ? reference : undefined };
  };
  return { read: (request, now) => Promise.resolve().then(() => read(request, now)) };
}
