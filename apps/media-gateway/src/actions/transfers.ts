import type { TransferMode } from '#calls';
import { Refusal } from '#platform';
import type { Destination } from '#routing';
import type { Cause } from '../calls/cause.js';
import type { Conversation } from '../calls/conversation.js';
import type { Member } from '../calls/member.js';
import type { Party } from '../calls/party.js';
import type { Ways } from '../destinations/journey.js';
import { Transfer, type TransferPlan } from './transfer.js';

/** A call's transfers, one at a time. */
export class Transfers {
  private latest: Transfer | undefined;

  constructor(
    private readonly conversation: Conversation,
    private readonly ways: Ways,
    private readonly onStart: () => void,
  ) {}

  get busy(): boolean {
    return this.latest?.done === false;
  }

  current(): Transfer {
    if (this.latest?.done === false) return this.latest;
    throw new Refusal('call_not_active', 'No transfer is under way on this call.');
  }

  start(plan: TransferPlan): void {
    if (this.busy)
      throw new Refusal('resource_in_use', 'A transfer is under way. Complete or cancel it first.');
    this.onStart();
    this.latest = new Transfer(this.conversation, plan);
    void this.latest.run(this.ways);
  }

  /** At the tenant's command. Resolves when it is under way, and rejects if admission would have none of it. */
  transfer(transferee: Party, destination: Destination, mode: TransferMode): Promise<void> {
    return new Promise((resolve, reject) => {
      this.start({
        destination,
        transferee,
        leaving: [...this.conversation.members].filter((member) => member !== transferee),
        consults: mode === 'attended',
        by: 'api',
        onUnderWay: resolve,
        onDone: (failure) => (failure?.refusal ? reject(failure.refusal) : resolve()),
      });
    });
  }

  outlives(member: Member, cause: Cause): boolean {
    return this.busy && this.current().outlives(member, cause);
  }
}
