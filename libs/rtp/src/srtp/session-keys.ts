import { type Cipheriv, createCipheriv, createHmac, createSecretKey, type KeyObject } from 'node:crypto';

export type SrtpSuite = 'AES_CM_128_HMAC_SHA1_80' | 'AES_CM_128_HMAC_SHA1_32';

/** RFC 4568 §6.2: the short tag is for SRTP alone. */
export const RTP_TAG_BYTES: Readonly<Record<SrtpSuite, number>> = {
  AES_CM_128_HMAC_SHA1_80: 10,
  AES_CM_128_HMAC_SHA1_32: 4,
};

/*
 * RFC 3711 §3.4. An SRTCP packet is: header and SSRC, in the clear | the rest | E (1 bit), index (31) | tag
 */
export const RTCP_CLEAR_BYTES = 8;
export const RTCP_INDEX_BYTES = 4;
export const RTCP_TAG_BYTES = 10;
export const RTCP_ENCRYPTED_BIT = 0x8000_0000;

export const SEQUENCE_NUMBERS = 2 ** 16;

const BLOCK_BYTES = 16;
const KEY_BYTES = 16;
const SALT_BYTES = 14;
const AUTHENTICATION_KEY_BYTES = 20;

/** RFC 3711 §4.3.1 and §4.3.2. */
const LABELS = {
  rtp: { encryption: 0, authentication: 1, salt: 2 },
  rtcp: { encryption: 3, authentication: 4, salt: 5 },
};

/** RFC 3711 §4.3, with the key derivation rate of zero that SDES defaults to. */
export function deriveKey(masterKeyAndSalt: Uint8Array, label: number, bytes: number): Buffer {
  if (masterKeyAndSalt.length !== KEY_BYTES + SALT_BYTES) {
    throw new RangeError(`An SRTP key and its salt are 30 bytes, not ${masterKeyAndSalt.length}`);
  }
  const counter = Buffer.alloc(BLOCK_BYTES);
  counter.set(masterKeyAndSalt.subarray(KEY_BYTES));
  counter.writeUInt8(counter.readUInt8(7) ^ label, 7);
  const key = masterKeyAndSalt.subarray(0, KEY_BYTES);
  return createCipheriv('aes-128-ctr', key, counter).update(Buffer.alloc(bytes));
}

/** The cipher and the MAC of one direction of RTP, or of RTCP. */
export class SessionKeys {
  /** Encrypts counter blocks. A counter-mode cipher would have to be set up again for each packet. */
  readonly #blocks: Cipheriv;
  readonly #salt: Buffer;
  readonly #authenticationKey: KeyObject;
  readonly #counter = Buffer.alloc(BLOCK_BYTES);
  readonly #rollovers = Buffer.alloc(4);

  constructor(masterKeyAndSalt: Uint8Array, protocol: keyof typeof LABELS) {
    const { encryption, authentication, salt } = LABELS[protocol];
    this.#blocks = createCipheriv('aes-128-ecb', deriveKey(masterKeyAndSalt, encryption, KEY_BYTES), null);
    this.#salt = deriveKey(masterKeyAndSalt, salt, SALT_BYTES);
    this.#authenticationKey = createSecretKey(
      deriveKey(masterKeyAndSalt, authentication, AUTHENTICATION_KEY_BYTES),
    );
  }

  /** Encrypts or decrypts in place. RFC 3711 §4.1.1: the counter is the salt XOR (0 | SSRC | index | block). */
  crypt(data: Buffer, ssrc: number, index: number): void {
    const counter = this.#counter.fill(0);
    counter.writeUInt32BE(ssrc, 4);
    counter.writeUIntBE(index, 8, 6);
    xor(counter, this.#salt, SALT_BYTES);

    const blocks = Math.ceil(data.length / BLOCK_BYTES);
    const counters = Buffer.allocUnsafe(blocks * BLOCK_BYTES).fill(counter);
    for (let block = 1; block < blocks; block++)
      counters.writeUInt16BE(block, block * BLOCK_BYTES + SALT_BYTES);
    xor(data, this.#blocks.update(counters), data.length);
  }

  /** RFC 3711 §4.2. SRTP's tag also covers the rollover counter, which the packet does not carry. */
  tag(authenticated: Buffer, bytes: number, rtpIndex?: number): Buffer {
    const hmac = createHmac('sha1', this.#authenticationKey).update(authenticated);
    if (rtpIndex !== undefined) {
      this.#rollovers.writeUInt32BE(Math.floor(rtpIndex / SEQUENCE_NUMBERS));
      hmac.update(this.#rollovers);
    }
    return hmac.digest().subarray(0, bytes);
  }
}

function xor(target: Buffer, mask: Buffer, length: number): void {
  for (let i = 0; i < length; i++) target[i] = (target[i] ?? 0) ^ (mask[i] ?? 0);
}
