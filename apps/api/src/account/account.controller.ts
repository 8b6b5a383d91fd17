import { Body, Controller, Get, Patch } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { emailAddress, integer, OptionalField } from '#http';
import { Accounts, BalanceResource, centsToMicros, presentBalance } from '#ledger';
import { AutoRechargeResource, AutoRecharges, presentAutoRecharge } from '#payments';
import { Refusal } from '#platform';
import { Quota, type TenantRef, TenantResource, Tenants } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';

const AccountResource = z
  .object({
    livemode: z.boolean(),
    tenant: TenantResource.pick({ id: true, name: true, email: true, status: true }),
    balance: BalanceResource,
  })
  .meta({ id: 'Account' });

const AccountQuota = Quota.extend({ auto_recharge: AutoRechargeResource }).meta({ id: 'AccountQuota' });

class AccountChanges {
  @OptionalField(emailAddress, {
    nullable: true,
    description: 'Where mail about billing goes.',
    example: 'billing@example.com',
  })
  email?: string | null;

  @OptionalField(integer(0, 1_000_000_000), {
    description: 'The available credit at which `balance.low` is sent.',
    example: 500,
  })
  low_balance_threshold_cents?: number;
}

@ApiTags('Account')
@Controller('v1')
export class AccountController {
  constructor(
    private readonly tenants: Tenants,
    private readonly accounts: Accounts,
    private readonly autoRecharges: AutoRecharges,
  ) {}

  @Get('account')
  @Endpoint('account:read', { summary: 'Read your account and its balance', returns: AccountResource })
  async account(@Caller() tenant: TenantRef): Promise<z.infer<typeof AccountResource>> {
    const [{ id, name, email, status }, account] = await Promise.all([
      this.tenants.get(tenant.tenantId),
      this.accounts.get(tenant),
    ]);
    return {
      livemode: tenant.livemode,
      tenant: { id, name, email, status },
      balance: presentBalance(account),
    };
  }

  @Patch('account')
  @Endpoint('account:write', { summary: 'Change your account', returns: AccountResource })
  async update(
    @Caller() tenant: TenantRef,
    @Body() { email, low_balance_threshold_cents: thresholdCents }: AccountChanges,
  ): Promise<z.infer<typeof AccountResource>> {
    // The address is the live account's, and a sandbox key must not be able to divert its mail.
    if (email !== undefined && !tenant.livemode)
      throw new Refusal('forbidden', 'Use a live key to change the email address.');
    await this.tenants.update(tenant.tenantId, { email });
    if (thresholdCents !== undefined) {
      await this.accounts.setTerms(tenant, { lowBalanceThresholdMicros: centsToMicros(thresholdCents) });
    }
    return this.account(tenant);
  }

  @Get('quota')
  @Endpoint('account:read', { summary: 'Read the limits on your calls', returns: AccountQuota })
  async quota(@Caller() tenant: TenantRef): Promise<z.infer<typeof AccountQuota>> {
    const { quota } = await this.tenants.get(tenant.tenantId);
    return { ...quota, auto_recharge: presentAutoRecharge(await this.autoRecharges.get(tenant)) };
  }
}
