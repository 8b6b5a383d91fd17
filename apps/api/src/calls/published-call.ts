import { Refusal } from '#platform';
import { Destination, kindOf } from '#routing';
import type { Publishable } from '#tenancy';
import type { NewCall } from './calls.input.js';
import type { NewParticipant } from './participants.input.js';

/** Whoever has read the web page has the key, so all else about the call is the key's to say. */
const OPEN_FIELDS = new Set(['participants', 'to', 'customer_reference', 'metadata']);

/** The call that a publishable key's request stands for. Refuses whatever the key does not allow. */
export function publishedCall(key: Publishable, body: NewCall): NewCall {
  const [closed] =
    Object.entries(body).find(([field, value]) => value !== undefined && !OPEN_FIELDS.has(field)) ?? [];
  if (closed) throw forbidden(`set ${closed}`);

  const { to, participants = [], ...rest } = body;
  const asked: NewParticipant[] =
    to === undefined ? participants : [...participants, { transport: 'pstn', identity: to }];
  const count = (transport: string): number => asked.filter((one) => one.transport === transport).length;
  if (asked.length === 0) throw Refusal.invalid('participants', 'is required');
  if (count('sip') > 0) throw forbidden('call a device or a SIP URI');
  if (count('webrtc') > 1 || count('pstn') > 1) throw forbidden('call more than one browser and one number');
  if (count('webrtc') > 0 && !key.channels.includes('web')) throw forbidden('use the web channel');
  if (count('pstn') > 0 && !key.channels.includes('phone')) throw forbidden('use the phone channel');

  return {
    ...rest,
    participants: asked.map((participant) => restricted(key, participant)),
    time_limit_secs: key.time_limit_secs,
    on_answer: key.on_answer === null ? undefined : calledFrom(key, Destination.parse(key.on_answer)),
  };
}

function restricted(
  { prefixes, from_number: from }: Publishable,
  participant: NewParticipant,
): NewParticipant {
  const { transport, identity } = participant;
  if (participant.from_number ?? participant.headers) throw forbidden('set from_number or headers');
  if (transport !== 'pstn') return participant;
  const e164 = identity.replace(/[\s().-]/g, '');
  const allowed = prefixes.length === 0 || prefixes.some((prefix) => e164.startsWith(`+${prefix}`));
  if (!e164.startsWith('+') || !allowed) throw forbidden(`call ${identity}`);
  return { ...participant, from_number: from ?? undefined };
}

/** A call that a browser starts has no number of its own for a `dial` to show. */
function calledFrom(key: Publishable, step: Destination): Destination {
  const rest =
    'fallback' in step && step.fallback ? { ...step, fallback: calledFrom(key, step.fallback) } : step;
  const ringsNumber = rest.type === 'dial' && rest.to.some((to) => kindOf(to) === 'number');
  return ringsNumber && key.from_number !== null ? { from: key.from_number, ...rest } : rest;
}

function forbidden(what: string): Refusal {
  return new Refusal('forbidden', `This publishable key cannot ${what}.`);
}
