import type { OnApplicationBootstrap } from '@nestjs/common';
import { type InvoiceRef, Invoices, MIRROR_INVOICE, MonthlyRun, RUN_MONTH, StripeCopies } from '#invoices';
import { WATCH_CREDITS } from '#ledger';
import { Chores, Handles, JobProcessor } from '#platform';

/** Takes invoices from the 1st of the month, through being paid, to their copy at Stripe. */
@Handles(MIRROR_INVOICE, 2)
export class MonthlyCycle extends JobProcessor<InvoiceRef> implements OnApplicationBootstrap {
  constructor(
    private readonly monthlyRun: MonthlyRun,
    private readonly invoices: Invoices,
    private readonly copies: StripeCopies,
    private readonly chores: Chores,
  ) {
    super();
  }

  async onApplicationBootstrap(): Promise<void> {
    await this.chores.run(RUN_MONTH, () => this.monthlyRun.catchUp());
    await this.chores.run(WATCH_CREDITS, () => this.invoices.markPaid());
  }

  protected run(ref: InvoiceRef): Promise<void> {
    return this.copies.copy(ref, ref.invoiceId);
  }
}
