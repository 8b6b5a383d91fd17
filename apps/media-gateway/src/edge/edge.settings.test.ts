import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readSettings } from '#platform';
import { expect, onTestFinished, test } from 'vitest';
import { certificateFor } from '../../../../test/support/certificate.js';
import { GatewaySettings } from '../gateway.settings.js';
import { EdgeSettings } from './edge.settings.js';

test('by default only UDP and TCP are open', () => {
  expect(readSettings({}, EdgeSettings)).toMatchObject({
    sipPort: 5060,
    wsPort: undefined,
    secure: undefined,
  });
});

test.each([
  [{ SIP_WSS_PORT: '5063' }, 'SIP_TLS_CERT_FILE is not set'],
  [{ SIP_TLS_CERT_FILE: 'absent.pem', SIP_TLS_KEY_FILE: 'absent.pem' }, 'absent.pem'],
  [{ SIP_DNS_SERVERS: '127.0.0.1:53, localhost' }, 'SIP_DNS_SERVERS'],
  [{ SIP_DIGEST_ALGORITHMS: 'md5,sha1' }, 'SIP_DIGEST_ALGORITHMS'],
  [{ SIP_REALM: 'a"b' }, 'SIP_REALM'],
])('%o is refused by name', (env, problem) => {
  expect(() => readSettings(env, EdgeSettings)).toThrow(problem);
});

test('IPv6 needs an address that peers can reach', () => {
  expect(() => readSettings({ HOST_IPV6: '::' }, GatewaySettings)).toThrow('ADVERTISED_IPV6');
  expect(readSettings({ HOST_IPV6: '::1' }, GatewaySettings).advertised).toEqual({
    4: '127.0.0.1',
    6: '::1',
  });
});

test('a renewed certificate is taken up once both of its files are in place', async () => {
  const dir = await mkdtemp(join(tmpdir(), 'certificate-'));
  onTestFinished(() => rm(dir, { recursive: true }));
  const env = { SIP_TLS_CERT_FILE: join(dir, 'cert'), SIP_TLS_KEY_FILE: join(dir, 'key') };
  const [first, renewed] = [await certificateFor('sip.test'), await certificateFor('sip.test')];
  await Promise.all([
    writeFile(env.SIP_TLS_CERT_FILE, first.cert),
    writeFile(env.SIP_TLS_KEY_FILE, first.key),
  ]);
  const { certificate } = readSettings(env, EdgeSettings).secure!;
  const shown = certificate.context;

  await writeFile(env.SIP_TLS_CERT_FILE, renewed.cert);
  await expect(certificate.reload()).rejects.toThrow('mismatch');
  expect(certificate.context).toBe(shown);
  await writeFile(env.SIP_TLS_KEY_FILE, renewed.key);
  await certificate.reload();
  expect(certificate.context).not.toBe(shown);
});
