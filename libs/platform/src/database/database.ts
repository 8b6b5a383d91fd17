import { AsyncLocalStorage } from 'node:async_hooks';
import { Injectable } from '@nestjs/common';
import {
  DataSource,
  type EntityTarget,
  type ObjectLiteral,
  type QueryRunner,
  type Repository,
} from 'typeorm';
import { Logger } from '../process/logger.js';
import { camelCaseRows } from './rows.js';

interface Transaction {
  readonly runner: QueryRunner;
  readonly afterCommit: (() => Promise<unknown>)[];
}

/**
 * The way to PostgreSQL. A transaction follows the async call chain, so services from several libs
 * commit together without handing a connection around.
 */
@Injectable()
export class Database {
  private readonly storage = new AsyncLocalStorage<Transaction>();
  private readonly finished = new WeakSet<QueryRunner>();

  constructor(
    private readonly source: DataSource,
    private readonly log: Logger,
  ) {}

  repository<Entity extends ObjectLiteral>(entity: EntityTarget<Entity>): Repository<Entity> {
    return (this.current?.runner ?? this.source).manager.getRepository(entity);
  }

  /** Runs a statement. Every `${value}` is sent as a parameter, and columns come back in camelCase. */
  async sql<Row = never>(text: TemplateStringsArray, ...values: unknown[]): Promise<Row[]> {
    const statement = text.reduce((sql, part, index) => `${sql}$${index}${part}`);
    const shared = this.current?.runner;
    const runner = shared ?? this.source.createQueryRunner();
    try {
      const result = await runner.query(statement, values, true);
      return camelCaseRows(result.records as Record<string, unknown>[]) as Row[];
    } finally {
      if (!shared) await runner.release();
    }
  }

  /** Runs `work` in the caller's transaction, or in a new one if there is none. */
  async transaction<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.current) return work();

    const transaction: Transaction = { runner: this.source.createQueryRunner(), afterCommit: [] };
    let result: Result;
    try {
      result = await this.commitOrRollBack(transaction, work);
    } finally {
      this.finished.add(transaction.runner);
      await transaction.runner.release();
    }
    for (const effect of transaction.afterCommit) this.fire(effect);
    return result;
  }

  /** Runs `work` so that, if it throws, its writes are undone and the caller's transaction goes on. */
  async savepoint<Result>(work: () => Promise<Result>): Promise<Result> {
    const outer = this.current;
    if (!outer) return this.transaction(work);

    const inner: Transaction = { runner: outer.runner, afterCommit: [] };
    const result = await this.commitOrRollBack(inner, work);
    outer.afterCommit.push(...inner.afterCommit);
    return result;
  }

  /** Runs read-only `work` against the database as it stood at one instant. */
  snapshot<Result>(work: () => Promise<Result>): Promise<Result> {
    return this.transaction(async () => {
      await this.sql`SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY`;
      return work();
    });
  }

  /** Waits for a named lock, and keeps it until the transaction ends. */
  async lock(name: string): Promise<void> {
    await this.sql`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
  }

  /** Takes a named lock until the transaction ends. False if another transaction has it. */
  async tryLock(name: string): Promise<boolean> {
    const [row] = await this.sql<{ locked: boolean }>`
      SELECT pg_try_advisory_xact_lock(hashtextextended(${name}, 0)) AS locked`;
    return row?.locked === true;
  }

  /**
   * Starts `effect` once the caller's writes are visible to others. It is lost if the process dies or
   * it fails, so it may only speed up what a sweep or an expiry would do anyway.
   */
  afterCommit(effect: () => Promise<unknown>): void {
    if (this.current) this.current.afterCommit.push(effect);
    else this.fire(effect);
  }

  /**
   * A timer set inside a transaction inherits it, and must not use it once it is over. One that has only
   * lost its connection is not over: the rest of its work must fail, not go on outside it.
   */
  private get current(): Transaction | undefined {
    const transaction = this.storage.getStore();
    return transaction && !this.finished.has(transaction.runner) ? transaction : undefined;
  }

  private async commitOrRollBack<Result>(
    transaction: Transaction,
    work: () => Promise<Result>,
  ): Promise<Result> {
    const { runner } = transaction;
    await runner.startTransaction();
    try {
      const result = await this.storage.run(transaction, work);
      await runner.commitTransaction();
      return result;
    } catch (error) {
      // A rollback fails only if the connection is gone, and then the server has rolled back.
      await runner.rollbackTransaction().catch(() => undefined);
      throw error;
    }
  }

  private fire(effect: () => Promise<unknown>): void {
    effect().catch((err: unknown) => this.log.warn({ err }, 'A step after a commit failed'));
  }
}
