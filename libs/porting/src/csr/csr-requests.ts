import { Injectable } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import { type Carrier, type CsrOutcome, facetOf, type Notes } from '#carriers';
import { Events } from '#events';
import {
  Cipher,
  Clock,
  Database,
  DAY_MS,
  findPage,
  found,
  given,
  MINUTE_MS,
  newId,
  type Page,
  type PageRequest,
  Refusal,
} from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { Documents } from '../documents/documents.js';
import { changeEndUser, type EndUserChanges, endUserWithPin, presentEndUser } from '../orders/end-user.js';
import { Intake } from '../portability/intake.js';
import { Errands, objectionOf } from '../progress/errands.js';
import { type Reach, within } from '../reach.js';
import { CsrCoverage } from './csr-coverage.js';
import { CsrRequest, type CsrStatus, type DeskCsrRequestResource, presentCsrRequest } from './csr-request.js';

/** A record tells who has a number and where they are. This is enough for porting, and too few for harvesting. */
const MAX_A_DAY = 25;

const SANDBOX_END_USER = {
  name: 'Example Ltd',
  account_number: '12345678',
  street_address: '1 Example St',
  locality: 'Austin',
  administrative_area: 'TX',
  postal_code: '78701',
  country_code: 'US',
};

interface NewCsrRequest {
  readonly e164: string;
  /** What the tenant knows of the account. */
  readonly endUser?: EndUserChanges;
  readonly documentId?: string;
}

@Injectable()
export class CsrRequests {
  constructor(
    private readonly db: Database,
    private readonly coverage: CsrCoverage,
    private readonly intake: Intake,
    private readonly documents: Documents,
    private readonly errands: Errands,
    private readonly events: Events,
    private readonly cipher: Cipher,
    private readonly clock: Clock,
  ) {}

  create(tenant: TenantRef, { e164, endUser, documentId }: NewCsrRequest): Promise<CsrRequest> {
    return this.db.transaction(async () => {
      if (tenant.livemode) await this.requireAllowance(tenant);
      await this.requireAuthority(tenant, e164, documentId);
      const id = newId('csr');
      const request: CsrRequest = {
        ...ownedBy(tenant),
        ...changeEndUser(this.cipher, { id }, endUser),
        id,
        e164,
        status: 'pending',
        documentId: documentId ?? null,
        carrierId: (await this.coverage.carrierFor(tenant))?.id ?? null,
        record: null,
        reason: null,
        createdAt: this.clock.now(),
        answeredAt: null,
      };
      await this.db.repository(CsrRequest).insert(request);
      if (request.carrierId !== null) await this.errands.start(id, request.carrierId);
      if (tenant.livemode) return request;
      return (
        (await this.close(id, {
          record: { carrier_name: 'Sandbox', end_user: SANDBOX_END_USER, phone_numbers: [e164] },
        })) ?? request
      );
    });
  }

  async get(reach: Reach, id: string): Promise<CsrRequest> {
    return found(await this.db.repository(CsrRequest).findOneBy({ ...within(reach), id }), 'CSR request', id);
  }

  list(reach: Reach, status: CsrStatus | undefined, page: PageRequest): Promise<Page<CsrRequest>> {
    return findPage(this.db.repository(CsrRequest), { ...given({ status }), ...within(reach) }, page);
  }

  showDesk(request: CsrRequest): DeskCsrRequestResource {
    const pin = endUserWithPin(this.cipher, request).pin ?? null;
    return {
      ...presentCsrRequest(request),
      tenant_id: request.tenantId,
      end_user: presentEndUser(request.endUser),
      pin,
    };
  }

  /** The desk may also answer one that a carrier is slow with. */
  async answer(id: string, outcome: CsrOutcome): Promise<CsrRequest> {
    await this.get('desk', id);
    const answered = await this.close(id, outcome);
    if (!answered) throw new Refusal('invalid_transition', 'This request has been answered already.');
    return answered;
  }

  /** One visit to the carrier. What it has no coverage for falls to the desk. */
  async visit(id: string, carrier: Carrier, notes: Notes): Promise<number | undefined> {
    const request = await this.get('desk', id);
    if (request.status !== 'pending') return undefined;
    const records = facetOf(carrier, 'serviceRecords', request.e164);

    let outcome: CsrOutcome | undefined;
    try {
      const isAsked = Object.keys(notes.values).length > 0;
      if (!isAsked && !(await records.coverage([request.e164]))[0]?.covered) {
        await this.db.repository(CsrRequest).update({ id }, { carrierId: null });
        return undefined;
      }
      outcome = await records.fetch(request.e164, endUserWithPin(this.cipher, request), notes);
    } catch (error) {
      const failure = objectionOf(error);
      if (failure === undefined) throw error;
      outcome = { failure };
    }
    if (!outcome) return MINUTE_MS;
    await this.close(id, outcome);
    return undefined;
  }

  /** Undefined if it was not pending. */
  private close(id: string, outcome: CsrOutcome): Promise<CsrRequest | undefined> {
    const [status, record, reason] =
      'record' in outcome
        ? (['completed', outcome.record, null] as const)
        : (['failed', null, outcome.failure] as const);
    return this.db.transaction(async () => {
      const [request] = await this.db.sql<CsrRequest>`
        UPDATE csr_requests
        SET status = ${status}, record = ${record}, reason = ${reason}, sealed_pin = NULL, answered_at = ${this.clock.now()}
        WHERE id = ${id} AND status = 'pending' RETURNING *`;
      if (request)
        await this.events.emit({
          ...ownedBy(request),
          type: `csr_request.${status}`,
          data: presentCsrRequest(request),
        });
      return request;
    });
  }

  /** A submitted order has been through intake, and answers for its numbers. A draft has committed to nothing. */
  private async requireAuthority(tenant: TenantRef, e164: string, documentId?: string): Promise<void> {
    if (documentId !== undefined) await this.documents.hold(tenant, [documentId], 'document_id');
    const orders = await this.db.sql`
      SELECT FROM porting_orders
      WHERE tenant_id = ${tenant.tenantId} AND livemode = ${tenant.livemode}
        AND submitted_at IS NOT NULL AND closed_at IS NULL
        AND numbers @> ${JSON.stringify([{ e164, status: 'pending' }])}::text::jsonb`;
    if (orders.length > 0) return;

    const [verdict] = await this.intake.assess(tenant, [e164]);
    if (verdict && 'problem' in verdict) {
      const message = `${e164} ${verdict.problem}`;
      throw new Refusal(verdict.code, `A record is only for a number that you could port, and ${message}.`, [
        { field: 'phone_number', message },
      ]);
    }
    if (documentId === undefined) {
      throw Refusal.invalid(
        'document_id',
        'is required unless you have submitted an order for the number; upload a signed letter or a bill to POST /v1/numbers/porting-documents',
      );
    }
  }

  private async requireAllowance(tenant: TenantRef): Promise<void> {
    await this.db.lock(`csr:${tenant.tenantId}`);
    const recent = await this.db
      .repository(CsrRequest)
      .countBy({ ...ownedBy(tenant), createdAt: MoreThan(this.clock.fromNow(-DAY_MS)) });
    if (recent >= MAX_A_DAY) {
      throw new Refusal(
        'forbidden',
        `You have asked for ${MAX_A_DAY} records in 24 hours, which is the limit. One record lists all of an account's numbers.`,
      );
    }
  }
}
