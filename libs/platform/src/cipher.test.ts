import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { Cipher } from './cipher.js';
import type { StateSettings } from './state.settings.js';

const newCipher = () => new Cipher({ encryptionKey: randomBytes(32) } as unknown as StateSettings);

test('a secret opens only with its own key, in its own row, unaltered', () => {
  const cipher = newCipher();
  const sealed = cipher.seal('pässword', 'trunk_1');
  const altered = Buffer.from(sealed);
  altered[altered.length - 1]! ^= 1;

  expect(cipher.open(sealed, 'trunk_1')).toBe('pässword');
  expect(sealed.includes('ssword')).toBe(false);
  expect(() => cipher.open(sealed, 'trunk_2')).toThrow(/cannot be decrypted/);
  expect(() => cipher.open(altered, 'trunk_1')).toThrow(/cannot be decrypted/);
  expect(() => newCipher().open(sealed, 'trunk_1')).toThrow(/ENCRYPTION_KEY/);
});
