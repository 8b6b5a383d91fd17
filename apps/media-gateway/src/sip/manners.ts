import { Injectable } from '@nestjs/common';
import { type Dialect, type Dialled, DialPlan, identityOf, type Leg, type Trunk, Trunks } from '#calls';
import type { Device, DtmfMode } from '#devices';
import { Egress } from '#egress';
import type { CallOptions } from '#sip';

export const E164_DIALECT: Dialect = { numberFormat: 'e164', country: null };

/** How to speak to one peer, and how far to trust it. */
export interface Manners {
  readonly options: Pick<CallOptions, 'credentials' | 'srtp' | 'pinned' | 'wideband'>;
  readonly dtmfMode: DtmfMode;
  /** Whether audio may go to an address just because its SDP names it. */
  readonly maySendTo: (ip: string) => boolean;
  readonly interpret: ((dialled: string) => Promise<Dialled>) | undefined;
}

@Injectable()
export class PeerManners {
  constructor(
    private readonly trunks: Trunks,
    private readonly dialPlan: DialPlan,
    private readonly egress: Egress,
  ) {}

  /** With no trunk, the simulator's. */
  ofTrunk(leg: Leg, trunk: Trunk | undefined): Manners {
    const interpret = (dialled: string): Promise<Dialled> =>
      this.dialPlan.forOutsider(leg, identityOf(leg), dialled, trunk ?? E164_DIALECT);
    return {
      options: { credentials: trunk && this.trunks.credentialsOf(trunk), srtp: trunk?.srtp },
      dtmfMode: trunk?.dtmfMode ?? 'rfc4733',
      maySendTo: () => true,
      interpret: trunk?.allowTransfers ? interpret : undefined,
    };
  }

  ofDevice(device: Device): Manners {
    const interpret = async (dialled: string): Promise<Dialled> =>
      this.dialPlan.forDevice(device, dialled, (await this.dialPlan.lineOf(device)).dialect);
    return { ...this.ofTenantsPeer(device.srtp), dtmfMode: device.dtmfMode, interpret };
  }

  ofUri(leg: Leg): Manners {
    const interpret = (dialled: string): Promise<Dialled> =>
      this.dialPlan.forOutsider(leg, leg.toNumber, dialled, E164_DIALECT);
    return { ...this.ofTenantsPeer(/^sips:/i.test(leg.toNumber)), dtmfMode: 'rfc4733', interpret };
  }

  /** A tenant must not be able to aim our packets at the operator's own network. */
  private ofTenantsPeer(srtp: boolean): Pick<Manners, 'options' | 'maySendTo'> {
    return {
      options: { srtp, pinned: true, wideband: true },
      maySendTo: (ip) => this.egress.problemWithAddress(ip) === undefined,
    };
  }
}
