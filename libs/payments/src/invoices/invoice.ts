interface Line {
  readonly description: string;
  readonly amountCents: number;
}

/** It must be the same in every call that has its `id`. */
export interface InvoiceToMirror {
  readonly id: string;
  /** At most 26 characters, and used by no other invoice of the Stripe account. */
  readonly number: string;
  readonly description: string;
  readonly lines: readonly Line[];
}

export interface MirroredInvoice {
  readonly stripeInvoiceId: string;
  readonly hostedUrl: string | null;
  readonly pdfUrl: string | null;
}

const MINIMUM_CHARGE_CENTS = 50;
/** Stripe takes 250, and one is kept for the line that settles a small total. */
const MAX_LINES = 249;

/**
 * The lines as Stripe can take them. It would carry a total that is negative or too small to charge
 * over to the customer's next invoice, so a last line brings such a total to zero.
 */
export function linesForStripe(lines: readonly Line[]): Line[] {
  const shown = lines.slice(0, lines.length > MAX_LINES ? MAX_LINES - 1 : MAX_LINES);
  const rest = lines.slice(shown.length);
  if (rest.length > 0) shown.push({ description: `${rest.length} more items`, amountCents: sumOf(rest) });

  const totalCents = sumOf(lines);
  if (totalCents !== 0 && totalCents < MINIMUM_CHARGE_CENTS)
    shown.push({ description: 'Settled through your prepaid balance', amountCents: -totalCents });
  return shown;
}

function sumOf(lines: readonly Line[]): number {
  return lines.reduce((sum, { amountCents }) => sum + amountCents, 0);
}
