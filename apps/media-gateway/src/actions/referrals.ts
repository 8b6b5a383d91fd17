import { Injectable } from '@nestjs/common';
import { Calls } from '#calls';
import { Refusal } from '#platform';
import type { Destination } from '#routing';
import type { Referral } from '#sip';
import type { Conversation } from '../calls/conversation.js';
import type { Party } from '../calls/party.js';
import { statusForReason, statusForRefusal } from '../sip/causes.js';
import type { Bridges } from './bridges.js';
import type { Transfers } from './transfers.js';

interface ReferredCall {
  readonly conversation: Conversation;
  readonly transfers: Transfers;
  readonly bridges: Bridges;
}

/**
 * Carries out a party's REFER (RFC 5589) here, and never passes it on. Only the user part of its target counts,
 * and that is admitted as if the party had dialled it.
 */
@Injectable()
export class Referrals {
  constructor(private readonly calls: Calls) {}

  /** Never rejects. */
  async follow(call: ReferredCall, transferor: Party, referral: Referral): Promise<void> {
    const { scope } = call.conversation;
    const interpret = transferor.line?.interpret;
    // Neither a 911 call nor a verification code may be sent elsewhere.
    if (!interpret || transferor.leg.emergency || scope.call.onAnswer?.type === 'read_code') {
      referral.refuse(403);
      return;
    }
    try {
      if (call.transfers.busy) referral.refuse(491);
      else if (referral.replaces) await this.attended(call, transferor, referral, referral.replaces);
      else blind(call, transferor, referral, (await interpret(referral.target.user ?? '')).destination);
    } catch (error) {
      referral.refuse(statusForRefusal(scope.refusalFor(error).code, transferor.leg));
    }
  }

  /** The transferor has the target on a second call. The two calls are bridged, and it leaves both. */
  private async attended(
    { conversation, bridges }: ReferredCall,
    transferor: Party,
    referral: Referral,
    { callId, toTag, fromTag }: NonNullable<Referral['replaces']>,
  ): Promise<void> {
    const other = await this.calls.findDialog(transferor.leg, callId);
    if (!other?.gatewayId || other.callId === transferor.leg.callId) {
      referral.refuse(481);
      return;
    }
    referral.accept();
    // The transferor may hang up as soon as it has the 202.
    const release = conversation.keepOpen();
    try {
      const address = { callId: other.callId, gatewayId: other.gatewayId };
      await bridges.toCall(address, { legId: other.id, tags: [toTag, fromTag] });
      void referral.finish(200);
      conversation.dismiss(transferor, { reason: 'transferred', initiator: 'remote' });
      const transfer = { participant_id: conversation.present[0]?.leg.id ?? null, target_id: null };
      conversation.scope.report('call.transferred', {
        transfer: { ...transfer, by: 'remote', failure_reason: null },
      });
    } catch (error) {
      void referral.finish(conversation.scope.refusalFor(error).code === 'call_not_active' ? 481 : 503);
    } finally {
      release();
    }
  }
}

function blind(
  { conversation, transfers }: ReferredCall,
  transferor: Party,
  referral: Referral,
  destination: Destination,
): void {
  if (transferor.ended) throw new Refusal('call_not_active', 'The transferor has left.');
  let accepted = false;
  transfers.start({
    destination,
    transferee: conversation.present.find((party) => party !== transferor),
    leaving: [transferor],
    consults: false,
    by: 'remote',
    onUnderWay: () => {
      accepted = true;
      referral.accept();
    },
    onDone: (failure) => {
      const status = failure ? statusForReason(failure.reason, transferor.leg) : 200;
      if (accepted) void referral.finish(status);
      else referral.refuse(status);
    },
  });
}
