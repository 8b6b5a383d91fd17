import { Injectable } from '@nestjs/common';
import { CarrierError, Carriers } from '#carriers';
import { Database, Logger } from '#platform';
import { Provisioning } from '../orders/provisioning.js';
import { isListable, PhoneNumber } from '../owned/phone-number.js';
import { type CarrierTask, CarrierTasks } from './carrier-tasks.js';

/** Brings a number and its carrier into agreement, a step at a time. */
@Injectable()
export class CarrierSync {
  constructor(
    private readonly db: Database,
    private readonly carriers: Carriers,
    private readonly tasks: CarrierTasks,
    private readonly provisioning: Provisioning,
    private readonly log: Logger,
  ) {}

  /** A carrier's failure is noted on the number for the operator. The task stays, and comes round again. */
  async step(numberId: string): Promise<void> {
    const task = await this.tasks.find(numberId);
    if (!task) return;
    const numbers = this.db.repository(PhoneNumber);
    const number = await numbers.findOneByOrFail({ id: numberId });
    try {
      if (!(await this.work(number, task))) return;
      await this.tasks.finish(task);
      if (number.status !== 'failed') await numbers.update({ id: numberId }, { carrierProblem: null });
    } catch (error) {
      if (!(error instanceof CarrierError)) throw error;
      this.log.warn(
        { number_id: numberId, carrier_id: number.carrierId, detail: error.detail },
        'A carrier failed us',
      );
      await numbers.update(
        { id: numberId },
        { carrierProblem: error.detail.replaceAll('\0', '').slice(0, 500) },
      );
    }
  }

  /** True if the task is done. An order's outcome closes its own. */
  private async work(number: PhoneNumber, task: CarrierTask): Promise<boolean> {
    switch (number.status) {
      case 'pending':
        await this.provisioning.step(number, task);
        return false;
      case 'failed':
        return this.provisioning.withdraw(number, task);
      case 'active': {
        const { cnamListing, messaging } = await this.carriers.get(number.carrierId);
        if (isListable(number))
          await cnamListing?.list(number, number.cnamListed ? number.cnamDisplayName : null);
        if (number.capabilities.includes('sms')) await messaging?.set(number, number.messagingEnabled);
        return true;
      }
      case 'released':
        await (await this.carriers.get(number.carrierId)).numbers.release(number);
        return true;
    }
  }
}
