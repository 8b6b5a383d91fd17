import { expect, onTestFinished, test, vi } from 'vitest';
import { Party } from './party.js';
import { Roster } from './roster.js';

function answeredParty(onAnswer: object | null) {
  const report = vi.fn();
  const call = { onAnswer, timeLimitSecs: 60 };
  const services = { clock: { now: () => new Date() } };
  const scope = { call, report, services, roster: new Roster(), journal: { append: vi.fn() } };
  const party = new Party({ id: 'leg_1', transport: 'pstn' } as never, scope as never, 30);
  onTestFinished(() => party.end({ reason: 'hangup', initiator: 'api' }));
  party.pickedUp();
  return { party, report };
}

test('a key that is pressed is reported, but not on a call that reads out a verification code', () => {
  const [plain, verifying] = [answeredParty(null), answeredParty({ type: 'read_code' })];

  for (const { party } of [plain, verifying]) party.pressed('7', 'rfc4733');

  expect(plain.report).toHaveBeenCalledWith('call.dtmf', {
    dtmf: { participant_id: 'leg_1', digit: '7', method: 'rfc4733' },
  });
  expect(verifying.report).not.toHaveBeenCalled();
});
