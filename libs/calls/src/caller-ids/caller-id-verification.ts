import { randomInt } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { IsNull, MoreThan } from 'typeorm';
import { PhoneNumbers } from '#numbers';
import { Cipher, Clock, Database, DAY_MS, MINUTE_MS, newId, Refusal } from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { Admission } from '../admission/admission.js';
import { MAX_GUESSES, statusOf, VerifiedCallerId } from './verified-caller-id.js';
import { VerifiedCallerIds } from './verified-caller-ids.js';

const CODE_LASTS_MS = 10 * MINUTE_MS;
const CALLS_A_DAY = 5;
const CALL_LIMIT_SECS = 60;
/** Nobody can pick up the simulator's phone. */
const SANDBOX_CODE = '123456';

/** Proves that a tenant can answer a number, by calling it with a code. */
@Injectable()
export class CallerIdVerification {
  constructor(
    private readonly db: Database,
    private readonly callerIds: VerifiedCallerIds,
    private readonly numbers: PhoneNumbers,
    private readonly admission: Admission,
    private readonly cipher: Cipher,
    private readonly clock: Clock,
  ) {}

  /** The call is admitted and charged like any other. It replaces an earlier attempt at the same number. */
  start(tenant: TenantRef, e164: string): Promise<VerifiedCallerId> {
    return this.db.transaction(async () => {
      const id = newId('vcid');
      const sealedCode = this.cipher.seal(
        tenant.livemode ? String(randomInt(1_000_000)).padStart(6, '0') : SANDBOX_CODE,
        id,
      );
      const [own] = (await this.numbers.list(tenant, { status: 'active' }, { limit: 1 })).data;
      const { call } = await this.admission.outbound(tenant, {
        from: own?.e164 ?? e164,
        to: e164,
        timeLimitSecs: CALL_LIMIT_SECS,
        onAnswer: { type: 'read_code', callerIdId: id, sealedCode: sealedCode.toString('base64') },
      });
      // After admission, whose lock keeps two requests from both passing. A refusal undoes the call.
      await this.requireMayCall(tenant, e164);

      const now = this.clock.now();
      const rows = this.db.repository(VerifiedCallerId);
      await rows.update({ ...ownedBy(tenant), e164, deletedAt: IsNull() }, { deletedAt: now });
      const attempt = {
        id,
        ...ownedBy(tenant),
        e164,
        callId: call.id,
        sealedCode,
        guesses: 0,
        createdAt: now,
      };
      const callerId = {
        ...attempt,
        expiresAt: this.clock.fromNow(CODE_LASTS_MS),
        verifiedAt: null,
        deletedAt: null,
      };
      await rows.insert(callerId);
      return callerId;
    });
  }

  /** Call outside a transaction, so that a wrong guess is counted although it is refused. */
  async confirm(tenant: TenantRef, id: string, code: string): Promise<VerifiedCallerId> {
    const now = this.clock.now();
    const callerId = await this.callerIds.get(tenant, id);
    if (statusOf(callerId, now) === 'verified') return callerId;

    const [guess] = await this.db.sql<{ guesses: number }>`
      UPDATE verified_caller_ids SET guesses = guesses + 1
      WHERE id = ${id} AND guesses < ${MAX_GUESSES} AND expires_at > ${now} RETURNING guesses`;
    if (!guess)
      throw Refusal.invalid('code', 'has expired; ask for another with POST /v1/verified-caller-ids');
    if (code !== this.cipher.open(callerId.sealedCode, id)) {
      throw Refusal.invalid(
        'code',
        `is wrong; ${MAX_GUESSES - guess.guesses} of ${MAX_GUESSES} tries are left`,
      );
    }
    await this.db.repository(VerifiedCallerId).update({ id }, { verifiedAt: now });
    return this.callerIds.get(tenant, id);
  }

  private async requireMayCall(tenant: TenantRef, e164: string): Promise<void> {
    if ((await this.callerIds.isVerified(tenant, e164)) || (await this.numbers.findOwn(tenant, e164))) {
      throw new Refusal('resource_in_use', `You can call from ${e164} already.`);
    }
    const recent = await this.db
      .repository(VerifiedCallerId)
      .countBy({ ...ownedBy(tenant), e164, createdAt: MoreThan(this.clock.fromNow(-DAY_MS)) });
    if (recent >= CALLS_A_DAY) {
      throw new Refusal(
        'forbidden',
        `${e164} has been called with a code ${CALLS_A_DAY} times in 24 hours. Try again tomorrow.`,
      );
    }
  }
}
