import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { PageOf } from '#http';
import { mapPage, type Page } from '#platform';
import { AuditEntryResource, AuditLog, presentAuditEntry, type TenantRef } from '#tenancy';
import { Caller, Endpoint } from '../access/endpoint.js';
import { AuditQuery } from './audit-log.input.js';

@ApiTags('Audit log')
@Controller('v1/audit-log')
export class AuditLogController {
  constructor(private readonly auditLog: AuditLog) {}

  @Get()
  @Endpoint('audit_log:read', {
    summary: 'List the changes that your keys made',
    returns: PageOf(AuditEntryResource),
  })
  async list(@Caller() tenant: TenantRef, @Query() query: AuditQuery): Promise<Page<AuditEntryResource>> {
    return mapPage(await this.auditLog.list(tenant, query.target_id, query), presentAuditEntry);
  }
}
