import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { OperationId, PageOf, PageQuery } from '#http';
import {
  OperatorPaymentResource,
  Payments,
  presentPaymentToOperator,
  presentRefund,
  RefundResource,
  Refunds,
} from '#payments';
import { mapPage, type Page } from '#platform';
import { OperatorEndpoint } from '../access/endpoint.js';
import { NewRefund, OperatorPaymentsQuery } from './billing.input.js';

@ApiTags('Payments')
@Controller('admin/v1/payments')
export class OperatorPaymentsController {
  constructor(
    private readonly payments: Payments,
    private readonly refunds: Refunds,
  ) {}

  @Get()
  @OperatorEndpoint({ summary: "List every tenant's payments", returns: PageOf(OperatorPaymentResource) })
  async list(@Query() query: OperatorPaymentsQuery): Promise<Page<OperatorPaymentResource>> {
    const filter = { tenantId: query.tenant_id, livemode: query.livemode, status: query.status };
    return mapPage(await this.payments.listForOperator(filter, query), presentPaymentToOperator);
  }

  @Get(':id')
  @OperatorEndpoint({ summary: 'Read a payment', returns: OperatorPaymentResource })
  async get(@Param('id') id: string): Promise<OperatorPaymentResource> {
    return presentPaymentToOperator(await this.payments.getForOperator(id));
  }

  @Post(':id/refunds')
  @OperatorEndpoint({
    summary: 'Refund a payment, or part of it',
    description:
      "The money goes back to the card and comes off the tenant's balance, which may go below zero. " +
      'After a 503 the refund is pending and will be completed: repeat it only with the same `Idempotency-Key`.',
    status: 201,
    returns: RefundResource,
    errors: ['payment_failed', 'provider_not_configured'],
    external: true,
  })
  async refund(
    @Param('id') id: string,
    @Body() body: NewRefund,
    @OperationId() operationId: string,
  ): Promise<RefundResource> {
    const request = { amountCents: body.amount_cents, reason: body.reason };
    return presentRefund(await this.refunds.refund(id, request, operationId));
  }

  @Get(':id/refunds')
  @OperatorEndpoint({ summary: "List a payment's refunds", returns: PageOf(RefundResource) })
  async listRefunds(@Param('id') id: string, @Query() query: PageQuery): Promise<Page<RefundResource>> {
    return mapPage(await this.refunds.list(id, query), presentRefund);
  }
}
