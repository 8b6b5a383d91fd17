import { createSecureContext } from 'node:tls';
import { generate } from 'selfsigned';

/** A self-signed certificate for a name and for loopback. `cert` is also the authority to trust it by. */
export async function certificateFor(name: string) {
  const { cert, private: key } = await generate([{ name: 'commonName', value: name }], {
    keyType: 'ec',
    algorithm: 'sha256',
    extensions: [
      {
        name: 'subjectAltName',
        altNames: [
          { type: 2, value: name },
          { type: 7, ip: '127.0.0.1' },
          { type: 7, ip: '::1' },
        ],
      },
    ],
  });
  const context = createSecureContext({ cert, key });
  return { cert, key, certificate: () => context };
}
