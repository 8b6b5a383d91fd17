import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { CarrierCallbacks } from '#carriers';
import { Chores } from '#platform';
import {
  CarrierVisits,
  DISCARD_DOCUMENTS,
  Documents,
  KEEP_PORT_DATES,
  RUN_PORTING_ERRANDS,
  Timekeeper,
} from '#porting';

@Injectable()
export class PortingChores implements OnApplicationBootstrap {
  constructor(
    private readonly chores: Chores,
    private readonly callbacks: CarrierCallbacks,
    private readonly timekeeper: Timekeeper,
    private readonly visits: CarrierVisits,
    private readonly documents: Documents,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    this.callbacks.listen((carrier, event) => this.visits.onCallback(carrier, event));
    await this.chores.run(KEEP_PORT_DATES, () => this.timekeeper.advanceDue());
    await this.chores.run(RUN_PORTING_ERRANDS, () => this.visits.runDue());
    await this.chores.run(DISCARD_DOCUMENTS, () => this.documents.discardNext());
  }
}
