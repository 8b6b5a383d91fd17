import { Injectable } from '@nestjs/common';
import { type Leg, type Trunk, Trunks } from '#calls';
import { Refusal } from '#platform';
import type { CallEnd } from '#sip';
import { bySystem, refusedWith } from '../calls/cause.js';
import type { Party } from '../calls/party.js';
import { causeOf, isPeerFailure } from './causes.js';
import { Directions, type Way } from './directions.js';
import { Invitations } from './invitations.js';

const MAX_REDIRECTS = 3;
const NOWHERE: CallEnd = { reason: 'transport_error', error: new Error('The peer has no address') };

/** Gets an admitted leg to its callee: by each of a peer's addresses, by other trunks, and through redirects. */
@Injectable()
export class LegDialler {
  constructor(
    private readonly trunks: Trunks,
    private readonly directions: Directions,
    private readonly invitations: Invitations,
  ) {}

  /** Resolves when the party has ended. Never rejects. */
  async connect(party: Party): Promise<void> {
    try {
      const end = await (party.leg.emergency && party.leg.trunkId !== null
        ? this.emergency(party)
        : this.ordinary(party));
      party.end(causeOf(end, party.leg));
    } catch (error) {
      if (party.ended) return;
      const refusal = party.scope.refusalFor(error);
      if (error instanceof Refusal) party.scope.reportUnroutable(party.leg.toNumber, refusal);
      party.end(error instanceof Refusal ? refusedWith(refusal) : bySystem('gateway_error'));
    }
  }

  private async ordinary(party: Party): Promise<CallEnd> {
    for (let redirects = 0; ;) {
      const { leg } = party;
      const way = await this.directions.wayTo(
        leg,
        leg.trunkId === null ? undefined : await this.trunks.ofLeg(leg.trunkId),
      );
      const end = await this.tryWay(party, way, leg.fallbackTrunkIds.length > 0, isPeerFailure);
      if (party.ended) return end;
      const redirected = redirects < MAX_REDIRECTS ? await this.redirect(party, way, end) : undefined;
      if (redirected) redirects++;
      const moved = redirected ?? (isPeerFailure(end) ? await this.failOver(party) : undefined);
      if (!moved) return end;
      party.leg = moved;
    }
  }

  /** Any failure at all sends it to the next trunk, and from here on it waits for no database. */
  private async emergency(party: Party): Promise<CallEnd> {
    const { leg, scope } = party;
    const trunks = await Promise.all(
      [leg.trunkId ?? [], leg.fallbackTrunkIds].flat().map((id) => this.trunks.ofLeg(id)),
    );
    const ways = trunks.map((trunk) => this.directions.wayTo(leg, trunk).catch(() => undefined));
    let end = NOWHERE;
    for (const [index, trunk] of trunks.entries()) {
      if (party.ended || end.reason === 'closed') break;
      if (index > 0) {
        this.logFailover(party, trunk.id);
        scope.journal.append(() => scope.services.legs.rerouted(leg.id, trunk.id));
      }
      const way = await ways[index];
      if (way) end = await this.tryWay(party, way, index < trunks.length - 1, () => true);
    }
    return end;
  }

  private async tryWay(
    party: Party,
    { manners, rounds }: Way,
    hasOtherTrunk: boolean,
    isWorthRetrying: (end: CallEnd) => boolean,
  ): Promise<CallEnd> {
    let end = NOWHERE;
    for (const [index, round] of rounds.entries()) {
      end = await this.invitations.send(party, manners, round, hasOtherTrunk || index < rounds.length - 1);
      if (party.ended || !isWorthRetrying(end) || redirectOf(end, rounds) !== undefined) break;
    }
    return end;
  }

  /** Only whom a redirect names counts, never its host. Undefined if it names nobody new. */
  private async redirect(party: Party, { manners, rounds }: Way, end: CallEnd): Promise<Leg | undefined> {
    const { leg, scope } = party;
    const user = redirectOf(end, rounds);
    if (user === undefined || !manners.interpret) return undefined;
    const dialled = await manners.interpret(user).catch((error: unknown) => {
      // A carrier's own name for a route is no number, and not for the tenant to read.
      if (leg.transport === 'pstn' && error instanceof Refusal && error.code === 'not_found')
        return undefined;
      throw error;
    });
    if (!dialled || dialled.to === leg.toNumber) return undefined;
    const { to, direct } = dialled;
    if (!direct) throw new Refusal('destination_blocked', `One of your routes keeps a redirect from ${to}.`);
    const caller = { identity: leg.fromNumber, name: leg.callerName };
    return scope.journal.ask(() => scope.services.furtherLegs.redirect(leg, { to, caller }));
  }

  /** Undefined if no other trunk has a rate, a channel and a price that the tenant can pay. */
  private async failOver(party: Party): Promise<Leg | undefined> {
    const { leg, scope } = party;
    if (leg.fallbackTrunkIds.length === 0) return undefined;
    try {
      const moved = await scope.journal.ask(() => scope.services.furtherLegs.failOver(leg));
      this.logFailover(party, moved.trunkId);
      return moved;
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  private logFailover({ scope }: Party, trunkId: Trunk['id'] | null): void {
    scope.services.log.warn(
      { ...scope.logIds, trunk_id: trunkId },
      'A trunk failed, and the next is being tried',
    );
  }
}

/** The user that a redirect names, unless that is who was called. */
function redirectOf(end: CallEnd, rounds: Way['rounds']): string | undefined {
  const user = end.reason === 'rejected' ? end.contacts?.[0]?.user : undefined;
  return user === rounds[0]?.[0]?.to.user ? undefined : user;
}
