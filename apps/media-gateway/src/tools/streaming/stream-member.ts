import type { StreamEnding } from '#calls';
import { bySystem, type Cause, refusedWith } from '../../calls/cause.js';
import type { Member } from '../../calls/member.js';
import type { Journey, Outcome } from '../../destinations/journey.js';
import type { AudioStream } from './audio-stream.js';

/** The `stream` destination. The caller is answered only once the tenant's server has taken the connection. */
export async function reachStream(
  url: string,
  journey: Journey,
  open: () => Promise<AudioStream>,
): Promise<Outcome> {
  const { conversation, caller, signal } = journey;
  const { scope } = conversation;
  let stream: AudioStream;
  try {
    stream = await open();
  } catch (error) {
    const refusal = scope.refusalFor(error);
    scope.reportUnroutable(url, refusal);
    return { failure: refusedWith(refusal) };
  }

  const giveUp = (): void => stream.end({ stopReason: 'api' });
  signal.addEventListener('abort', giveUp);
  if (signal.aborted) giveUp();
  else journey.onUnderWay?.();
  const early = await Promise.race([stream.ended, stream.connected]);
  signal.removeEventListener('abort', giveUp);
  if (early) {
    if ('failure' in early) scope.reportUnroutable(url, early.failure);
    return { failure: bySystem('routing_failed') };
  }

  const member = new StreamMember(stream);
  conversation.admit(member);
  void stream.ended.then((ending) => {
    if (!conversation.members.has(member) || conversation.ended) return;
    // A tenant that stops the stream has other plans for the call.
    if ('stopReason' in ending && ending.stopReason === 'api')
      conversation.dismiss(member, bySystem('hangup'));
    else conversation.leave(member, causeOf(ending));
  });
  if (caller && !caller.answered) caller.line?.answer();
  return { callee: member };
}

function causeOf(ending: StreamEnding): Cause {
  if ('failure' in ending) return bySystem('media_error');
  return bySystem(ending.stopReason === 'balance_exhausted' ? 'balance_exhausted' : 'hangup');
}

/** A program that is on the call as a callee would be. */
class StreamMember implements Member {
  readonly answered = true;
  readonly held = false;

  constructor(private readonly stream: AudioStream) {}

  get ended(): boolean {
    return this.stream.stopped;
  }

  join(joined: boolean): void {
    this.stream.join(joined);
  }

  relayDigit(digit: string): void {
    this.stream.sendDigit(digit);
  }

  end({ reason }: Cause): void {
    this.stream.end({ stopReason: reason === 'transferred' ? reason : 'api' });
  }
}
