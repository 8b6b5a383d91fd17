import { REJECT_REASONS, type RejectReason, TRANSFER_MODES, type TransferMode } from '#calls';
import { DTMF_MODES, type DtmfMode } from '#devices';
import { Field, formatted, integer, oneOf, OptionalField, reference, shaped } from '#http';
import { Destination } from '#routing';
import { target } from './calls.input.js';

export class Rejection {
  @OptionalField(oneOf(REJECT_REASONS), {
    description: 'The caller gets SIP 603 or, for `busy`, 486.',
    default: 'rejected',
  })
  reason: RejectReason = 'rejected';
}

export class ForParticipant {
  @OptionalField(reference, {
    description: 'By default, the first participant on the phone network, or else the first.',
  })
  participant_id?: string;
}

export class Digits extends ForParticipant {
  @Field(
    formatted(
      '1 to 64 of 0-9, *, #, A-D, and w for a pause',
      (digits) => /^[\d*#A-Dw]{1,64}$/.test(digits),
      (digits) => digits.toUpperCase().replace(/[W,]/g, 'w'),
    ),
    { description: '`w` waits half a second.', example: '1234#' },
  )
  digits!: string;

  @OptionalField(integer(40, 2000), { description: 'The length of each digit.', default: 100 })
  duration_ms = 100;

  @OptionalField(oneOf(DTMF_MODES), { description: "By default, the trunk's or the device's own." })
  method?: DtmfMode;
}

export class NewTransfer extends ForParticipant {
  @OptionalField(target, {
    description: "A number, a device's id or a SIP URI. Short for a `dial` destination.",
  })
  to?: string;

  @OptionalField(shaped(Destination), { description: 'In place of `to`.' })
  destination?: Destination;

  @OptionalField(oneOf(TRANSFER_MODES), {
    description: 'With `attended` the participant waits, and the others speak to the new party first.',
    default: 'blind',
  })
  mode: TransferMode = 'blind';
}

export class NewBridge {
  @Field(reference, { description: 'Another of your answered calls.' })
  call_id!: string;
}
