import type Telnyx from 'telnyx';
import type { Link } from '../accounts/link.js';
import { CarrierError } from '../carrier-error.js';

export interface TelnyxConfig {
  readonly apiKey: string;
  /** The account's Ed25519 key for callbacks, in base64. */
  readonly publicKey: string;
  /** The SIP connection to which the numbers' calls are sent. */
  readonly connectionId: string;
  readonly messagingProfileId: string | null;
}

interface ErrorBody {
  readonly errors?: readonly { code?: string | number; title?: string; detail?: string }[];
}

/** The way to the Telnyx SDK, which is loaded when it is first needed. */
export class TelnyxApi {
  private client?: Telnyx;

  constructor(
    readonly config: TelnyxConfig,
    readonly link: Link,
  ) {}

  /** Whatever goes wrong in `request` is thrown as a `CarrierError`. */
  async call<Result>(request: (client: Telnyx) => PromiseLike<Result>): Promise<Result> {
    const { Telnyx: Client, APIError } = await import('telnyx');
    this.client ??= new Client({
      apiKey: this.config.apiKey,
      baseURL: `${this.link.baseUrl ?? 'https://api.telnyx.com'}/v2`,
      timeout: this.link.timeoutMs,
      // The SDK would repeat a POST with no idempotency key, and so order twice.
      maxRetries: 0,
      logLevel: 'off',
      // The SDK's own time-out ends when the headers arrive, and would let a body hang for ever.
      fetch: (url, init) => fetch(url, { ...init, signal: AbortSignal.timeout(this.link.timeoutMs) }),
    });
    try {
      return await request(this.client);
    } catch (error) {
      if (error instanceof CarrierError) throw error;
      if (!(error instanceof APIError) || typeof error.status !== 'number')
        throw CarrierError.ofSilence(error);
      const [first] = (error.error as ErrorBody | undefined)?.errors ?? [];
      throw CarrierError.ofReply(
        error.status,
        first?.detail ?? first?.title ?? 'No details',
        first?.code?.toString(),
      );
    }
  }
}
