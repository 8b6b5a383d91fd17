import { DtlsClient, ProtectionProfileAes128CmHmacSha1_80 } from 'werift';
import { expect, test, vi } from 'vitest';
import { createIdentity, DtlsHandshake, type Identity } from './dtls-handshake.js';

const [ours, theirs, another] = await Promise.all([createIdentity(), createIdentity(), createIdentity()]);

/** A client that shows `identity` to a server that was promised `theirs`. Each datagram arrives `copies` times. */
function shake(identity: Identity, copies = 1) {
  const transport: any = {
    send: (datagram: Buffer) => {
      for (let i = 0; i < copies; i++) setImmediate(() => server.receive(datagram));
      return Promise.resolve();
    },
  };
  const client = new DtlsClient({
    ...identity,
    signatureHash: { hash: 4, signature: 3 },
    transport,
    srtpProfiles: [ProtectionProfileAes128CmHmacSha1_80],
    extendedMasterSecret: true,
  });
  const outcome = Promise.withResolvers<any>();
  const onClosed = vi.fn();
  const promised = [{ hash: 'sha256', hex: theirs.fingerprint.replaceAll(':', '').toLowerCase() }];
  const server = new DtlsHandshake(ours, promised, {
    send: (datagram) => setImmediate(() => transport.onData(datagram)),
    onSecured: outcome.resolve,
    onFailed: outcome.resolve,
    onClosed,
  });
  client.connect().catch(() => undefined);
  return { client, server, onClosed, outcome: outcome.promise };
}

test.each([1, 2])('both sides come to the same keys when each datagram arrives %i times', async (copies) => {
  const { client, outcome } = shake(theirs, copies);

  const { remote } = await outcome;

  const { localKey, localSalt } = client.extractSessionKeys(16, 14);
  expect(remote).toEqual(Buffer.concat([localKey, localSalt]));
});

test('another certificate is refused, and so is the right one without its key', async () => {
  expect(await shake(another).outcome).toBe("The certificate is not the offer's");
  expect(await shake({ ...theirs, key: another.key }).outcome).toContain('does not hold the key');
});

test('rubbish and an alert that is not encrypted close nothing', async () => {
  const { server, onClosed, outcome } = shake(theirs);
  server.receive(Buffer.of(22, 1));
  expect(await outcome).toHaveProperty('local');

  for (const epoch of [0, 1]) server.receive(Buffer.of(21, 254, 253, 0, epoch, 0, 0, 0, 0, 0, 9, 0, 2, 1, 0));

  expect(onClosed).not.toHaveBeenCalled();
});
