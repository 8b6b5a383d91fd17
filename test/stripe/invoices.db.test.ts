import { describe, expect, test } from 'vitest';
import { InvoiceMirror } from '#payments';
import { newId } from '#platform';
import type { TenantRef } from '#tenancy';
import { AT_STRIPES_PACE, TARGETS, useStripe } from '../support/stripe.js';

function invoiceOf(...amounts: number[]) {
  const id = newId('inv');
  const lines = amounts.map((amountCents, index) => ({ description: `Item <${index + 1}>`, amountCents }));
  return { id, number: `TW-${id.slice(-20)}`, description: 'March 2027', lines };
}

function useMirror(options?: Parameters<typeof useStripe>[0]) {
  const rig = useStripe(options);
  return {
    rig,
    mirror: (tenant: TenantRef, invoice: ReturnType<typeof invoiceOf>) =>
      rig.domain.get(InvoiceMirror).mirror(tenant, invoice),
    markPaid: (tenant: TenantRef, id: string) => rig.domain.get(InvoiceMirror).markPaid(tenant, id),
    /** Every invoice of the customer that has this one, newest first. */
    copiesBeside: async (id: string) => {
      const customer = (await rig.sdk.invoices.retrieve(id)).customer as string;
      const { data } = await rig.sdk.invoices.list({ customer });
      return data.map((copy) => ({ ...copy, amounts: copy.lines.data.map(({ amount }) => amount) }));
    },
  };
}

describe.each(TARGETS)('against %s', AT_STRIPES_PACE, (target) => {
  const { rig, mirror, markPaid, copiesBeside } = useMirror({ target });

  test('an invoice is finalised once and paid out of band, and Stripe has nothing to collect with', async () => {
    const tenant = await rig.payer();
    const invoice = invoiceOf(9900, 150, 150, 0, -200);
    const { stripeInvoiceId: id, pdfUrl } = await mirror(tenant, invoice);
    expect(await mirror(tenant, invoice)).toMatchObject({ stripeInvoiceId: id });
    expect(await copiesBeside(id)).toMatchObject([
      { status: 'open', auto_advance: false, next_payment_attempt: null },
    ]);

    await markPaid(tenant, id);
    await markPaid(tenant, id);
    expect(await copiesBeside(id)).toMatchObject([
      {
        status: 'paid',
        number: invoice.number,
        total: 10_000,
        amounts: [9900, 150, 150, 0, -200],
        attempt_count: 0,
        customer_name: 'Test',
        customer_email: null,
      },
    ]);
    expect(await (await fetch(pdfUrl!)).text()).toMatch(/^%PDF-/);
  });

  test.each([[[]], [[0]], [[30, 19]], [[-500]]])(
    'a total too small to charge (%j) is not carried over to the next invoice',
    async (amounts) => {
      const tenant = await rig.domain.tenant();
      const small = await mirror(tenant, invoiceOf(...amounts));
      await markPaid(tenant, small.stripeInvoiceId);
      await mirror(tenant, invoiceOf(50));

      expect(await copiesBeside(small.stripeInvoiceId)).toMatchObject([
        { status: 'open', starting_balance: 0, amount_due: 50 },
        { status: 'paid', amount_due: 0 },
      ]);
    },
  );

  test("another tenant's invoice is not marked paid", async () => {
    const { stripeInvoiceId } = await mirror(await rig.domain.tenant(), invoiceOf(100));
    await expect(markPaid(await rig.payer(), stripeInvoiceId)).rejects.toThrow('not a copy');
  });
});

describe('through faults', () => {
  const { rig, mirror, markPaid, copiesBeside } = useMirror();

  test.each([/POST \/v1\/invoices$/, /POST \/v1\/invoiceitems/, /finalize/, /\/pay$/])(
    'a run that lost the reply to %s is finished by another, after Stripe has forgotten its keys',
    async (step) => {
      const [tenant, invoice] = [await rig.domain.tenant(), invoiceOf(9900, 150, 150)];
      const run = async () => {
        const { stripeInvoiceId } = await mirror(tenant, invoice);
        await markPaid(tenant, stripeInvoiceId);
        return stripeInvoiceId;
      };
      rig.relay.loseReply(step);
      await expect(run()).rejects.toMatchObject({ code: 'service_unavailable' });
      rig.relay.forgetIdempotencyKeys();
      expect(await copiesBeside(await run())).toMatchObject([{ status: 'paid', amounts: [9900, 150, 150] }]);
    },
  );

  test('five runs at once leave one invoice with each line once', async () => {
    const [tenant, invoice] = [await rig.domain.tenant(), invoiceOf(9900, 150, 150)];
    const [first] = await Promise.all([1, 2, 3, 4, 5].map(() => mirror(tenant, invoice)));
    expect(await copiesBeside(first!.stripeInvoiceId)).toMatchObject([
      { status: 'open', amounts: [9900, 150, 150] },
    ]);
  });

  test("lines past Stripe's limit are summed in one, and the hosted page shows their text as text", async () => {
    const invoice = invoiceOf(...Array.from({ length: 300 }, () => 150));
    const { stripeInvoiceId, hostedUrl } = await mirror(await rig.domain.tenant(), invoice);
    expect(await copiesBeside(stripeInvoiceId)).toMatchObject([{ total: 45_000 }]);
    expect(await (await fetch(hostedUrl!)).text()).toMatch(/Item &#60;248&#62;.*52 more items.*\$450\.00/s);
  });
});
