import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { AuditEntry } from './audit/audit-entry.js';
import { AuditLog } from './audit/audit-log.js';
import { Connection } from './connections/connection.js';
import { Connections } from './connections/connections.js';
import { ApiKey } from './keys/api-key.js';
import { ApiKeys } from './keys/api-keys.js';
import { Authenticator } from './keys/authenticator.js';
import { Tenant } from './tenants/tenant.js';
import { Tenants } from './tenants/tenants.js';

const services = [ApiKeys, AuditLog, Authenticator, Connections, Tenants];

@Module({
  imports: [TypeOrmModule.forFeature([ApiKey, AuditEntry, Connection, Tenant])],
  providers: services,
  exports: services,
})
export class TenancyModule {}
