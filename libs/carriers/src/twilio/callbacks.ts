import { parse } from 'node:querystring';
import { badSignature, type Callbacks, parseObject } from '../facets/callbacks.js';

/**
 * Twilio signs the URL that it called, with a form's fields after it. For JSON it puts a hash of the
 * body in the URL. So nothing can be verified without the public address.
 */
export function twilioCallbacks(authToken: string, callbackUrl: string | null): Callbacks | undefined {
  if (callbackUrl === null) return undefined;
  return {
    async read({ headers, query, body }) {
      const { default: sdk } = await import('twilio');
      const signature = String(headers['x-twilio-signature']);
      const url = callbackUrl + query;
      const form = headers['content-type']?.startsWith('application/json')
        ? undefined
        : { ...parse(body.toString()) };
      const isSigned = form
        ? sdk.validateRequest(authToken, signature, url, form)
        : sdk.validateRequestWithBody(authToken, signature, url, body.toString());
      if (!isSigned) throw badSignature('its signature does not match the auth token and the callback URL');
      return { type: null, payload: form ?? parseObject(body) };
    },
  };
}
