import { Column, Entity } from 'typeorm';
import { z } from 'zod';
import { centsRoundedUp, type Kind, kindsOf } from '#ledger';
import { addMonths, DAY_MS, Id, iso, startOf, Timestamp } from '#platform';
import { TenantRow } from '#tenancy';

export const INVOICE_STATUSES = ['open', 'paid'] as const;
export type InvoiceStatus = (typeof INVOICE_STATUSES)[number];

/** Stripe's links last at least ten days from when they were fetched. */
const LINKS_LAST_MS = 9 * DAY_MS;

/** A statement of charges that the balance has paid, or is to pay. Nothing else ever collects them. */
@Entity('invoices')
export class Invoice extends TenantRow {
  @Column('text') number!: string;
  /** It is issued on the 1st of this month, with that month's fees and the charges of the month before. */
  @Column('text') month!: string;
  @Column('text') tenantName!: string;
  @Column('text') status!: InvoiceStatus;
  @Column('bigint') totalMicros!: bigint;
  /** This total and all the tenant's earlier ones. It is paid once the tenant has put in that much. */
  @Column('bigint') chargedToDateMicros!: bigint;
  @Column('text', { nullable: true }) stripeInvoiceId!: string | null;
  @Column('text', { nullable: true }) hostedInvoiceUrl!: string | null;
  @Column('text', { nullable: true }) stripePdfUrl!: string | null;
  @Column('timestamptz', { nullable: true }) linksFetchedAt!: Date | null;
  @Column('timestamptz') createdAt!: Date;
  @Column('timestamptz', { nullable: true }) paidAt!: Date | null;
}

export interface InvoiceLine {
  readonly kind: Kind;
  readonly description: string;
  /** Positive for a charge. */
  readonly amountMicros: bigint;
  /** False if it was debited as the invoice was issued. */
  readonly alreadyDebited: boolean;
  readonly transactionId: string | null;
}

export interface InvoiceRecord {
  readonly invoice: Invoice;
  readonly lines: readonly InvoiceLine[];
}

export function linksAreFresh({ linksFetchedAt }: Invoice, now: Date): boolean {
  return linksFetchedAt !== null && now.getTime() - linksFetchedAt.getTime() < LINKS_LAST_MS;
}

export function sumOf(lines: readonly InvoiceLine[]): bigint {
  return lines.reduce((sum, line) => sum + line.amountMicros, 0n);
}

const StripeLink = z.string().nullable().meta({
  description:
    "Stripe's copy, once the invoice is paid. The link expires; reading the invoice by its id renews it.",
});

export const InvoiceResource = z
  .object({
    id: Id('inv'),
    livemode: z.boolean(),
    number: z.string().meta({ example: 'F04C75DE-0003' }),
    status: z.enum(INVOICE_STATUSES),
    period_start: Timestamp.meta({
      description: 'Usage is for this period, and recurring fees for the month after.',
    }),
    period_end: Timestamp,
    currency: z.literal('USD'),
    lines: z.array(
      z.object({
        kind: z.enum(kindsOf('fee', 'usage')),
        description: z.string().meta({ example: 'Growth plan, 2026-06' }),
        amount_micros: z.int().meta({ example: 99_000_000 }),
        amount_cents: z.int().meta({ example: 9900 }),
        already_debited: z
          .boolean()
          .meta({ description: 'False if it was debited as the invoice was issued.' }),
      }),
    ),
    total_micros: z.int().meta({ example: 99_000_000 }),
    total_cents: z.int().meta({ example: 9900 }),
    already_debited_micros: z.int().meta({ example: 0 }),
    pdf_url: z
      .string()
      .meta({ description: 'A path in this API.', example: '/v1/billing/invoices/inv_…/pdf' }),
    hosted_invoice_url: StripeLink,
    stripe_pdf_url: StripeLink,
    created_at: Timestamp,
    paid_at: Timestamp.nullable(),
  })
  .meta({ id: 'Invoice' });
export type InvoiceResource = z.infer<typeof InvoiceResource>;

export function presentInvoice({ invoice, lines }: InvoiceRecord, now: Date): InvoiceResource {
  const fresh = linksAreFresh(invoice, now);
  return {
    id: invoice.id,
    livemode: invoice.livemode,
    number: invoice.number,
    status: invoice.status,
    period_start: startOf(addMonths(invoice.month, -1)).toISOString(),
    period_end: startOf(invoice.month).toISOString(),
    currency: 'USD',
    lines: lines.map((line) => ({
      kind: line.kind,
      description: line.description,
      amount_micros: Number(line.amountMicros),
      amount_cents: centsRoundedUp(line.amountMicros),
      already_debited: line.alreadyDebited,
    })),
    total_micros: Number(invoice.totalMicros),
    total_cents: centsRoundedUp(invoice.totalMicros),
    already_debited_micros: Number(sumOf(lines.filter((line) => line.alreadyDebited))),
    pdf_url: `/v1/billing/invoices/${invoice.id}/pdf`,
    hosted_invoice_url: fresh ? invoice.hostedInvoiceUrl : null,
    stripe_pdf_url: fresh ? invoice.stripePdfUrl : null,
    created_at: invoice.createdAt.toISOString(),
    paid_at: iso(invoice.paidAt),
  };
}
