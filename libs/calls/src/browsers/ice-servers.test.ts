import { expect, test } from 'vitest';
import { readSettings } from '#platform';
import { iceServersFor } from './ice-servers.js';
import { IceSettings } from './ice.settings.js';

test('only the TURN servers get credentials, which expire', () => {
  const settings = readSettings(
    {
      STUN_URLS: 'stun:127.0.0.1',
      TURN_URLS: 'turn:127.0.0.1:3478, turns:[::1]?transport=tcp',
      TURN_SECRET: 's',
    },
    IceSettings,
  );

  expect(iceServersFor('ten_1', settings, new Date(500))).toEqual({
    ice_servers: [
      { urls: ['stun:127.0.0.1'] },
      {
        urls: ['turn:127.0.0.1:3478', 'turns:[::1]?transport=tcp'],
        username: '18000:ten_1',
        credential: expect.stringMatching(/^.{27}=$/),
      },
    ],
    expires_at: '1970-01-01T05:00:00.000Z',
  });
});

test('a URL that a browser would refuse, or TURN without its secret, stops the boot', () => {
  expect(() =>
    readSettings({ STUN_URLS: 'stun://127.0.0.1', TURN_URLS: 'turn:127.0.0.1' }, IceSettings),
  ).toThrow(/STUN_URLS must be[^]*TURN_SECRET is not set/);
});
