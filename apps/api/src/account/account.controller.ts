import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Accounts, BalanceResource, presentBalance } from '#ledger';
import { Quota, type TenantRef, TenantResource, Tenants } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';

const AccountResource = z
  .object({
    livemode: z.boolean(),
    tenant: TenantResource.pick({ id: true, name: true, status: true }),
    balance: BalanceResource,
  })
  .meta({ id: 'Account' });

@ApiTags('Account')
@Controller('v1')
export class AccountController {
  constructor(
    private readonly tenants: Tenants,
    private readonly accounts: Accounts,
  ) {}

  @Get('account')
  @Endpoint('account:read', { summary: 'Read your account and its balance', returns: AccountResource })
  async account(@Caller() tenant: TenantRef): Promise<z.infer<typeof AccountResource>> {
    const [{ id, name, status }, account] = await Promise.all([
      this.tenants.get(tenant.tenantId),
      this.accounts.get(tenant),
    ]);
    return { livemode: tenant.livemode, tenant: { id, name, status }, balance: presentBalance(account) };
  }

  @Get('quota')
  @Endpoint('account:read', { summary: 'Read the limits on your calls', returns: Quota })
  async quota(@Caller() tenant: TenantRef): Promise<Quota> {
    return (await this.tenants.get(tenant.tenantId)).quota;
  }
}
