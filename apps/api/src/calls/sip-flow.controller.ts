import { Controller, Get, Param } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Calls, presentSipFlow, SipFlowResource, SipFlows } from '#calls';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint, OperatorEndpoint } from '../access/endpoint.js';

@ApiTags('Calls')
@Controller('v1/calls')
export class SipFlowController {
  constructor(
    private readonly calls: Calls,
    private readonly flows: SipFlows,
  ) {}

  @Get(':id/sip-flow')
  @Endpoint('calls:read', {
    summary: "Read a call's SIP messages",
    description:
      'They are kept for 30 days, without credentials. Those to and from a carrier are shown in outline.',
    returns: SipFlowResource,
  })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<SipFlowResource> {
    const record = await this.calls.get(tenant, id);
    return presentSipFlow(record, await this.flows.of(record), 'tenant');
  }
}

@ApiTags('Calls')
@Controller('admin/v1/calls')
export class OperatorSipFlowController {
  constructor(
    private readonly calls: Calls,
    private readonly flows: SipFlows,
  ) {}

  @Get(':id/sip-flow')
  @OperatorEndpoint({
    summary: "Read any call's SIP messages, whole but for credentials",
    returns: SipFlowResource,
  })
  async get(@Param('id') id: string): Promise<SipFlowResource> {
    const record = await this.calls.getAny(id);
    return presentSipFlow(record, await this.flows.of(record), 'operator');
  }
}
