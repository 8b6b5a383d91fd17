import { expect, test } from 'vitest';
import { Destination } from './destination.js';
import { customHeadersIn } from './sip-headers.js';

const dial = (rest: object) => Destination.safeParse({ type: 'dial', to: ['+15125550100'], ...rest });

test('a destination is tidied and given its defaults, down its fallbacks', () => {
  expect(
    dial({ to: ['+1 (512) 555-0100', 'dev_1', 'sips:a@[::1]:5061'], fallback: { type: 'reject' } }).data,
  ).toEqual({
    ...{ type: 'dial', strategy: 'parallel', timeout_secs: 30 },
    to: ['+15125550100', 'dev_1', 'sips:a@[::1]:5061'],
    fallback: { type: 'reject', reason: 'rejected' },
  });
});

test.each([
  { to: [] },
  { to: ['911'] },
  { to: ['5125550100'] },
  { to: ['sip:a@127.0.0.1?Route=x'] },
  { to: ['sip:a@127.0.0.1;maddr=127.0.0.2'] },
  { to: ['sip:a@127.0.0.1>\r\nRoute: <sip:127.0.0.2'] },
  { headers: { Route: '<sip:127.0.0.2>' } },
  { headers: { 'P-Asserted-Identity': '<tel:+15125550100>' } },
  { headers: { 'x-tollwire-sandbox': 'ten_other' } },
  { headers: { 'X-A': 'one\r\nVia: two' } },
  { headers: { 'X-A': 'x'.repeat(1024) } },
  { fallback: { type: 'voicemail' } },
  { timeout: 5 },
])('%j is refused', (rest) => {
  expect(dial(rest).success).toBe(false);
});

test("of a carrier's headers a tenant sees the custom ones, but not the carrier's own", () => {
  const headers = customHeadersIn([
    ['User-Agent', 'Carrier SBC'],
    ['X-Twilio-AccountSid', 'AC1'],
    ['X-Huge', 'x'.repeat(2000)],
    ['X-Nul', '\0'],
    ['X-Ticket', '1042'],
    ['User-to-User', '00ff;encoding=hex'],
  ]);
  expect(headers).toEqual({ 'X-Ticket': '1042', 'User-to-User': '00ff;encoding=hex' });
});
