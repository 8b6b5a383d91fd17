import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { Counter, Registry } from 'prom-client';
import { SETTLE_LEGS, Settlement } from '#calls';
import { Chores } from '#platform';

const CALLS_PER_TRANSACTION = 200;

@Injectable()
export class Settler implements OnApplicationBootstrap {
  constructor(
    private readonly settlement: Settlement,
    private readonly chores: Chores,
    private readonly metrics: Registry,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    const settled = new Counter({
      name: 'tollwire_legs_settled_total',
      help: 'Legs rated and charged',
      registers: [this.metrics],
    });
    await this.chores.run(SETTLE_LEGS, async () => {
      const legs = await this.settlement.settle(CALLS_PER_TRANSACTION);
      settled.inc(legs);
      return legs >= CALLS_PER_TRANSACTION;
    });
  }
}
