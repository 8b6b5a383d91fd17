import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

const DAY_MS = 86_400_000;

export interface CertificateFiles {
  readonly cert: string;
  readonly key: string;
}

export function certificateFiles(dataDir: string): CertificateFiles {
  return { cert: join(dataDir, 'sip-cert.pem'), key: join(dataDir, 'sip-key.pem') };
}

/** A self-signed certificate for SIP. Phones are told to trust it, so it is kept for as long as it will do. */
export async function ensureCertificate(files: CertificateFiles, ips: readonly string[]): Promise<void> {
  if (await stillServes(files, ips).catch(() => false)) return;
  const { generate } = await import('selfsigned');
  const altNames = [
    { type: 2 as const, value: 'localhost' },
    ...[...new Set(ips)].map((ip) => ({ type: 7 as const, ip })),
  ];
  const made = await generate([{ name: 'commonName', value: 'localhost' }], {
    keyType: 'ec',
    algorithm: 'sha256',
    notBeforeDate: new Date(Date.now() - DAY_MS),
    notAfterDate: new Date(Date.now() + 365 * DAY_MS),
    extensions: [
      { name: 'basicConstraints', cA: false },
      { name: 'subjectAltName', altNames },
    ],
  });
  await writeFile(files.key, made.private, { mode: 0o600 });
  await writeFile(files.cert, made.cert);
}

async function stillServes(files: CertificateFiles, ips: readonly string[]): Promise<boolean> {
  const certificate = new X509Certificate(await readFile(files.cert));
  return (
    certificate.checkPrivateKey(createPrivateKey(await readFile(files.key))) &&
    certificate.validToDate.getTime() > Date.now() + 30 * DAY_MS &&
    ips.every((ip) => certificate.checkIP(ip) !== undefined)
  );
}
