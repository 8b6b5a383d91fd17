import { Injectable } from '@nestjs/common';
import { Clock, Database, findPage, found, newId, type Page, type PageRequest } from '#platform';
import { ownedBy, type TenantRef } from '../tenant-ref.js';
import { Connection } from './connection.js';

@Injectable()
export class Connections {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  create(tenant: TenantRef, name: string): Promise<Connection> {
    return this.insert(tenant, name, false);
  }

  createDefault(tenant: TenantRef): Promise<Connection> {
    return this.insert(tenant, 'Default', true);
  }

  async get(tenant: TenantRef, id: string): Promise<Connection> {
    return found(
      await this.db.repository(Connection).findOneBy({ ...ownedBy(tenant), id }),
      'connection',
      id,
    );
  }

  getDefault(tenant: TenantRef): Promise<Connection> {
    return this.db.repository(Connection).findOneByOrFail({ ...ownedBy(tenant), isDefault: true });
  }

  list(tenant: TenantRef, page: PageRequest): Promise<Page<Connection>> {
    return findPage(this.db.repository(Connection), ownedBy(tenant), page);
  }

  private async insert(tenant: TenantRef, name: string, isDefault: boolean): Promise<Connection> {
    const connection = {
      id: newId('conn'),
      ...ownedBy(tenant),
      name,
      isDefault,
      createdAt: this.clock.now(),
    };
    await this.db.repository(Connection).insert(connection);
    return connection;
  }
}
