import { z } from 'zod';
import { NUMBER_TYPES } from '#carriers';
import { E164, Id, iso, Timestamp } from '#platform';
import { EndUserResource, presentEndUser } from './end-user.js';
import { NUMBER_OUTCOMES, type PortingNumber, type PortingOrder } from './order.js';
import { PORT_STATUSES } from './status.js';

export const PORT_TYPES = ['full', 'partial'] as const;

const NumberResource = z.object({
  phone_number: E164,
  status: z.enum(NUMBER_OUTCOMES),
  country_code: z.string().meta({ example: 'US' }),
  number_type: z.enum(NUMBER_TYPES),
  monthly_price_cents_customer: z.int().meta({ example: 150 }),
  foc_date: Timestamp.nullable(),
  number_id: Id('num').nullable().meta({ description: 'Your number, once it is ported.' }),
});

export const PortingOrderResource = z
  .object({
    id: Id('port'),
    livemode: z.boolean(),
    status: z.enum(PORT_STATUSES),
    reason: z
      .string()
      .nullable()
      .meta({ description: 'Why it has this status: for an exception, what to correct.' }),
    phone_numbers: z.array(E164),
    numbers: z.array(NumberResource),
    end_user: EndUserResource,
    has_pin: z.boolean(),
    losing_carrier: z.string().nullable(),
    port_type: z.enum(PORT_TYPES),
    documents: z.array(Id('doc')),
    user_feedback: z.object({ comment: z.string() }).nullable(),
    customer_reference: z.string().nullable(),
    requested_foc_date: Timestamp.nullable(),
    foc_date: Timestamp.nullable().meta({
      description: 'When the losing carrier has agreed to give the numbers up.',
    }),
    created_at: Timestamp,
    updated_at: Timestamp,
    submitted_at: Timestamp.nullable(),
    ported_at: Timestamp.nullable(),
    cancelled_at: Timestamp.nullable(),
  })
  .meta({ id: 'PortingOrder' });
export type PortingOrderResource = z.infer<typeof PortingOrderResource>;

export function presentPortingOrder(order: PortingOrder): PortingOrderResource {
  return {
    id: order.id,
    livemode: order.livemode,
    status: order.status,
    reason: order.reason,
    phone_numbers: order.numbers.map(({ e164 }) => e164),
    numbers: order.numbers.map((number) => presentNumber(order, number)),
    end_user: presentEndUser(order.endUser),
    has_pin: order.sealedPin !== null,
    losing_carrier: order.losingCarrier,
    port_type: order.isPartial ? 'partial' : 'full',
    documents: order.documentIds,
    user_feedback: order.feedback === null ? null : { comment: order.feedback },
    customer_reference: order.customerReference,
    requested_foc_date: iso(order.requestedFocAt),
    foc_date: iso(order.focAt),
    created_at: order.createdAt.toISOString(),
    updated_at: order.updatedAt.toISOString(),
    submitted_at: iso(order.submittedAt),
    ported_at: order.status === 'ported' ? iso(order.closedAt) : null,
    cancelled_at: order.status === 'cancelled' ? iso(order.closedAt) : null,
  };
}

function presentNumber(order: PortingOrder, number: PortingNumber): z.infer<typeof NumberResource> {
  return {
    phone_number: number.e164,
    status: number.status,
    country_code: number.countryCode,
    number_type: number.numberType,
    monthly_price_cents_customer: number.monthlyFeeCents,
    foc_date:
      number.status === 'cancelled' ? null : order.atVendor ? (number.focDate ?? null) : iso(order.focAt),
    number_id: number.numberId ?? null,
  };
}
