export { INVOICE_STATUSES, InvoiceResource, type InvoiceStatus, presentInvoice } from './invoice.js';
export { InvoicesAudit } from './invoices-audit.js';
export { type InvoiceRef, Invoices, MIRROR_INVOICE } from './invoices.js';
export { InvoicesModule } from './invoices.module.js';
export { MonthlyRun, RUN_MONTH } from './monthly-run.js';
export { IssuerSettings } from './pdf/issuer.settings.js';
export { renderInvoice } from './pdf/render-invoice.js';
export { StripeCopies } from './stripe-copies.js';
