import { Injectable } from '@nestjs/common';
import { Clock, Database, SECOND_MS } from '#platform';
import type { Flow } from '#sip';

/** Past this the oldest goes. A PBX that restarts on a new port leaves its last contact behind. */
const MAX_CONTACTS = 5;

/** Where a peer that has registered to us can be reached. The flow is where its REGISTER came from. */
export interface TrunkContact extends Flow {
  readonly trunkId: string;
  readonly uri: string;
  /** Leads through the gateway that holds the flow. */
  readonly path: string;
  readonly expiresAt: Date;
}

@Injectable()
export class TrunkContacts {
  constructor(
    private readonly db: Database,
    private readonly clock: Clock,
  ) {}

  /** Newest first. */
  of(trunkIds: readonly string[]): Promise<TrunkContact[]> {
    return this.db.sql`
      SELECT * FROM trunk_contacts WHERE trunk_id = ANY(${trunkIds}) AND expires_at > ${this.clock.now()}
      ORDER BY registered_at DESC, uri`;
  }

  /** Adds or refreshes a contact, or removes it if it is given no time. */
  async put(contact: Omit<TrunkContact, 'expiresAt'>, expiresSecs: number): Promise<void> {
    const { trunkId, uri, path, transport, address, port } = contact;
    const now = this.clock.now();
    await this.db.sql`
      INSERT INTO trunk_contacts (trunk_id, uri, path, transport, address, port, registered_at, expires_at)
      VALUES (${trunkId}, ${uri}, ${path}, ${transport}, ${address}, ${port}, ${now},
        ${new Date(now.getTime() + expiresSecs * SECOND_MS)})
      ON CONFLICT (trunk_id, uri) DO UPDATE SET (path, transport, address, port, registered_at, expires_at) =
        (excluded.path, excluded.transport, excluded.address, excluded.port, ${now}, excluded.expires_at)`;
    await this.db.sql`
      DELETE FROM trunk_contacts WHERE trunk_id = ${trunkId} AND uri NOT IN (
        SELECT uri FROM trunk_contacts WHERE trunk_id = ${trunkId} AND expires_at > ${now}
        ORDER BY registered_at DESC LIMIT ${MAX_CONTACTS})`;
  }

  async removeAll(trunkId: string): Promise<void> {
    await this.db.sql`DELETE FROM trunk_contacts WHERE trunk_id = ${trunkId}`;
  }

  /** The connection that they were registered on has closed. */
  async removeAt(path: string): Promise<void> {
    await this.db.sql`DELETE FROM trunk_contacts WHERE path = ${path}`;
  }
}
