import { expect, test } from 'vitest';
import { publishedCall } from './published-call.js';

const [KEYS, OTHER] = ['+15125550100', '+15125550111'];
const dial = (to: string, more = {}) => ({ type: 'dial', to: [to], ...more });

test("the numbers that on_answer rings see the key's from_number, unless it names another", () => {
  const last = dial('+15005550103', { from: OTHER });
  const on_answer = dial('dev_desk', { fallback: dial('+15005550101', { fallback: last }) });
  const call = publishedCall(
    { origins: ['*'], channels: ['web'], prefixes: [], from_number: KEYS, time_limit_secs: 60, on_answer },
    { participants: [{ transport: 'webrtc', identity: 'visitor' }] },
  );

  expect(call.on_answer).not.toHaveProperty('from');
  expect(call.on_answer).toMatchObject({ fallback: { from: KEYS, fallback: { from: OTHER } } });
});
