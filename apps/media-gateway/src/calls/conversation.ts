import type { FurtherLeg, Leg } from '#calls';
import type { CallScope } from './call-scope.js';
import { bySystem, type Cause } from './cause.js';
import type { Member } from './member.js';
import { Party } from './party.js';

export interface ConversationHooks {
  /** Sends an admitted leg on its way. */
  dial(party: Party): void;
  /** Sees each party as it becomes a member. */
  welcome(party: Party): void;
  /** True if a transfer has a use for the call without this member. */
  outlives(member: Member, cause: Cause): boolean;
}

/** Who is on a call and who hears whom. It ends when a member leaves and fewer than two remain. */
export class Conversation {
  /** Every live leg, those that are only ringing too. */
  readonly parties = new Set<Party>();
  readonly members = new Set<Member>();
  private aside: readonly Member[] = [];
  private keptOpen = 0;
  private unheeded: Cause | undefined;
  private readonly over = new AbortController();

  constructor(
    readonly scope: CallScope,
    private readonly hooks: ConversationHooks,
  ) {}

  get ended(): boolean {
    return this.over.signal.aborted;
  }

  get signal(): AbortSignal {
    return this.over.signal;
  }

  /** The members that are legs of this call, oldest first. */
  get present(): Party[] {
    return [...this.parties].filter((party) => this.members.has(party));
  }

  track(leg: Leg, ringSecs: number): Party {
    const party = new Party(leg, this.scope, ringSecs);
    this.parties.add(party);
    party.once('ended', (cause) => {
      this.parties.delete(party);
      this.leave(party, cause);
    });
    return party;
  }

  /** Admits another leg and dials it, unless it is no longer wanted by then. It is not yet a member. */
  ring(further: () => FurtherLeg, ringSecs: number, wanted: AbortSignal): Promise<Party> {
    const { journal, services, call } = this.scope;
    return journal.ask(async () => {
      wanted.throwIfAborted();
      const party = this.track(await services.furtherLegs.add(call.id, further()), ringSecs);
      if (this.ended || wanted.aborted) party.end(bySystem('canceled'));
      else this.hooks.dial(party);
      return party;
    });
  }

  admit(member: Member): void {
    this.members.add(member);
    if (member instanceof Party) {
      member.on('held', () => this.seat()).on('digit', (digit) => this.relay(member, digit));
      this.hooks.welcome(member);
    }
    this.seat();
  }

  /** These members hear nobody and are not heard, until it is called with others. */
  setAside(members: readonly Member[]): void {
    this.aside = members;
    this.seat();
  }

  relay(from: Member, digit: string): void {
    if (!this.isHeard(from)) return;
    for (const member of this.members) if (member !== from && this.isHeard(member)) member.relayDigit(digit);
  }

  /** Ends a member's part without the call's ending over it. */
  dismiss(member: Member, cause: Cause): void {
    this.members.delete(member);
    member.end(cause);
    this.seat();
  }

  leave(member: Member, cause: Cause): void {
    if (!this.members.delete(member) || this.ended) return;
    if (this.hooks.outlives(member, cause) || this.members.size >= 2) this.seat();
    else if (this.keptOpen > 0) this.unheeded = cause;
    else this.end({ ...cause, initiator: 'system' });
  }

  /** Until the result is called, the call does not end for want of members: one is on its way. */
  keepOpen(): () => void {
    this.keptOpen++;
    return () => {
      if (--this.keptOpen > 0) return;
      if (this.unheeded && this.members.size < 2) this.end(bySystem(this.unheeded.reason));
      this.unheeded = undefined;
    };
  }

  /** The first cause given is the one that counts. Legs that were only being rung are canceled. */
  end(cause: Cause): void {
    if (this.ended) return;
    const { services, hub, logIds } = this.scope;
    this.over.abort();
    const ending = { ...cause, at: cause.at ?? services.clock.now() };
    for (const member of [...this.members]) member.end(ending);
    for (const party of [...this.parties]) party.end(bySystem('canceled'));
    hub.close();
    services.log.info({ ...logIds, reason: cause.reason }, 'A call ended');
  }

  private seat(): void {
    for (const member of this.members) member.join(this.isHeard(member));
  }

  /** A party that is on hold by itself has nobody to be kept from, and so can be played music. */
  private isHeard(member: Member): boolean {
    return !this.aside.includes(member) && !(member.held && this.members.size > 1);
  }
}
