import { Injectable } from '@nestjs/common';
import type { NumberSupply } from '#carriers';
import { type Chore, Clock, Database, type Job, onlyRow, Outbox, SECOND_MS } from '#platform';

export const SYNC_NUMBER: Job<{ numberId: string }> = { queue: 'sync-number' };
export const POLL_CARRIERS: Chore = { name: 'poll-carriers', everyMs: SECOND_MS };

const FIRST_POLL_SECONDS = 2;
const LONGEST_POLL_SECONDS = 300;
const BATCH = 100;

/** It exists while a number and its carrier may disagree. What is to be done follows from the number's status. */
export interface CarrierTask {
  readonly numberId: string;
  /** Goes up when there is more to do, so that whoever finishes the earlier work does not close it. */
  readonly revision: number;
  /** How many orders may have reached the carrier. */
  readonly submissions: number;
  readonly submittedAt: Date | null;
}

@Injectable()
export class CarrierTasks {
  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
  ) {}

  /** Opens the task, and has it worked on as soon as the caller's transaction commits. */
  async start(numberId: string): Promise<void> {
    await this.open(numberId, FIRST_POLL_SECONDS * SECOND_MS);
    await this.outbox.add(SYNC_NUMBER, { numberId });
  }

  async open(numberId: string, dueInMs: number): Promise<CarrierTask> {
    return onlyRow(
      await this.db.sql<CarrierTask>`
        INSERT INTO carrier_tasks AS task (number_id, due_at) VALUES (${numberId}, ${this.clock.fromNow(dueInMs)})
        ON CONFLICT (number_id) DO UPDATE SET revision = task.revision + 1, polls = 0, due_at = excluded.due_at
        RETURNING *`,
    );
  }

  async find(numberId: string): Promise<CarrierTask | undefined> {
    return (await this.db.sql<CarrierTask>`SELECT * FROM carrier_tasks WHERE number_id = ${numberId}`)[0];
  }

  /** For a carrier's word that something has changed. */
  async hasten(carrierId: string, numberId: string): Promise<void> {
    const open = await this.db.sql`
      SELECT FROM carrier_tasks JOIN phone_numbers ON id = number_id WHERE id = ${numberId} AND carrier_id = ${carrierId}`;
    if (open.length > 0) await this.outbox.add(SYNC_NUMBER, { numberId });
  }

  /** Queues a step for the tasks that are due, backing off for each. True if more are waiting. */
  queueDue(): Promise<boolean> {
    return this.db.transaction(async () => {
      const now = this.clock.now();
      const due = await this.db.sql<{ numberId: string }>`
        UPDATE carrier_tasks
        SET polls = polls + 1,
            due_at = ${now}::timestamptz + make_interval(
              secs => least(${FIRST_POLL_SECONDS} * power(2, least(polls, 10)), ${LONGEST_POLL_SECONDS}))
        WHERE number_id IN (
          SELECT number_id FROM carrier_tasks WHERE due_at <= ${now} ORDER BY due_at LIMIT ${BATCH} FOR UPDATE SKIP LOCKED)
        RETURNING number_id`;
      for (const payload of due) await this.outbox.add(SYNC_NUMBER, payload);
      return due.length === BATCH;
    });
  }

  /** The right to send the order. Of those who read the same task, one gets it. */
  async beginSubmission({ numberId, submissions }: CarrierTask): Promise<boolean> {
    const begun = await this.db.sql`
      UPDATE carrier_tasks SET submissions = submissions + 1, submitted_at = ${this.clock.now()}
      FROM phone_numbers
      WHERE number_id = ${numberId} AND submissions = ${submissions} AND id = number_id AND status = 'pending'
      RETURNING true`;
    return begun.length > 0;
  }

  /** The order is known not to have reached the carrier. */
  async undoSubmission({ numberId, submissions, submittedAt }: CarrierTask): Promise<void> {
    await this.db.sql`
      UPDATE carrier_tasks SET submissions = ${submissions}, submitted_at = ${submittedAt}
      WHERE number_id = ${numberId} AND submissions = ${submissions + 1}`;
  }

  /** Whether the last order has had its time to show at the carrier. */
  hasSettled({ submittedAt }: CarrierTask, { settlesWithinMs }: NumberSupply): boolean {
    return submittedAt === null || submittedAt <= this.clock.fromNow(-settlesWithinMs);
  }

  /** Closes the task, unless more work has come since it was read. */
  async finish({ numberId, revision }: CarrierTask): Promise<void> {
    await this.db.sql`DELETE FROM carrier_tasks WHERE number_id = ${numberId} AND revision = ${revision}`;
  }

  async drop(numberId: string): Promise<void> {
    await this.db.sql`DELETE FROM carrier_tasks WHERE number_id = ${numberId}`;
  }
}
