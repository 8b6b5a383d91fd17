export { block, MARGIN, renderPdf } from './pdf.js';
