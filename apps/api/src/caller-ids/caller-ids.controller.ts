import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { CallerIdVerification, presentCallerId, VerifiedCallerIdResource, VerifiedCallerIds } from '#calls';
import { Field, formatted, PageOf, PageQuery } from '#http';
import { Clock, mapPage, type Page } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { ADMISSION_REFUSALS } from '../calls/admission-refusals.js';
import { phoneNumber } from '../numbers/number-fields.js';

class NewCallerId {
  @Field(phoneNumber, { example: '+15125550199' })
  phone_number!: string;
}

class CodeGuess {
  @Field(formatted('six digits, as text', (code) => /^\d{6}$/.test(code)), {
    description: 'In the sandbox it is always 123456.',
    example: '123456',
  })
  code!: string;
}

@ApiTags('Verified caller IDs')
@Controller('v1/verified-caller-ids')
export class CallerIdsController {
  constructor(
    private readonly callerIds: VerifiedCallerIds,
    private readonly verification: CallerIdVerification,
    private readonly clock: Clock,
  ) {}

  @Post()
  @Endpoint('numbers:write', {
    summary: 'Have a number that you hold elsewhere called with a code',
    description: 'The call is charged like any other. The code lasts ten minutes.',
    rateClass: 'dial',
    status: 201,
    returns: VerifiedCallerIdResource,
    errors: [...ADMISSION_REFUSALS, 'resource_in_use'],
  })
  async start(@Caller() tenant: TenantRef, @Body() body: NewCallerId): Promise<VerifiedCallerIdResource> {
    return presentCallerId(await this.verification.start(tenant, body.phone_number), this.clock.now());
  }

  @Post(':id/verify')
  @Endpoint('numbers:write', {
    summary: 'Enter the code, to call from the number from now on',
    returns: VerifiedCallerIdResource,
    external: true,
  })
  async confirm(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() { code }: CodeGuess,
  ): Promise<VerifiedCallerIdResource> {
    return presentCallerId(await this.verification.confirm(tenant, id, code), this.clock.now());
  }

  @Get()
  @Endpoint('numbers:read', { summary: 'List caller IDs', returns: PageOf(VerifiedCallerIdResource) })
  async list(@Caller() tenant: TenantRef, @Query() page: PageQuery): Promise<Page<VerifiedCallerIdResource>> {
    return mapPage(await this.callerIds.list(tenant, page), (callerId) =>
      presentCallerId(callerId, this.clock.now()),
    );
  }

  @Get(':id')
  @Endpoint('numbers:read', { summary: 'Read a caller ID', returns: VerifiedCallerIdResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<VerifiedCallerIdResource> {
    return presentCallerId(await this.callerIds.get(tenant, id), this.clock.now());
  }

  @Delete(':id')
  @Endpoint('numbers:write', { summary: 'Give up a caller ID' })
  delete(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<void> {
    return this.callerIds.delete(tenant, id);
  }
}
