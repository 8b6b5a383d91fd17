import { createRequire } from 'node:module';
import { buffer } from 'node:stream/consumers';

export const MARGIN = 56;

// PDF's built-in fonts have Western European letters only.
const fontFile = (name: string): string =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);

/** Letter-sized pages, on which `draw` can use the fonts `regular` and `bold`. */
export async function renderPdf(
  title: string,
  createdAt: Date,
  draw: (pdf: PDFKit.PDFDocument) => Promise<void> | void,
): Promise<Buffer> {
  const { default: PDFDocument } = await import('pdfkit');
  const info = { Title: title, CreationDate: createdAt };
  const pdf = new PDFDocument({ size: 'LETTER', margin: MARGIN, info });
  pdf.registerFont('regular', fontFile('DejaVuSans')).registerFont('bold', fontFile('DejaVuSans-Bold'));
  const bytes = buffer(pdf);
  await draw(pdf);
  pdf.end();
  return bytes;
}

/** A bold heading, and lines under it. */
export function block(pdf: PDFKit.PDFDocument, heading: string, lines: readonly string[]): void {
  pdf.font('bold').text(heading).font('regular');
  for (const line of lines) pdf.text(line);
  pdf.moveDown(1.5);
}
