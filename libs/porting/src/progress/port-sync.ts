import { Injectable } from '@nestjs/common';
import { type Carrier, facetOf, type Notes, type Port, type Porting } from '#carriers';
import { Cipher, Clock, Database, DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from '#platform';
import { Documents } from '../documents/documents.js';
import { endUserWithPin } from '../orders/end-user.js';
import { OrderBook } from '../orders/order-book.js';
import { pendingOf, PortingOrder } from '../orders/order.js';
import { isClosed } from '../orders/status.js';
import { Comments } from '../timeline/comments.js';
import { CarrierNews } from './carrier-news.js';
import { objectionOf } from './errands.js';

const POLL_MS = 5 * MINUTE_MS;
/** Between a number's moving and our hearing of it, its calls fail. */
const POLL_NEAR_DATE_MS = 15 * SECOND_MS;

/** One visit to the carrier about an order: say what is new here, and hear what is new there. */
@Injectable()
export class PortSync {
  constructor(
    private readonly db: Database,
    private readonly book: OrderBook,
    private readonly news: CarrierNews,
    private readonly comments: Comments,
    private readonly documents: Documents,
    private readonly cipher: Cipher,
    private readonly clock: Clock,
  ) {}

  async visit(id: string, carrier: Carrier, notes: Notes): Promise<number | undefined> {
    const sent = await this.book.get('all', id);
    if (!isFollowed(sent)) return undefined;
    const porting = facetOf(carrier, 'porting', id);
    const port = await this.portOf(sent, notes);

    let objection: string | undefined;
    try {
      objection = await ask(porting, port, sent);
    } catch (error) {
      // A request that keeps failing must not hide that a number has moved.
      const reports = await porting.progress(port);
      await this.hear(id, (order) => this.news.apply(order, { reports }));
      throw error;
    }

    const reports = await porting.progress(port);
    const order = await this.hear(id, async (current) => {
      const isAnswered = current.unsent === sent.unsent && current.submissions === sent.submissions;
      if (!isAnswered) return this.news.apply(current, { reports });
      await this.db.repository(PortingOrder).update({ id }, { unsent: null });
      return this.news.apply({ ...current, unsent: null }, { reports, objection });
    });

    const theirs = await porting.exchangeComments?.(port, await this.comments.forCarrier(order));
    if (theirs?.length)
      await this.book.locked('all', id, (current) => this.comments.fromCarrier(current, theirs));
    return isFollowed(order) ? this.pollMsFor(order) : undefined;
  }

  /** The desk may have taken the order over while the carrier was being asked. */
  private hear(id: string, apply: (order: PortingOrder) => Promise<PortingOrder>): Promise<PortingOrder> {
    return this.book.locked('all', id, async (order) => (isFollowed(order) ? apply(order) : order));
  }

  private pollMsFor({ numbers }: PortingOrder): number {
    const now = this.clock.now().getTime();
    const isNear = numbers.some(({ status, focDate }) => {
      const lateMs = now - Date.parse(focDate ?? '');
      return status === 'pending' && lateMs > -HOUR_MS && lateMs < DAY_MS;
    });
    return isNear ? POLL_NEAR_DATE_MS : POLL_MS;
  }

  private async portOf(order: PortingOrder, notes: Notes): Promise<Port> {
    return {
      reference: order.id,
      e164s: pendingOf(order),
      submission: order.submissions,
      endUser: endUserWithPin(this.cipher, order),
      documents: (await this.documents.of(order)).map((document) => ({
        id: document.id,
        type: document.documentType,
        filename: document.filename,
        contentType: document.contentType,
        read: () => this.documents.read(document),
      })),
      requestedFocAt: order.requestedFocAt,
      isPartial: order.isPartial,
      notes,
    };
  }
}

function isFollowed({ atVendor, status }: PortingOrder): boolean {
  return atVendor && !isClosed(status);
}

/** Resolves to the carrier's objection, if it has one. Any other failure leaves the request to be made again. */
async function ask(porting: Porting, port: Port, { unsent }: PortingOrder): Promise<string | undefined> {
  try {
    if (unsent === 'submission') await porting.submit(port);
    if (unsent === 'cancellation') await porting.cancel(port);
    return undefined;
  } catch (error) {
    const objection = objectionOf(error);
    if (objection === undefined) throw error;
    return objection;
  }
}
