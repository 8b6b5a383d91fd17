import type { MigrationInterface, QueryRunner } from 'typeorm';

/** A migration that goes forward only: undoing one would drop ledger entries and call records. */
export abstract class SqlMigration implements MigrationInterface {
  protected abstract readonly sql: string;

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(this.sql);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations cannot be reverted. Restore a backup instead.'));
  }
}
