import { Field, flag, listOf, nested, oneOf, OptionalField, PageQuery, reference, text } from '#http';
import { MAX_DOCUMENTS, type OrderChanges, PORT_STATUSES, PORT_TYPES, type PortStatus } from '#porting';
import { phoneNumber } from '../numbers/number-fields.js';
import { dateOrTime, EndUserWithPin, line, remark } from './porting-fields.js';

const numbersToPort = listOf(phoneNumber, 1, 500);

class OrderDetails {
  @OptionalField(nested(EndUserWithPin), { description: 'In an edit, only the fields that you send change.' })
  end_user?: EndUserWithPin;

  @OptionalField(line(120), { nullable: true, example: 'CarrierX' })
  losing_carrier?: string | null;

  @OptionalField(oneOf(PORT_TYPES), {
    description: '`partial` if other numbers stay on the account. `full`, the default, closes it.',
  })
  port_type?: (typeof PORT_TYPES)[number];

  @OptionalField(listOf(reference, 0, MAX_DOCUMENTS), {
    description: 'Ids from `POST /v1/numbers/porting-documents`.',
  })
  documents?: string[];

  @OptionalField(dateOrTime, { nullable: true, description: 'A wish: the losing carrier sets the date.' })
  requested_foc_date?: Date | null;

  @OptionalField(text(120), { nullable: true })
  customer_reference?: string | null;
}

class UserFeedback {
  @OptionalField(remark, { description: "The order's first comment.", example: 'Moving from CarrierX' })
  comment?: string;
}

export class NewPortingOrder extends OrderDetails {
  @Field(numbersToPort)
  phone_numbers!: string[];

  @OptionalField(nested(UserFeedback))
  user_feedback?: UserFeedback;

  @OptionalField(flag, { description: 'Keeps the order as a draft, to be submitted later.' })
  draft?: boolean;
}

export class PortingOrderChanges extends OrderDetails {
  @OptionalField(numbersToPort)
  phone_numbers?: string[];
}

export function toChanges(body: PortingOrderChanges): OrderChanges {
  return {
    e164s: body.phone_numbers,
    endUser: body.end_user,
    losingCarrier: body.losing_carrier,
    isPartial: body.port_type && body.port_type === 'partial',
    documentIds: body.documents,
    requestedFocAt: body.requested_foc_date,
    customerReference: body.customer_reference,
  };
}

export class PortingOrdersQuery extends PageQuery {
  @OptionalField(oneOf(PORT_STATUSES))
  status?: PortStatus;

  @OptionalField(phoneNumber)
  phone_number?: string;
}

export class DeskQuery extends PortingOrdersQuery {
  @OptionalField(reference)
  tenant_id?: string;

  @OptionalField(oneOf(['desk', 'carrier']))
  worked_by?: 'desk' | 'carrier';
}

export class PortCancellation {
  @OptionalField(remark)
  reason?: string;
}

export class PortTransition {
  @Field(oneOf(PORT_STATUSES))
  status!: PortStatus;

  @OptionalField(dateOrTime, {
    description:
      'Required for `foc_confirmed`, and then not before yesterday (UTC). At this time the order becomes `ported` by itself.',
  })
  foc_date?: Date;

  @OptionalField(remark, { description: 'The tenant sees it.' })
  reason?: string;

  @OptionalField(flag, {
    description: "Stops following the carrier's API for this order, for good. The carrier is not told.",
  })
  take_over?: boolean;
}

export class NewPortComment {
  @Field(remark, { example: 'A newer bill is attached.' })
  body!: string;
}

export class NewDeskComment extends NewPortComment {
  @OptionalField(flag, { description: 'A note that neither the tenant nor the carrier sees.' })
  internal?: boolean;
}
