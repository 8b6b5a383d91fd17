import { createHash, verify, X509Certificate } from 'node:crypto';
import {
  CipherContext,
  DtlsServer,
  HashAlgorithm,
  NamedCurveAlgorithm,
  ProtectionProfileAes128CmHmacSha1_80,
  SignatureAlgorithm,
} from 'werift';
import type { Fingerprint } from './protocol.js';

const SIGNATURE = { signature: SignatureAlgorithm.ecdsa_3, hash: HashAlgorithm.sha256_4 };
const KEY_BYTES = 16;
const SALT_BYTES = 14;
/** A handshake takes three. This leaves room for every retransmission, and bounds the work that one can cause. */
const MAX_DATAGRAMS = 100;
const MAX_MESSAGE_BYTES = 16 * 1024;

// RFC 6347 §4.1. A record is: type (1) | version (2) | epoch (2) | sequence number (6) | length (2) | body
const RECORD_HEADER_BYTES = 13;
const ALERT = 21;
const CLOSE_NOTIFY = 0;
const FATAL = 2;

// RFC 5246 §7.4.
const CLIENT_HELLO = 1;
const CERTIFICATE_VERIFY = 15;
const FINISHED = 20;
/** In a ClientHello, the session id follows the version and the random, and the cookie follows that. */
const SESSION_ID_AT = 34;
/** In a CertificateVerify, the signature follows its algorithm and its length. */
const SIGNATURE_AT = 4;

type HandshakeMessage = Parameters<DtlsServer['onHandleHandshakes']>[0][number];

export interface Identity {
  readonly cert: string;
  readonly key: string;
  readonly fingerprint: string;
}

/** Each is a master key followed by its salt. */
export interface SrtpKeys {
  readonly local: Buffer;
  readonly remote: Buffer;
}

interface Handlers {
  send(datagram: Buffer): void;
  onSecured(keys: SrtpKeys): void;
  onClosed(): void;
  onFailed(why: string): void;
}

export async function createIdentity(): Promise<Identity> {
  const { certPem, keyPem } = await CipherContext.createSelfSignedCertificateWithKey(
    SIGNATURE,
    NamedCurveAlgorithm.secp256r1_23,
  );
  return { cert: certPem, key: keyPem, fingerprint: new X509Certificate(certPem).fingerprint256 };
}

/**
 * The server's side of DTLS-SRTP (RFC 5764), on werift. werift does not check that a client holds the key of its
 * certificate, lets a later message overrule an earlier one, and believes alerts that are not encrypted. Those three
 * are seen to here.
 */
export class DtlsHandshake {
  readonly #server: DtlsServer;
  readonly #seen = new Set<number>();
  readonly #transport;
  #hasCookie = false;
  #isSecured = false;
  #datagrams = 0;

  constructor(
    { cert, key }: Identity,
    private readonly fingerprints: readonly Fingerprint[],
    private readonly handlers: Handlers,
  ) {
    const address = { address: '', port: 0, family: '' };
    const send = (datagram: Buffer): Promise<void> => {
      handlers.send(datagram);
      return Promise.resolve();
    };
    const onData: (datagram: Buffer) => void = () => undefined;
    this.#transport = { type: 'ice', address, closed: false, onData, send, close: () => Promise.resolve() };
    const server = (this.#server = new DtlsServer({
      cert,
      key,
      signatureHash: SIGNATURE,
      transport: this.#transport,
      srtpProfiles: [ProtectionProfileAes128CmHmacSha1_80],
      extendedMasterSecret: true,
      certificateRequest: true,
    }));
    const [assemble, handle] = [server.handleFragmentHandshake.bind(server), server.onHandleHandshakes];
    server.handleFragmentHandshake = (parts) =>
      assemble(parts.filter(({ length }) => length <= MAX_MESSAGE_BYTES));
    server.onHandleHandshakes = async (messages) =>
      handle(messages.filter((message) => this.#admits(message)));
    server.onConnect.once(() => this.#finish());
    server.onError.subscribe((error) => {
      if (!this.#isSecured) handlers.onFailed(String(error));
    });
  }

  receive(datagram: Buffer): void {
    try {
      if (datagram[0] === ALERT) this.#readAlert(datagram);
      else if (++this.#datagrams <= MAX_DATAGRAMS) this.#transport.onData(datagram);
    } catch {
      // RFC 6347 §4.1.2.7: an invalid record is dropped in silence.
    }
  }

  /** Hellos and a Finished may come again, to ask for a reply that was lost. Nothing may go back a step. */
  #admits({ msg_type: type, fragment }: HandshakeMessage): boolean {
    if (type === FINISHED) return this.#seen.has(CERTIFICATE_VERIFY);
    if (type !== CLIENT_HELLO) return !this.#seen.has(type) && Boolean(this.#seen.add(type));
    const hasCookie = Boolean(fragment[SESSION_ID_AT + 1 + (fragment[SESSION_ID_AT] ?? 0)]);
    this.#hasCookie ||= hasCookie;
    return this.#seen.size === 0 && hasCookie === this.#hasCookie;
  }

  #finish(): void {
    const problem = this.#problem();
    if (problem !== undefined) {
      this.handlers.onFailed(problem);
      return;
    }
    const keys = this.#server.extractSessionKeys(KEY_BYTES, SALT_BYTES);
    this.#isSecured = true;
    this.handlers.onSecured({
      local: Buffer.concat([keys.localKey, keys.localSalt]),
      remote: Buffer.concat([keys.remoteKey, keys.remoteSalt]),
    });
  }

  #problem(): string | undefined {
    const { remoteCertificate: certificate, srtp, dtls } = this.#server;
    if (!srtp.srtpProfile) return 'No SRTP profile was agreed';
    const matches = ({ hash, hex }: Fingerprint): boolean =>
      certificate !== undefined && createHash(hash).update(certificate).digest('hex') === hex;
    if (!certificate || !this.fingerprints.some(matches)) return "The certificate is not the offer's";

    // RFC 5246 §7.4.8: the client signs every message before this one.
    const messages = dtls.sortedHandshakeCache;
    const at = messages.findIndex(({ msg_type: type }) => type === CERTIFICATE_VERIFY);
    const signed = Buffer.concat(messages.slice(0, at).map((message) => message.serialize()));
    const signature = messages[at]?.fragment.subarray(SIGNATURE_AT);
    const isLast = messages.slice(at + 1).every(({ msg_type: type }) => type === FINISHED);
    const isProven =
      isLast && signature && verify('sha256', signed, new X509Certificate(certificate).publicKey, signature);
    return isProven ? undefined : 'The client does not hold the key of its certificate';
  }

  #readAlert(record: Buffer): void {
    if (!this.#isSecured) return;
    const { cipher, sessionType } = this.#server;
    const body = record.subarray(RECORD_HEADER_BYTES, RECORD_HEADER_BYTES + record.readUInt16BE(11));
    const [level, description] = cipher.cipher.decrypt(sessionType, body, {
      type: ALERT,
      version: record.readUInt16BE(1),
      epoch: record.readUInt16BE(3),
      sequenceNumber: record.readUIntBE(5, 6),
    });
    if (description === CLOSE_NOTIFY) this.handlers.onClosed();
    else if (level === FATAL) this.handlers.onFailed(`The client sent DTLS alert ${description ?? ''}`);
  }
}
