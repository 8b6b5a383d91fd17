import { workerData } from 'node:worker_threads';
import { loadOpus } from '#audio';
import { Counters } from '../counters.js';
import { serve } from '../threads/serve.js';
import { chooseBind } from '../udp/choose-bind.js';
import type { MixingProtocol, MixingSettings } from './protocol.js';
import { Switchboard } from './switchboard.js';

const { hosts, counters } = workerData as MixingSettings;

const [bind] = await Promise.all([chooseBind(), loadOpus()]);

serve<MixingProtocol>((emit) => {
  const switchboard = new Switchboard(hosts, bind, new Counters(counters), emit);
  return (command) => switchboard.handle(command);
});
