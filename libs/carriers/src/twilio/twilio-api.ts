import type twilio from 'twilio';
import type { Link } from '../accounts/link.js';
import { CarrierError } from '../carrier-error.js';

export interface TwilioConfig {
  readonly accountSid: string;
  readonly authToken: string;
  /** The Elastic SIP trunk to which the numbers' calls are sent. */
  readonly trunkSid: string;
  readonly messagingServiceSid: string | null;
}

/** The way to the Twilio SDK, which is loaded when it is first needed. */
export class TwilioApi {
  private client?: twilio.Twilio;

  constructor(
    readonly config: TwilioConfig,
    readonly link: Link,
  ) {}

  /** Whatever goes wrong in `request` is thrown as a `CarrierError`. */
  async call<Result>(request: (client: twilio.Twilio) => PromiseLike<Result>): Promise<Result> {
    const { default: sdk } = await import('twilio');
    this.client ??= this.connect(sdk);
    try {
      return await request(this.client);
    } catch (error) {
      if (error instanceof CarrierError) throw error;
      // The SDK has more than one class for an error reply.
      const { status, code, message } = error as { status?: unknown; code?: number; message?: string };
      if (typeof status !== 'number') throw CarrierError.ofSilence(error);
      throw CarrierError.ofReply(status, message ?? 'No details', code?.toString());
    }
  }

  private connect(sdk: typeof twilio): twilio.Twilio {
    const { baseUrl, timeoutMs } = this.link;
    const httpClient = new sdk.RequestClient({ timeout: timeoutMs, autoRetry: false });
    if (baseUrl !== null) {
      // The SDK has a host for each product, and follows page links. Every request passes here.
      const send = httpClient.request.bind(httpClient);
      httpClient.request = (options) => {
        const { pathname, search } = new URL(options.uri);
        return send({ ...options, uri: baseUrl + pathname + search });
      };
    }
    return new sdk.Twilio(this.config.accountSid, this.config.authToken, { httpClient });
  }
}
