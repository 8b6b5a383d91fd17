import { Injectable } from '@nestjs/common';
import type { Carrier, CarrierEvent } from '#carriers';
import { CsrRequests } from '../csr/csr-requests.js';
import { Errands } from './errands.js';
import { PortSync } from './port-sync.js';

/** Keeps orders and record requests in step with the carriers' APIs. */
@Injectable()
export class CarrierVisits {
  constructor(
    private readonly errands: Errands,
    private readonly orders: PortSync,
    private readonly records: CsrRequests,
  ) {}

  /** True if there may be more. */
  runDue(): Promise<boolean> {
    return this.errands.runDue((id, carrier, notes) =>
      (id.startsWith('csr_') ? this.records : this.orders).visit(id, carrier, notes),
    );
  }

  /** A callback only brings the next visit forward, so one that is late, doubled or lost does no harm. */
  async onCallback(carrier: Carrier, event: CarrierEvent): Promise<void> {
    const subject = carrier.porting?.subjectOf(event);
    if (subject !== undefined) await this.errands.hastenSubject(carrier.id, subject);
  }
}
