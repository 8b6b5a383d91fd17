import { randomUUID } from 'node:crypto';
import type Telnyx from 'telnyx';
import { telnyxError, TelnyxServer } from './telnyx.js';
import type { VendorReply, VendorRequest } from './vendor.js';

type Status = NonNullable<Telnyx.PortingOrderStatus['value']>;

interface Order extends Telnyx.PortingOrder {
  id: string;
  phone_numbers: Telnyx.PortingPhoneNumber[];
  comments: Telnyx.PortingOrders.PortingOrdersComment[];
  additional: Telnyx.PortingOrders.PortingAdditionalDocument[];
}

const NUMBERS_INCLUDED = 50;

/** The local Telnyx with its porting routes. Numbers of one area code stand for those of one losing carrier. */
export class TelnyxPortingServer extends TelnyxServer {
  readonly ports: Order[] = [];
  readonly documents = new Map<string, { filename: string; content: Buffer }>();
  readonly records: Telnyx.CustomerServiceRecord[] = [];
  readonly unportable = new Set<string>();
  readonly withoutCsr = new Set<string>();
  /** As it is in the 48 hours before the date. */
  tooLateToCancel = false;

  constructor() {
    super();
    this.route('POST /v2/portability_checks', ({ body }) => {
      const data = body.phone_numbers.map((e164: string): Telnyx.PortabilityCheckRunResponse.Data =>
        this.unportable.has(e164)
          ? { phone_number: e164, portable: false, not_portable_reason: 'no_coverage' }
          : { phone_number: e164, portable: true },
      );
      return [201, { data }];
    });
    this.route('POST /v2/documents', ({ body }) => {
      const id = randomUUID();
      this.documents.set(id, { filename: body.filename, content: Buffer.from(body.file, 'base64') });
      return [200, { data: { id, record_type: 'document' } satisfies Telnyx.DocServiceDocument }];
    });
    this.routeOrders();
    this.routeRecords();
  }

  portOf(e164: string): Order {
    return this.ports.findLast((order) =>
      order.phone_numbers.some((number) => number.phone_number === e164),
    )!;
  }

  /** Moves the order that has this number, as Telnyx's staff and the losing carrier would. */
  move(e164: string, value: Status, { focAt, reason }: { focAt?: Date; reason?: string } = {}): void {
    const order = this.portOf(e164);
    order.status = { value, details: reason ? [{ code: 'OTHER', description: reason }] : [] };
    if (focAt)
      order.activation_settings = { ...order.activation_settings, foc_datetime_actual: focAt.toISOString() };
    if (value !== 'ported') return;
    for (const number of order.phone_numbers)
      this.hold(number.phone_number!, 'active', order.phone_number_configuration!.connection_id!);
  }

  say(e164: string, body: string): void {
    this.portOf(e164).comments.push({
      id: randomUUID(),
      body,
      user_type: 'admin',
      created_at: new Date().toISOString(),
    });
  }

