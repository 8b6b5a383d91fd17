import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { type Carrier, Carriers } from '#carriers';
import { E164 } from '#platform';
import type { TenantRef } from '#tenancy';

export const CsrCoverageResource = z
  .object({
    phone_number: E164,
    has_csr_coverage: z.boolean().meta({ description: 'Whether a carrier can fetch the record by itself.' }),
    reason: z.string().nullable(),
    additional_data_required: z
      .array(z.string())
      .meta({ description: 'The fields of `end_user` that the losing carrier asks for.' }),
  })
  .meta({ id: 'CsrCoverage' });
export type CsrCoverageResource = z.infer<typeof CsrCoverageResource>;

const BY_HAND = 'POST /v1/numbers/csr-requests asks the porting desk to get it by hand.';

/** Who can get a number's customer service record. */
@Injectable()
export class CsrCoverage {
  constructor(private readonly carriers: Carriers) {}

  /** The first that takes new business and can fetch records at all. */
  async carrierFor(tenant: TenantRef): Promise<Carrier | undefined> {
    return (await this.carriers.open(tenant)).find(({ serviceRecords }) => serviceRecords);
  }

  async of(tenant: TenantRef, e164s: readonly string[]): Promise<CsrCoverageResource[]> {
    const results = await (await this.carrierFor(tenant))?.serviceRecords?.coverage(e164s);
    const reason = results
      ? `The losing carrier does not give out this record automatically. ${BY_HAND}`
      : `No carrier here can fetch customer service records. ${BY_HAND}`;
    return e164s.map((e164) => {
      const { covered = !tenant.livemode, needs = [] } =
        results?.find((result) => result.e164 === e164) ?? {};
      return {
        phone_number: e164,
        has_csr_coverage: covered,
        reason: covered ? null : reason,
        additional_data_required: [...needs],
      };
    });
  }
}
