import { setTimeout as sleep } from 'node:timers/promises';
import { type BrowserAccess, type EndReason, identityOf } from '#calls';
import { ownedBy } from '#tenancy';
import { bySystem } from '../calls/cause.js';
import type { Party } from '../calls/party.js';
import type { Incoming } from './signaling/messages.js';
import { RING_INTERVAL_MS, type SignalingBus } from './signaling/signaling-bus.js';

/** Enough for the only tab to be reloaded. */
const MAX_UNHEARD_RINGS = 3;

/** Rings every tab that is online under the leg's identity, until one has `taken` it or it ends. */
export async function ringTabs(
  party: Party,
  taken: AbortSignal,
  bus: SignalingBus,
  access: BrowserAccess,
): Promise<void> {
  const { leg, scope } = party;
  const tabs = bus.tabs({ ...ownedBy(leg), identity: identityOf(leg) });
  const incoming: Incoming = {
    type: 'incoming',
    call_id: scope.call.id,
    participant_id: leg.id,
    from: leg.fromNumber,
    caller_name: leg.callerName,
    token: access.toAccept(leg),
  };
  let reason: EndReason = 'answered_elsewhere';
  party.once('ended', (cause) => (reason = cause.reason === 'hangup' ? 'canceled' : cause.reason));
  const signal = AbortSignal.any([taken, party.signal]);
  if (signal.aborted) return;

  if (await tabs.send(incoming)) party.ringing();
  else party.end(bySystem('device_offline'));
  let unheard = 0;
  while (await sleep(RING_INTERVAL_MS, true, { signal }).catch(() => false)) {
    unheard = (await tabs.send(incoming).catch(() => false)) ? 0 : unheard + 1;
    if (unheard === MAX_UNHEARD_RINGS && !taken.aborted) party.end(bySystem('device_offline'));
  }
  // A tab that misses this stops by itself, for want of rings.
  await tabs.send({ type: 'canceled', participant_id: leg.id, reason }).catch(() => false);
}