  private routeOrders(): void {
    this.route('POST /v2/porting_orders', (request) => this.create(request));
    this.route('GET /v2/porting_orders', (request) =>
      this.page(
        request,
        this.ports
          .filter((order) => order.customer_reference === request.query.get('filter[customer_reference]'))
          .map(show),
      ),
    );
    this.route('GET /v2/porting_phone_numbers', (request) =>
      this.page(
        request,
        this.ports.find(({ id }) => id === request.query.get('filter[porting_order_id]'))?.phone_numbers ??
          [],
      ),
    );
    this.onPort('PATCH /v2/porting_orders/:id', ['draft', 'exception'], (order, { body }) => [
      200,
      { data: show(Object.assign(order, body)) },
    ]);
    this.onPort('DELETE /v2/porting_orders/:id', ['draft'], (order) => {
      this.ports.splice(this.ports.indexOf(order), 1);
      return [204];
    });
    this.onPort('POST /v2/porting_orders/:id/actions/confirm', ['draft', 'exception'], (order) => {
      const hasDocuments = [order.documents?.loa, order.documents?.invoice].every((id) =>
        this.documents.has(id ?? ''),
      );
      if (!hasDocuments || !order.end_user?.admin?.entity_name)
        return telnyxError(422, '10015', 'The order is incomplete');
      if (order.end_user.location?.postal_code === '00000')
        return telnyxError(422, '10015', 'The postal code is invalid');
      order.status = { value: 'in-process', details: [] };
      return [200, { data: show(order) }];
    });
    this.onPort(
      'POST /v2/porting_orders/:id/actions/cancel',
      ['in-process', 'submitted', 'exception', 'foc-date-confirmed'],
      (order) => {
        if (this.tooLateToCancel) return telnyxError(422, '10015', 'The FOC date is less than 48 hours away');
        order.status = { value: 'cancel-pending', details: [] };
        return [200, { data: show(order) }];
      },
    );
    this.onPort('GET /v2/porting_orders/:id/comments', undefined, (order, request) =>
      this.page(request, order.comments),
    );
    this.onPort('POST /v2/porting_orders/:id/comments', undefined, (order, { body }) => {
      order.comments.push({
        id: randomUUID(),
        body: body.body,
        user_type: 'user',
        created_at: new Date().toISOString(),
      });
      return [201, { data: order.comments.at(-1) }];
    });
    this.onPort('GET /v2/porting_orders/:id/additional_documents', undefined, (order, request) =>
      this.page(request, order.additional),
    );
    this.onPort('POST /v2/porting_orders/:id/additional_documents', undefined, (order, { body }) => {
      order.additional.push(...body.additional_documents);
      return [201, { data: body.additional_documents }];
    });
  }

  private routeRecords(): void {
    this.route('POST /v2/customer_service_records/phone_number_coverages', ({ body }) => {
      const data = body.phone_numbers.map(
        (e164: string): Telnyx.CustomerServiceRecordVerifyPhoneNumberCoverageResponse.Data =>
          this.withoutCsr.has(e164)
            ? { phone_number: e164, has_csr_coverage: false }
            : { phone_number: e164, has_csr_coverage: true, additional_data_required: ['zip_code', 'pin'] },
      );
      return [201, { data }];
    });
    this.route('POST /v2/customer_service_records', ({ body }) => {
      if (!body.additional_data?.zip_code) return telnyxError(422, '10015', 'zip_code is required');
      this.records.push({ id: randomUUID(), phone_number: body.phone_number, status: 'pending' });
      return [201, { data: this.records.at(-1) }];
    });
    this.route('GET /v2/customer_service_records/:id', ({ params }) => [
      200,
      { data: this.records.find(({ id }) => id === params.id) },
    ]);
  }

  private create({ body }: VendorRequest): VendorReply {
    const e164s: string[] = body.phone_numbers;
    const refused = e164s.find((e164) => this.unportable.has(e164));
    if (refused) return telnyxError(422, '10015', `${refused} is not portable`);
    const orders = [...Map.groupBy(e164s, (e164) => e164.slice(0, 5)).values()].map((group): Order => {
      const id = randomUUID();
      return {
        id,
        customer_reference: body.customer_reference,
        status: { value: 'draft', details: [] },
        porting_phone_numbers_count: group.length,
        phone_numbers: group.map((e164) => ({ phone_number: e164, porting_order_id: id })),
        comments: [],
        additional: [],
      };
    });
    this.ports.push(...orders);
    return [201, { data: orders.map(show) }];
  }

  private onPort(
    route: string,
    statuses: Status[] | undefined,
    answer: (order: Order, request: VendorRequest) => VendorReply,
  ): void {
    this.route(route, (request) => {
      const order = this.ports.find(({ id }) => id === request.params.id);
      if (!order) return this.plainError(404);
      const status = order.status!.value!;
      return statuses?.includes(status) === false
        ? telnyxError(422, '10015', `The order is ${status}`)
        : answer(order, request);
    });
  }
}

function show(order: Order): object {
  return {
    ...order,
    comments: undefined,
    additional: undefined,
    phone_numbers: order.phone_numbers.slice(0, NUMBERS_INCLUDED),
  };
}
