import { CarrierSync, SYNC_NUMBER } from '#numbers';
import { Handles, JobProcessor } from '#platform';

@Handles(SYNC_NUMBER, 20)
export class NumberSyncer extends JobProcessor<{ numberId: string }> {
  constructor(private readonly sync: CarrierSync) {
    super();
  }

  protected run({ numberId }: { numberId: string }): Promise<void> {
    return this.sync.step(numberId);
  }
}
