import { buffer } from 'node:stream/consumers';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Account } from './api/account.js';
import { noSuch } from './api/errors.js';
import type { Objects } from './state/object-store.js';

interface Route {
  Params: { id: string };
}

/** What the page and the PDF both show. */
interface Sheet {
  readonly title: string;
  readonly notes: readonly string[];
  readonly rows: readonly (readonly [label: string, amount: string])[];
}

const DOLLARS = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });

/** A finalised invoice's `hosted_invoice_url` and `invoice_pdf`. The id in the URL is the only credential. */
export function addInvoicePages(server: FastifyInstance, account: Account): void {
  const sheetFor = ({ host, params: { id } }: FastifyRequest<Route>): Sheet =>
    account.transact(`http://${host}`, { id: null, idempotency_key: null }, ({ objects }) => {
      const invoice = objects.get('invoice', id);
      if (invoice.status === 'draft') throw noSuch('invoice', id);
      return sheetOf(invoice);
    });

  server.get<Route>('/invoices/:id', (request, reply) =>
    reply.type('text/html; charset=utf-8').send(toHtml(sheetFor(request), `${request.params.id}/pdf`)),
  );
  server.get<Route>('/invoices/:id/pdf', async (request, reply) => {
    const pdf = await toPdf(sheetFor(request));
    return reply.type('application/pdf').send(pdf);
  });
}

function sheetOf(invoice: Objects['invoice']): Sheet {
  const row = (label: string | null, cents: number): [string, string] => [
    label ?? '',
    DOLLARS.format(cents / 100),
  ];
  return {
    title: `Invoice ${invoice.number ?? ''}`,
    notes: [
      'Made by the Stripe stand-in. No real money is involved.',
      `Billed to ${invoice.customer_name ?? invoice.customer}`,
      `Status: ${String(invoice.status)}`,
      invoice.description,
      invoice.footer,
    ].filter((note) => note !== null),
    rows: [
      ...invoice.lines.data.map(({ description, amount }) => row(description, amount)),
      row('Total', invoice.total),
      row('Amount due', invoice.amount_remaining),
    ],
  };
}

function toHtml({ title, notes, rows }: Sheet, pdfPath: string): string {
  const escape = (text: string): string => text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
  return `<!doctype html>
<html lang="en">
<title>${escape(title)}</title>
<h1>${escape(title)}</h1>
${notes.map((note) => `<p>${escape(note)}</p>`).join('\n')}
<table>
${rows.map(([label, amount]) => `<tr><td>${escape(label)}</td><td align="right">${amount}</td></tr>`).join('\n')}
</table>
<p><a href="${escape(pdfPath)}">Download the PDF</a></p>
</html>`;
}

async function toPdf({ title, notes, rows }: Sheet): Promise<Buffer> {
  // Loaded late, because most runs of the simulator never make a PDF.
  const { default: PdfDocument } = await import('pdfkit');
  const pdf = new PdfDocument({ size: 'LETTER', info: { Title: title } });
  pdf.fontSize(20).text(title).moveDown(0.5).fontSize(10);
  for (const note of notes) pdf.text(note);
  pdf.moveDown().table({
    columnStyles: ['*', { width: 90, align: { x: 'right' } }],
    defaultStyle: { border: [0, 0, 0.5, 0], padding: 5 },
    data: rows.map((row) => [...row]),
  });
  pdf.end();
  return buffer(pdf);
}
