import { Body, Controller, Delete, Get, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { AutoRechargeResource, AutoRecharges, presentAutoRecharge } from '#payments';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { AutoRechargeSettings } from './billing.input.js';

@ApiTags('Billing')
@Controller('v1/billing/auto-recharge')
export class AutoRechargeController {
  constructor(private readonly autoRecharges: AutoRecharges) {}

  @Post()
  @Endpoint('billing:write', {
    summary: 'Turn auto-recharge on, or change it',
    description:
      'If the balance is already at or under the threshold, the card is charged at once. ' +
      'If that charge fails, the answer is `auto_recharge_failed` and auto-recharge is off.',
    returns: AutoRechargeResource,
    errors: [
      'topup_amount_too_low',
      'payment_method_required',
      'auto_recharge_failed',
      'not_found',
      'provider_not_configured',
    ],
    external: true,
  })
  async enable(
    @Caller() tenant: TenantRef,
    @Body() body: AutoRechargeSettings,
  ): Promise<AutoRechargeResource> {
    const { threshold_cents: thresholdCents, amount_cents: amountCents, payment_method_id: cardId } = body;
    return presentAutoRecharge(
      await this.autoRecharges.enable(tenant, { thresholdCents, amountCents, cardId }),
    );
  }

  @Get()
  @Endpoint('billing:read', { summary: 'Read the auto-recharge settings', returns: AutoRechargeResource })
  async get(@Caller() tenant: TenantRef): Promise<AutoRechargeResource> {
    return presentAutoRecharge(await this.autoRecharges.get(tenant));
  }

  @Delete()
  @Endpoint('billing:write', { summary: 'Turn auto-recharge off' })
  disable(@Caller() tenant: TenantRef): Promise<void> {
    return this.autoRecharges.disable(tenant);
  }
}
