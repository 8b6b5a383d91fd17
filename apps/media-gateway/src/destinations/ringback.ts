import { SAMPLE_RATE_HZ, tone } from '#audio';
import type { Party } from '../calls/party.js';
import { clipOf, type Playback } from '../media/index.js';
import type { Journey } from './journey.js';

/** North America's: 440 and 480 Hz, two seconds on and four off (ITU-T E.180 supplement 2). */
const CADENCE = new Int16Array(6 * SAMPLE_RATE_HZ);
CADENCE.set(tone([440, 480], 2000, { amplitude: 0.15 }));
const CLIP = clipOf(CADENCE);

/** What those who wait hear while a callee rings. A caller with no audio yet is told to make its own. */
export class Ringback {
  private playback: Playback | undefined;
  private replaced = false;

  constructor(private readonly journey: Journey) {}

  start(): void {
    this.journey.caller?.line?.alert();
    if (!this.replaced) this.playback ??= this.journey.conversation.scope.hub.play(CLIP, { loop: true });
  }

  giveWayTo(callee: Party): void {
    this.stop();
    this.journey.caller?.line?.openEarlyMedia();
    callee.join(true);
  }

  stop(): void {
    this.replaced = true;
    this.playback?.stop();
  }
}
