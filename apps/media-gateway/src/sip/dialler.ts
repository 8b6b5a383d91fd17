import { DIAL_LEG, Legs } from '#calls';
import { Handles, JobProcessor } from '#platform';
import { LiveCalls } from '../calls/live-calls.js';
import { GatewayIdentity } from '../gateway-identity.js';

/** Places the calls that were admitted. The claim comes before the INVITE, so a repeated job dials nothing. */
@Handles(DIAL_LEG, 50)
export class Dialler extends JobProcessor<{ legId: string }> {
  constructor(
    private readonly gateway: GatewayIdentity,
    private readonly calls: LiveCalls,
    private readonly legs: Legs,
  ) {
    super();
  }

  protected run({ legId }: { legId: string }): Promise<void> {
    return this.calls.start(
      () => this.legs.claim(legId, this.gateway.id),
      ({ conversation }) => {
        for (const party of conversation.parties) this.calls.dial(party);
      },
    );
  }
}
