import { type Conference, GatewayGone } from '#calls';
import type { ConferenceDestination } from '#routing';
import type { Bridge } from '../actions/bridge.js';
import { bySystem, refusedWith } from '../calls/cause.js';
import type { Journey, Outcome } from './journey.js';

/** Answers the caller, and bridges its call to the conference, wherever that is mixed. */
export async function joinConference(
  { name, muted }: ConferenceDestination,
  journey: Journey,
): Promise<Outcome> {
  const { conversation, caller, signal, ways } = journey;
  const { scope } = conversation;
  const { call, journal } = scope;
  let conference: Conference | undefined;
  const leave = (): void => {
    const id = conference?.id;
    if (id !== undefined) journal.append(() => ways.conferences.leave(id, call.id));
  };
  try {
    conference = await journal.ask(() => ways.conferences.join(call, name, ways.gatewayId));
    signal.throwIfAborted();
    journey.onUnderWay?.();
    if (caller && !caller.answered) caller.line?.answer();
    if (muted) caller?.mute(true);
    const bridge = await link(conference, journey, leave);
    if (signal.aborted) conversation.dismiss(bridge, bySystem('canceled'));
    return { callee: bridge };
  } catch (error) {
    leave();
    if (muted) caller?.mute(false);
    if (signal.aborted) return { failure: bySystem('canceled') };
    const refusal = scope.refusalFor(error);
    scope.reportUnroutable(name, refusal);
    return { failure: refusedWith(refusal) };
  }
}

async function link(conference: Conference, { ways }: Journey, onEnd: () => void): Promise<Bridge> {
  const offer = (gatewayId: string): Promise<Bridge> =>
    ways.bridges.offer({ callId: conference.id, gatewayId }, { onEnd });
  try {
    return await offer(conference.gatewayId);
  } catch (error) {
    if (!(error instanceof GatewayGone)) throw error;
    return offer(await ways.conferences.rehost(conference, ways.gatewayId));
  }
}
