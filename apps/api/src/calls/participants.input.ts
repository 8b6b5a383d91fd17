import { z } from 'zod';
import { DEFAULT_TIMEOUT_SECS, LEG_TRANSPORTS, MAX_TIMEOUT_SECS, type ParticipantRequest } from '#calls';
import { Field, integer, OptionalField, shaped } from '#http';
import { toE164 } from '#numbers';
import { CallerId, kindOf, SipHeaders, Target } from '#routing';

const IDENTITIES = {
  pstn: { kinds: ['number'], expected: 'a phone number with its + and country code' },
  sip: { kinds: ['device', 'uri'], expected: "a device's id, or a URI such as sip:alice@example.com" },
  webrtc: { kinds: ['browser'], expected: '1 to 128 letters, digits and . @ + _ -' },
};

const NewParticipant = z
  .strictObject({
    transport: z.enum(LEG_TRANSPORTS),
    identity: z
      .string()
      .max(400)
      .meta({ description: "A number; a device's id or a SIP URI; or your name for a browser." }),
    from_number: CallerId.optional().meta({
      description: "By default the call's, or else your newest number.",
    }),
    headers: SipHeaders.optional(),
    metadata: z
      .looseObject({})
      .refine((metadata) => JSON.stringify(metadata).length <= 2048, 'must be at most 2 KB as JSON')
      .optional(),
  })
  .superRefine((participant, context) => {
    const { kinds, expected } = IDENTITIES[participant.transport];
    const target = targetOf(participant);
    if (!Target.safeParse(target).success || !kinds.includes(kindOf(target))) {
      context.addIssue({ code: 'custom', path: ['identity'], message: `must be ${expected}` });
    }
    if (participant.transport === 'webrtc' && (participant.from_number ?? participant.headers)) {
      context.addIssue({ code: 'custom', message: 'a webrtc participant has no from_number and no headers' });
    }
  })
  .meta({ id: 'NewParticipant' });
export type NewParticipant = z.infer<typeof NewParticipant>;

export const participantList = shaped(z.array(NewParticipant).min(1).max(10));

export class NewParticipants {
  @Field(participantList, { example: [{ transport: 'webrtc', identity: 'supervisor' }] })
  participants!: NewParticipant[];

  @OptionalField(integer(1, MAX_TIMEOUT_SECS), {
    description: 'How long each may ring, or take to join.',
    default: DEFAULT_TIMEOUT_SECS,
  })
  timeout_secs = DEFAULT_TIMEOUT_SECS;
}

export function toParticipantRequest(participant: NewParticipant): ParticipantRequest {
  const { transport, from_number: from, headers: sipHeaders, metadata } = participant;
  return { to: targetOf(participant), joins: transport === 'webrtc', from, sipHeaders, metadata };
}

function targetOf({ transport, identity }: { transport: string; identity: string }): string {
  return transport === 'webrtc' ? `browser:${identity}` : (toE164(identity) ?? identity);
}
