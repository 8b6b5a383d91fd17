import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { formatDollars } from '#ledger';
import { block, MARGIN, renderPdf } from '#pdf';
import { addMonths, dayOf } from '#platform';
import { type InvoiceRecord, sumOf } from '../invoice.js';
import type { IssuerSettings } from './issuer.settings.js';

const AMOUNT_WIDTH = 100;
const NOTE_WIDTH = 100;
const GREY = '#666666';

export function renderInvoice(record: InvoiceRecord, issuer: IssuerSettings): Promise<Buffer> {
  const { number, createdAt } = record.invoice;
  return renderPdf(`Invoice ${number}`, createdAt, (pdf) => draw(pdf, record, issuer));
}

async function draw(
  pdf: PDFKit.PDFDocument,
  { invoice, lines }: InvoiceRecord,
  issuer: IssuerSettings,
): Promise<void> {
  pdf.font('bold').fontSize(20).text('Invoice').moveDown(0.5).fontSize(9);
  block(pdf, issuer.name, issuer.addressLines);
  block(pdf, 'Billed to', [invoice.tenantName]);
  block(pdf, `Invoice ${invoice.number}`, [
    `Issued ${dayOf(invoice.createdAt)}, for the fees of ${invoice.month} and the usage of ${addMonths(invoice.month, -1)}`,
    invoice.paidAt
      ? `Paid from your balance on ${dayOf(invoice.paidAt)}`
      : 'Open: add credit to your balance to pay it',
  ]);

  row(pdf.font('bold'), 'Description', '', 'US dollars');
  rule(pdf);
  for (const line of lines) {
    row(
      pdf.font('regular'),
      line.description,
      line.alreadyDebited ? 'already debited' : '',
      formatDollars(line.amountMicros),
    );
    await yieldToOthers();
  }
  rule(pdf);
  const earlierMicros = sumOf(lines.filter((line) => line.alreadyDebited));
  row(pdf.font('bold'), 'Total', '', formatDollars(invoice.totalMicros));
  row(pdf.font('regular'), 'Already debited from your balance', '', formatDollars(earlierMicros));
  row(pdf, 'Debited with this invoice', '', formatDollars(invoice.totalMicros - earlierMicros));
}

function row(pdf: PDFKit.PDFDocument, description: string, note: string, amount: string): void {
  const amountX = pdf.page.width - MARGIN - AMOUNT_WIDTH;
  const width = amountX - NOTE_WIDTH - MARGIN;
  const height = pdf.heightOfString(description, { width });
  if (pdf.y + height > pdf.page.maxY()) pdf.addPage();

  const { y } = pdf;
  pdf.text(description, MARGIN, y, { width });
  pdf.fillColor(GREY).text(note, amountX - NOTE_WIDTH, y, { width: NOTE_WIDTH, align: 'right' });
  pdf.fillColor('black').text(amount, amountX, y, { width: AMOUNT_WIDTH, align: 'right' });
  pdf.y = y + height + 6;
}

function rule(pdf: PDFKit.PDFDocument): void {
  pdf
    .moveTo(MARGIN, pdf.y)
    .lineTo(pdf.page.width - MARGIN, pdf.y)
    .lineWidth(0.5)
    .stroke(GREY);
  pdf.y += 8;
}
