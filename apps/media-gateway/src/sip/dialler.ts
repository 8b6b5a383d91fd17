import { DIAL_LEG, Legs } from '#calls';
import { Handles, JobProcessor } from '#platform';
import { LiveCalls } from '../calls/live-calls.js';
import { GatewayIdentity } from '../gateway-identity.js';
import { LegDialler } from './leg-dialler.js';

/** Places the calls that were admitted. The claim comes before the INVITE, so a repeated job dials nothing. */
@Handles(DIAL_LEG, 50)
export class Dialler extends JobProcessor<{ legId: string }> {
  constructor(
    private readonly gateway: GatewayIdentity,
    private readonly calls: LiveCalls,
    private readonly legs: Legs,
    private readonly dialler: LegDialler,
  ) {
    super();
  }

  protected run({ legId }: { legId: string }): Promise<void> {
    return this.calls.start(
      () => this.legs.claim(legId, this.gateway.id),
      ({ first }) => void this.dialler.connect(first),
    );
  }
}
