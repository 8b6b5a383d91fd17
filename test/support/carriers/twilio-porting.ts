import { newSid, twilioError, TwilioServer } from './twilio.js';
import type { VendorReply, VendorRequest } from './vendor.js';

interface PortInNumber {
  phone_number: string;
  port_in_phone_number_sid: string;
  port_in_phone_number_status: string;
  port_date: string | null;
  rejection_reason: string | null;
}

interface PortIn {
  port_in_request_sid: string;
  port_in_request_status: string;
  documents: string[];
  losing_carrier_information: any;
  phone_numbers: PortInNumber[];
}

const NEEDED = ['customer_name', 'authorized_representative', 'authorized_representative_email', 'address'];

/** The local Twilio with its Porting and Documents APIs. */
export class TwilioPortingServer extends TwilioServer {
  readonly ports: PortIn[] = [];
  /** The multipart bodies, by SID. */
  readonly documents = new Map<string, string>();
  readonly unportable = new Set<string>();
  /** As it is in the 72 hours before the date. */
  tooLateToCancel = false;

  constructor() {
    super();
    this.route('GET /v1/Porting/Portability/PhoneNumber/:e164', ({ params: { e164 = '' } }) => {
      const portable = !this.unportable.has(e164);
      return [
        200,
        {
          phone_number: e164,
          portable,
          not_portable_reason: portable ? null : 'UNSUPPORTED',
          number_type: 'LOCAL',
        },
      ];
    });
    this.route('POST /v1/Documents', ({ body }) => {
      if (!/name="document_type"\s+utility_bill/.test(body) || !body.includes('name="File"'))
        return twilioError(400, 20001, 'Invalid document');
      const sid = newSid('RD');
      this.documents.set(sid, body);
      return [201, { sid }];
    });
    this.route('POST /v1/Porting/PortIn', (request) => this.create(request));
    this.onPort('GET /v1/Porting/PortIn/:sid', (port) => [200, port]);
    this.onPort('DELETE /v1/Porting/PortIn/:sid', (port) => {
      if (this.tooLateToCancel) return twilioError(400, 20001, 'The port date is less than 72 hours away');
      port.port_in_request_status = 'Canceling';
      return [204];
    });
    this.onPort('DELETE /v1/Porting/PortIn/:sid/PhoneNumber/:numberSid', (port, { params }) => {
      port.phone_numbers.find(
        (number) => number.port_in_phone_number_sid === params.numberSid,
      )!.port_in_phone_number_status = 'Canceled';
      return [204];
    });
    this.route('GET /v1/Porting/PortIn/PortInRequests', () => {
      const requests = this.ports.map(({ port_in_request_sid, port_in_request_status }) => ({
        port_in_request_sid,
        port_in_request_status,
      }));
      return [200, { port_in_requests: requests, meta: { key: 'port_in_requests', next_page_url: null } }];
    });
    this.onHeld(`POST ${this.root}/IncomingPhoneNumbers/:sid.json`, (held, { body }) => {
      held.trunkSid = body.TrunkSid ?? held.trunkSid;
      return [200, { sid: held.sid, trunk_sid: held.trunkSid }];
    });
  }

  portOf(e164: string): PortIn {
    return this.ports.findLast((port) => port.phone_numbers.some((number) => number.phone_number === e164))!;
  }

  /** Moves one number, as the losing carrier would once the letter is signed. */
  move(e164: string, status: string, { focAt, reason }: { focAt?: Date; reason?: string } = {}): void {
    const port = this.portOf(e164);
    const number = port.phone_numbers.find((one) => one.phone_number === e164)!;
    for (const other of port.phone_numbers)
      other.port_in_phone_number_status = other.port_in_phone_number_status.replace(
        'Waiting for Signature',
        'Port Submitted',
      );
    port.port_in_request_status = status === 'Port Rejected' ? 'Action Required' : 'In Progress';
    Object.assign(number, {
      port_in_phone_number_status: status,
      port_date: focAt?.toISOString() ?? number.port_date,
      rejection_reason: reason ?? null,
    });
    if (status === 'Completed') this.hold(e164);
  }

  private create({ body }: VendorRequest): VendorReply {
    const customer = body.losing_carrier_information;
    if (
      body.account_sid !== this.accountSid ||
      NEEDED.some((name) => !customer?.[name]) ||
      !this.documents.has(body.documents[0])
    ) {
      return twilioError(400, 20001, 'A required field is missing');
    }
    if (customer.address.zip === '00000') return twilioError(400, 20001, 'The postal code is invalid');
    const status = 'Waiting for Signature';
    this.ports.push({
      ...body,
      port_in_request_sid: newSid('KW'),
      port_in_request_status: status,
      phone_numbers: body.phone_numbers.map((number: any): PortInNumber => ({
        phone_number: number.phone_number,
        port_in_phone_number_sid: newSid('PU'),
        port_in_phone_number_status: status,
        port_date: null,
        rejection_reason: null,
      })),
    });
    return [202, this.ports.at(-1)];
  }

  private onPort(route: string, answer: (port: PortIn, request: VendorRequest) => VendorReply): void {
    this.route(route, (request) => {
      const port = this.ports.find(({ port_in_request_sid: sid }) => sid === request.params.sid);
      return port ? answer(port, request) : this.plainError(404);
    });
  }
}
