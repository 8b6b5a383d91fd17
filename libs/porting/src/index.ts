export { CsrCoverage, CsrCoverageResource } from './csr/csr-coverage.js';
export {
  CSR_STATUSES,
  CsrRequestResource,
  type CsrStatus,
  DeskCsrRequestResource,
  presentCsrRequest,
} from './csr/csr-request.js';
export { CsrRequests } from './csr/csr-requests.js';
export { DOCUMENT_TYPES, DocumentResource, type DocumentType } from './documents/document.js';
export { DISCARD_DOCUMENTS, Documents } from './documents/documents.js';
export { renderLetter } from './letter/render-letter.js';
export { Desk, DeskOrderResource } from './orders/desk.js';
export { withoutNulls } from './orders/end-user.js';
export { OrderBook } from './orders/order-book.js';
export { PORT_TYPES, PortingOrderResource, presentPortingOrder } from './orders/order-resource.js';
export type { PortingOrder } from './orders/order.js';
export { MAX_DOCUMENTS, type OrderChanges, PortingOrders } from './orders/porting-orders.js';
export { PORT_STATUSES, type PortStatus } from './orders/status.js';
export { PortabilityChecks, PortabilityResource } from './portability/portability-checks.js';
export { PortingModule } from './porting.module.js';
export { CarrierVisits } from './progress/carrier-visits.js';
export { RUN_PORTING_ERRANDS } from './progress/errands.js';
export { KEEP_PORT_DATES, Timekeeper } from './progress/timekeeper.js';
export { Comments } from './timeline/comments.js';
export {
  CommentResource,
  presentComment,
  presentTimelineEntry,
  TimelineEntryResource,
} from './timeline/entry.js';
export { Timeline } from './timeline/timeline.js';
