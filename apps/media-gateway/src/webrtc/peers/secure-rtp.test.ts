import { expect, onTestFinished, test, vi } from 'vitest';
import { OutgoingStream } from '#rtp';
import { SecureRtp } from './secure-rtp.js';

test('a packet is opened once, and reports tell the sender its loss and round trip', () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const [one, other, format] = [
    Buffer.alloc(30, 1),
    Buffer.alloc(30, 2),
    { payloadType: 0, clockRateHz: 8000 },
  ];
  const sender = new SecureRtp({ local: one, remote: other }, format);
  const receiver = new SecureRtp({ local: other, remote: one }, format);
  const stream = new OutgoingStream();
  const [first, , ...rest] = Array.from({ length: 4 }, () =>
    sender.protect(stream.next(0, Buffer.alloc(160), 160))!,
  );

  const opened = [first!, ...rest, first!].map((packet) => receiver.open(Buffer.from(packet))?.length);
  expect([sender.reportIfDue(), receiver.reportIfDue()]).toEqual([undefined, undefined]);
  vi.advanceTimersByTime(4000);
  const report = sender.reportIfDue()!;
  vi.advanceTimersByTime(30);
  receiver.open(report);
  sender.open(receiver.reportIfDue()!);

  expect(opened).toEqual([172, 172, 172, undefined]);
  expect(sender.reported).toEqual({ roundTripMs: expect.closeTo(30, 0), remoteLossPercent: 25 });
});
