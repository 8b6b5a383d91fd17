import { block, MARGIN, renderPdf } from '#pdf';
import { dayOf } from '#platform';
import type { PortingOrder } from '../orders/order.js';

/** Who is being authorised: the operator. */
interface Agent {
  readonly name: string;
  readonly addressLines: readonly string[];
}

const LABEL_WIDTH = 170;
const NUMBER_COLUMNS = 5;

/** A letter of authorisation, to be signed. What the order does not say is left as a line to write on. The PIN is never printed. */
export function renderLetter(order: PortingOrder, agent: Agent): Promise<Buffer> {
  const { endUser: user } = order;
  const town = [user.locality, user.administrative_area, user.postal_code, user.country_code];

  return renderPdf(`Letter of authorisation ${order.id}`, order.updatedAt, (pdf) => {
    pdf.font('bold').fontSize(20).text('Letter of authorisation').moveDown(0.5).fontSize(9);
    if (!order.livemode) block(pdf, 'Sandbox order: this letter authorises nothing', []);
    block(pdf, `To ${agent.name}`, [...agent.addressLines, `Porting order ${order.id}`]);

    block(pdf, 'The account, as the current carrier has it on file', []);
    field(pdf, 'Current carrier', order.losingCarrier);
    field(pdf, 'Name on the account', user.name);
    field(pdf, 'Account number', user.account_number);
    field(pdf, 'Billing telephone number', user.billing_phone_number);
    field(pdf, 'Service address', [user.street_address, user.extended_address].filter(Boolean).join(', '));
    field(pdf, 'City, region, postal code', town.filter(Boolean).join(', '));
    field(pdf, 'Requested date', order.requestedFocAt ? dayOf(order.requestedFocAt) : 'As soon as possible');

    pdf.moveDown().font('bold').text('Numbers to move').moveDown(0.5).font('regular');
    columns(
      pdf,
      order.numbers.map(({ e164 }) => e164),
    );

    keepTogether(pdf, 230);
    block(pdf.moveDown(), 'Authorisation', declarations(agent.name));
    field(pdf, 'Authorised person', user.authorized_person);
    field(pdf.moveDown(), 'Signature');
    field(pdf.moveDown(), 'Date');
  });
}

function declarations(agent: string): string[] {
  return [
    '1. I am the customer for the numbers above, or am authorised to act for that customer.',
    `2. I have decided to move service on these numbers from the current carrier to ${agent}.`,
    `3. I appoint ${agent}, and the carriers that it works through, as my agent to make this change and to obtain the account's customer service record.`,
    '4. I understand that a number can have only one carrier for each of its services, that service from the current carrier on these numbers will end, and that I may ask that carrier whether it charges for the change.',
  ];
}

function field(pdf: PDFKit.PDFDocument, label: string, value?: string | null): void {
  const x = MARGIN + LABEL_WIDTH;
  const width = pdf.page.width - MARGIN - x;
  const text = value?.replace(/\s+/g, ' ') || ' ';
  const height = pdf.font('regular').heightOfString(text, { width });
  keepTogether(pdf, height + 8);

  const { y } = pdf;
  pdf.text(label, MARGIN, y, { width: LABEL_WIDTH }).text(text, x, y, { width });
  pdf
    .moveTo(x, y + height + 1)
    .lineTo(x + width, y + height + 1)
    .lineWidth(0.5)
    .stroke('#666666');
  pdf.x = MARGIN;
  pdf.y = y + height + 8;
}

function columns(pdf: PDFKit.PDFDocument, items: readonly string[]): void {
  const width = (pdf.page.width - 2 * MARGIN) / NUMBER_COLUMNS;
  for (let start = 0; start < items.length; start += NUMBER_COLUMNS) {
    keepTogether(pdf, pdf.currentLineHeight(true));
    const { y } = pdf;
    items
      .slice(start, start + NUMBER_COLUMNS)
      .forEach((item, column) => pdf.text(item, MARGIN + column * width, y));
  }
  pdf.x = MARGIN;
}

function keepTogether(pdf: PDFKit.PDFDocument, height: number): void {
  if (pdf.y + height > pdf.page.maxY()) pdf.addPage();
}
