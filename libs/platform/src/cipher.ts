import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { StateSettings } from './state.settings.js';

const FORMAT = 1;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;
const HEADER_BYTES = 1 + NONCE_BYTES + TAG_BYTES;

/**
 * Encrypts secrets at rest with AES-256-GCM, as `format (1) | nonce (12) | tag (16) | ciphertext`.
 * The id of the row that holds the secret is authenticated too, so it cannot be copied to another row.
 */
@Injectable()
export class Cipher {
  constructor(private readonly settings: StateSettings) {}

  seal(secret: string, rowId: string): Buffer {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.settings.encryptionKey, nonce).setAAD(
      Buffer.from(rowId),
    );
    const ciphertext = Buffer.concat([cipher.update(secret, 'utf8'), cipher.final()]);
    return Buffer.concat([Buffer.of(FORMAT), nonce, cipher.getAuthTag(), ciphertext]);
  }

  open(sealed: Buffer, rowId: string): string {
    try {
      const nonce = sealed.subarray(1, 1 + NONCE_BYTES);
      const decipher = createDecipheriv('aes-256-gcm', this.settings.encryptionKey, nonce, {
        authTagLength: TAG_BYTES,
      });
      decipher.setAAD(Buffer.from(rowId)).setAuthTag(sealed.subarray(1 + NONCE_BYTES, HEADER_BYTES));
      return Buffer.concat([decipher.update(sealed.subarray(HEADER_BYTES)), decipher.final()]).toString();
    } catch (cause) {
      throw new Error(`The secret of ${rowId} cannot be decrypted. Has ENCRYPTION_KEY changed?`, { cause });
    }
  }
}
