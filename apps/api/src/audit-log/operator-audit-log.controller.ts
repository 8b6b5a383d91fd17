import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { PageOf } from '#http';
import { mapPage, type Page } from '#platform';
import { AuditEntryResource, AuditLog, presentAuditEntry } from '#tenancy';
import { OperatorEndpoint } from '../access/endpoint.js';
import { OperatorAuditQuery } from './audit-log.input.js';

@ApiTags('Audit log')
@Controller('admin/v1/audit-log')
export class OperatorAuditLogController {
  constructor(private readonly auditLog: AuditLog) {}

  @Get()
  @OperatorEndpoint({
    summary: 'List every change, by tenants and operators',
    returns: PageOf(AuditEntryResource),
  })
  async list(@Query() query: OperatorAuditQuery): Promise<Page<AuditEntryResource>> {
    const filter = { tenantId: query.tenant_id, targetId: query.target_id };
    return mapPage(await this.auditLog.listAll(filter, query), presentAuditEntry);
  }
}
