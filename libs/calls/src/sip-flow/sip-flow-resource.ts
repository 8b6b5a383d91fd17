import { z } from 'zod';
import { Id, Timestamp } from '#platform';
import { outlineOf, TRANSPORT_NAMES, withoutDigits } from '#sip';
import type { CallRecord, Leg } from '../records/call.js';
import type { FlowMessage, FlowPart } from './sip-flows.js';

const HOSTS = { sent: 'gateway.invalid', received: 'carrier.invalid' };

const SipFlowMessage = z
  .object({
    timestamp: Timestamp,
    participant_id: Id('leg'),
    direction: z.enum(['sent', 'received']).meta({ description: 'As the gateway saw it.' }),
    transport: z.enum(TRANSPORT_NAMES),
    remote_address: z
      .string()
      .nullable()
      .meta({ description: 'Null for a carrier, except to the operator.', example: '127.0.0.1:5062' }),
    method: z.string().nullable().meta({ description: 'Null for a response.', example: 'INVITE' }),
    status: z.int().nullable().meta({ description: 'Null for a request.', example: null }),
    first_line: z.string().meta({ example: 'INVITE sip:+15125550100@carrier.invalid SIP/2.0' }),
    text: z.string().meta({ example: 'INVITE sip:+15125550100@carrier.invalid SIP/2.0\r\n…' }),
  })
  .meta({ id: 'SipFlowMessage' });

export const SipFlowResource = z
  .object({
    call_id: Id('call'),
    messages: z.array(SipFlowMessage).meta({ description: 'Oldest first.' }),
    truncated: z.boolean().meta({ description: 'Whether a message was left out or shortened.' }),
  })
  .meta({ id: 'SipFlow' });
export type SipFlowResource = z.infer<typeof SipFlowResource>;

export function presentSipFlow(
  { call, legs }: CallRecord,
  parts: readonly FlowPart[],
  reader: 'tenant' | 'operator',
): SipFlowResource {
  // Whoever hears a verification code may key it in, and it must not reach the one who asked for the call.
  const hidesDigits = call.onAnswer?.type === 'read_code';
  const messages = legs
    .flatMap((leg) =>
      parts.flatMap((part) =>
        part.legId === leg.id ? part.messages.map((message) => ({ leg, message })) : [],
      ),
    )
    .sort((a, b) => a.message.atMs - b.message.atMs || a.message.sequence - b.message.sequence)
    .map(({ leg, message }) => {
      const hidesPeer = reader === 'tenant' && leg.transport === 'pstn';
      const whole = hidesDigits ? withoutDigits(message.text) : message.text;
      const text = hidesPeer ? withoutCarrier(whole, message, leg) : whole;
      return {
        timestamp: new Date(message.atMs).toISOString(),
        participant_id: leg.id,
        direction: message.direction,
        transport: message.transport,
        remote_address: hidesPeer ? null : message.remoteAddress,
        ...readFirstLine(text),
        text,
      };
    });
  return { call_id: call.id, messages, truncated: parts.some((part) => part.cut) };
}

/** The parties are named from the leg's record, since the wire has them in the trunk's format and tech prefix. */
function withoutCarrier(text: string, { direction }: FlowMessage, leg: Leg): string {
  const [ourUser, theirUser] =
    leg.direction === 'outbound' ? [leg.fromNumber, leg.toNumber] : [leg.toNumber, leg.fromNumber];
  const [ours, theirs] = [`sip:${ourUser}@${HOSTS.sent}`, `sip:${theirUser}@${HOSTS.received}`];
  const weAsked = (readFirstLine(text).status === null) === (direction === 'sent');
  const [requester, responder] = weAsked ? [ours, theirs] : [theirs, ours];
  return outlineOf(text, { requester, responder, authorHost: HOSTS[direction] });
}

function readFirstLine(text: string): { method: string | null; status: number | null; first_line: string } {
  const [line = ''] = text.split(/\r?\n/, 1);
  const [word = '', code] = line.split(' ', 2);
  const isResponse = word.toUpperCase() === 'SIP/2.0';
  return { method: isResponse ? null : word, status: isResponse ? Number(code) : null, first_line: line };
}
