import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createSecureContext, type SecureContext } from 'node:tls';

/** What we show on TLS and WSS. */
export class Certificate {
  context: SecureContext;

  constructor(
    private readonly certFile: string,
    private readonly keyFile: string,
  ) {
    this.context = createSecureContext({ cert: readFileSync(certFile), key: readFileSync(keyFile) });
  }

  /** Picks up a renewal. If the files are not a pair, it rejects and the old certificate stays. */
  async reload(): Promise<void> {
    const [cert, key] = await Promise.all([readFile(this.certFile), readFile(this.keyFile)]);
    this.context = createSecureContext({ cert, key });
  }
}
