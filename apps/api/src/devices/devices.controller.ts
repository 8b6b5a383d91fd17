import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { VerifiedCallerIds } from '#calls';
import { DeviceResource, Devices, DeviceViews, DeviceWithPasswordResource } from '#devices';
import { PageOf, PageQuery } from '#http';
import { PhoneNumbers } from '#numbers';
import { type Page, Refusal } from '#platform';
import type { TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { DeviceChanges, NewDevice, NewPassword } from './devices.input.js';

@ApiTags('SIP devices')
@Controller('v1/sip-devices')
export class DevicesController {
  constructor(
    private readonly devices: Devices,
    private readonly views: DeviceViews,
    private readonly numbers: PhoneNumbers,
    private readonly callerIds: VerifiedCallerIds,
  ) {}

  @Post()
  @Endpoint('devices:write', {
    summary: 'Add a SIP device',
    status: 201,
    returns: DeviceWithPasswordResource,
    errors: ['caller_id_not_allowed', 'resource_in_use'],
  })
  async create(@Caller() tenant: TenantRef, @Body() body: NewDevice): Promise<DeviceWithPasswordResource> {
    const { device, password } = await this.devices.create(tenant, {
      ...(await this.settingsIn(tenant, body)),
      username: body.username,
      password: body.password,
    });
    return { ...(await this.views.one(device)), password };
  }

  @Get()
  @Endpoint('devices:read', { summary: 'List SIP devices', returns: PageOf(DeviceResource) })
  async list(@Caller() tenant: TenantRef, @Query() page: PageQuery): Promise<Page<DeviceResource>> {
    return this.views.page(await this.devices.list(tenant, page));
  }

  @Get(':id')
  @Endpoint('devices:read', { summary: 'Read a SIP device and its registrations', returns: DeviceResource })
  async get(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<DeviceResource> {
    return this.views.one(await this.devices.get(tenant, id));
  }

  @Patch(':id')
  @Endpoint('devices:write', {
    summary: 'Change, disable or enable a SIP device',
    returns: DeviceResource,
    errors: ['caller_id_not_allowed', 'resource_in_use'],
  })
  async update(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() body: DeviceChanges,
  ): Promise<DeviceResource> {
    return this.views.one(await this.devices.update(tenant, id, await this.settingsIn(tenant, body)));
  }

  @Post(':id/password')
  @Endpoint('devices:write', {
    summary: 'Give a SIP device a new password',
    description: 'Its registrations are dropped. Calls in progress go on.',
    returns: DeviceWithPasswordResource,
    errors: ['invalid_transition'],
  })
  async changePassword(
    @Caller() tenant: TenantRef,
    @Param('id') id: string,
    @Body() body: NewPassword,
  ): Promise<DeviceWithPasswordResource> {
    const { device, password } = await this.devices.changePassword(tenant, id, body.password);
    return { ...(await this.views.one(device)), password };
  }

  @Delete(':id')
  @Endpoint('devices:write', { summary: 'Delete a SIP device' })
  delete(@Caller() tenant: TenantRef, @Param('id') id: string): Promise<void> {
    return this.devices.delete(tenant, id);
  }

  private async settingsIn(
    tenant: TenantRef,
    body: DeviceChanges,
  ): Promise<Parameters<Devices['update']>[2]> {
    const { name, extension, caller_id: callerId, srtp, dtmf_mode: dtmfMode, enabled } = body;
    if (callerId && !(await this.mayShow(tenant, callerId))) {
      throw new Refusal(
        'caller_id_not_allowed',
        `${callerId} is not one of your numbers. Give one in GET /v1/numbers, or verify it with POST /v1/verified-caller-ids.`,
      );
    }
    return { name, extension, callerId, srtp, dtmfMode, enabled };
  }

  /** An early word only: admission decides at each call. The sandbox may show the tenant's live numbers. */
  private async mayShow(tenant: TenantRef, e164: string): Promise<boolean> {
    const own =
      (await this.numbers.findOwn(tenant, e164)) ??
      (await this.numbers.findOwn({ tenantId: tenant.tenantId, livemode: true }, e164));
    return own !== null || this.callerIds.isVerified(tenant, e164);
  }
}
