import { Injectable } from '@nestjs/common';
import { bySystem } from '../calls/cause.js';
import type { Party } from '../calls/party.js';

@Injectable()
export class Browsers {
  connect(party: Party): Promise<void> {
    if (party.leg.direction === 'outbound') party.end(bySystem('device_offline'));
    return Promise.resolve();
  }
}
