import { Module } from '@nestjs/common';
import { TenancyModule } from '#tenancy';
import { AuditLogController } from './audit-log.controller.js';
import { OperatorAuditLogController } from './operator-audit-log.controller.js';

@Module({ imports: [TenancyModule], controllers: [AuditLogController, OperatorAuditLogController] })
export class AuditLogRoutes {}
