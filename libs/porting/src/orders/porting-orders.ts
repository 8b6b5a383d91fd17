import { Injectable } from '@nestjs/common';
import { Cipher, Clock, Database, dayOf, given, newId, Refusal } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { Documents } from '../documents/documents.js';
import { Intake } from '../portability/intake.js';
import { Timeline } from '../timeline/timeline.js';
import { changeEndUser, type EndUserChanges } from './end-user.js';
import { Handover } from './handover.js';
import { OrderBook } from './order-book.js';
import { pendingOf, type PortingNumber, type PortingOrder } from './order.js';
import { isClosed, isWithTenant } from './status.js';
import { Workflow } from './workflow.js';

export const MAX_DOCUMENTS = 20;

export type OrderChanges = Partial<
  Pick<PortingOrder, 'losingCarrier' | 'isPartial' | 'documentIds' | 'customerReference' | 'requestedFocAt'>
> & { readonly e164s?: readonly string[]; readonly endUser?: EndUserChanges };

const NAMES: Record<keyof OrderChanges, string> = {
  e164s: 'phone_numbers',
  endUser: 'end_user',
  losingCarrier: 'losing_carrier',
  isPartial: 'port_type',
  documentIds: 'documents',
  customerReference: 'customer_reference',
  requestedFocAt: 'requested_foc_date',
};

interface NewOrder extends OrderChanges {
  readonly e164s: readonly string[];
  readonly feedback?: string;
  readonly isDraft?: boolean;
}

/** What a tenant can do with its orders. */
@Injectable()
export class PortingOrders {
  constructor(
    private readonly db: Database,
    private readonly book: OrderBook,
    private readonly workflow: Workflow,
    private readonly intake: Intake,
    private readonly handover: Handover,
    private readonly documents: Documents,
    private readonly timeline: Timeline,
    private readonly cipher: Cipher,
    private readonly clock: Clock,
  ) {}

  create(tenant: TenantRef, { feedback, isDraft, ...details }: NewOrder): Promise<PortingOrder> {
    return this.db.transaction(async () => {
      const draft = await this.apply({ ...this.blank(tenant), feedback: feedback ?? null }, details);
      const order = await (isDraft
        ? this.book.saveStep(draft, 'tenant')
        : this.workflow.move(draft, 'tenant', { status: 'submitted' }));
      if (feedback !== undefined)
        await this.timeline.add(order, { type: 'comment', actor: 'tenant', text: feedback });
      return order;
    });
  }

  edit(tenant: TenantRef, id: string, changes: OrderChanges): Promise<PortingOrder> {
    return this.book.locked(tenant, id, async (order) => {
      if (!isWithTenant(order.status)) {
        throw new Refusal(
          'invalid_transition',
          `This order is ${order.status}. Only a draft or an order in exception can be edited.`,
        );
      }
      const names = Object.keys(given(changes)).map((name) => NAMES[name as keyof OrderChanges]);
      if (names.length === 0) return order;
      return this.book.saveUpdate(await this.apply(order, changes), 'tenant', `Changed ${names.join(', ')}.`);
    });
  }

  submit(tenant: TenantRef, id: string): Promise<PortingOrder> {
    return this.book.locked(tenant, id, (order) =>
      this.workflow.move(order, 'tenant', { status: 'submitted' }),
    );
  }

  /** Once an order has left, somebody has to stop it at the losing carrier before it is `cancelled`. */
  cancel(tenant: TenantRef, id: string, reason?: string): Promise<PortingOrder> {
    return this.book.locked(tenant, id, (order) =>
      this.workflow.move(order, 'tenant', {
        status: order.status === 'draft' ? 'cancelled' : 'cancel_pending',
        reason,
      }),
    );
  }

  /** Unlike an edit, this can be done at any time while the order is open. */
  attach(reach: TenantRef | 'desk', id: string, documentId: string): Promise<PortingOrder> {
    return this.book.locked(reach, id, (order) => {
      if (isClosed(order.status)) {
        throw new Refusal(
          'invalid_transition',
          `This order is ${order.status}, and takes no more documents.`,
        );
      }
      if (order.documentIds.length >= MAX_DOCUMENTS) {
        throw Refusal.invalid('file', `is one too many: an order takes ${MAX_DOCUMENTS} documents`);
      }
      const changed = { ...order, documentIds: [...order.documentIds, documentId] };
      return this.book.saveUpdate(
        changed,
        reach === 'desk' ? 'operator' : 'tenant',
        `Added the document ${documentId}.`,
      );
    });
  }

  private async apply(
    order: PortingOrder,
    { e164s, endUser, ...plain }: OrderChanges,
  ): Promise<PortingOrder> {
    if (plain.requestedFocAt && dayOf(plain.requestedFocAt) < dayOf(this.clock.now())) {
      throw Refusal.invalid('requested_foc_date', 'must not be in the past');
    }
    if (plain.documentIds) await this.documents.hold(order, plain.documentIds);
    return {
      ...order,
      ...given(plain),
      ...changeEndUser(this.cipher, order, endUser),
      numbers: e164s ? await this.renumber(order, e164s) : order.numbers,
    };
  }

  /** A draft holds no number against anyone, so that it cannot be used to squat. A submitted order holds all of its own. */
  private async renumber(order: PortingOrder, e164s: readonly string[]): Promise<PortingNumber[]> {
    if (order.status === 'draft') return this.intake.describe(order, e164s);

    const kept = order.numbers.filter(({ e164 }) => e164s.includes(e164));
    const added = e164s.filter((e164) => !kept.some((number) => number.e164 === e164));
    const dropped = pendingOf(order).filter((e164) => !e164s.includes(e164));
    if (added.length === 0 && kept.length === order.numbers.length) return order.numbers;
    if (order.atVendor || order.numbers.some(({ status }) => status !== 'pending')) {
      throw Refusal.invalid(
        'phone_numbers',
        'cannot change once the carrier has the order; cancel it, and make a new one',
      );
    }
    await this.handover.abandon(order, dropped);
    return [...kept, ...(await this.intake.admit(order, added))];
  }

  private blank(tenant: TenantRef): PortingOrder {
    const now = this.clock.now();
    return {
      ...ownedBy(tenant),
      id: newId('port'),
      status: 'draft',
      reason: null,
      numbers: [],
      endUser: {},
      sealedPin: null,
      losingCarrier: null,
      isPartial: false,
      documentIds: [],
      proofDocumentIds: [],
      feedback: null,
      customerReference: null,
      requestedFocAt: null,
      focAt: null,
      carrierId: null,
      atVendor: false,
      unsent: null,
      submissions: 0,
      dueAt: null,
      createdAt: now,
      updatedAt: now,
      submittedAt: null,
      closedAt: null,
    };
  }
}
