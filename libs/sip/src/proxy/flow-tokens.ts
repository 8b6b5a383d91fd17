import { Signer } from '../auth/signer.js';
import type { Hop } from '../transport/hop.js';
import type { Flow } from '../transport/transport.js';

const PREFIX = 'flow.';

/** Where a message that bears the token may go. */
export interface Passage {
  readonly to: Hop & Flow;
  /** The one address that may use it. */
  readonly from?: string | undefined;
}

type Fields = [Flow['transport'], address: string, port: number, reusePort: number, from: string];

/** RFC 5626 §5.2: a flow, written so that only we could have written it. */
export class FlowTokens {
  private readonly signer: Signer;

  constructor(
    secret: Uint8Array | undefined,
    /** Agents may share a secret, and each must take only its own tokens. */
    private readonly owner: string,
  ) {
    this.signer = new Signer(secret);
  }

  static isToken(text: string | undefined): text is string {
    return text?.startsWith(PREFIX) ?? false;
  }

  /** The token reads back only for the same `purpose`. */
  write({ to, from = '' }: Passage, purpose: string): string {
    const fields: Fields = [to.transport, to.address, to.port, to.reuse?.port ?? 0, from];
    // Hex, since a peer may change the case of a parameter.
    return (
      PREFIX + this.signer.sign(Buffer.from(fields.join(' ')).toString('hex'), `${this.owner} ${purpose}`)
    );
  }

  read(token: string, purpose: string): Passage | undefined {
    const hex = this.signer.read(token.slice(PREFIX.length).toLowerCase(), `${this.owner} ${purpose}`);
    if (hex === undefined) return undefined;
    const [name, address = '', port, reusePort, from] = Buffer.from(hex, 'hex').toString().split(' ');
    const flow = { transport: name as Flow['transport'], address, port: Number(port) };
    const way = reusePort === '0' ? { existingOnly: true } : { reuse: { ...flow, port: Number(reusePort) } };
    return { to: { ...flow, ...way }, from: from === '' ? undefined : from };
  }
}
