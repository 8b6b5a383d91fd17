import type { NegotiatedMedia } from '../sdp/audio.js';
import type { CancelTimer, Clock } from '../time/clock.js';
import { type DialogSender, isPeerGone } from './dialog-sender.js';

const INTERVAL_MS = 60_000;

/** A peer on hold need send no audio, so only a request shows that it is still there. Any reply will do. */
export class HoldProbe {
  private isHeld = false;
  private isAsking = false;
  private cancel: CancelTimer | undefined;

  constructor(
    private readonly clock: Clock,
    private readonly sender: DialogSender,
    private readonly onPeerGone: () => void,
  ) {}

  follow(media: NegotiatedMedia | undefined): void {
    this.isHeld = media !== undefined && !(media.sending && media.receiving);
    this.plan();
  }

  stop(): void {
    this.follow(undefined);
  }

  private plan(): void {
    this.cancel?.();
    this.cancel = this.isHeld && !this.isAsking ? this.clock.after(INTERVAL_MS, () => this.ask()) : undefined;
  }

  private ask(): void {
    this.isAsking = true;
    this.sender.request('OPTIONS', {}, (response) => {
      this.isAsking = false;
      if (this.isHeld && isPeerGone(response)) this.onPeerGone();
      else this.plan();
    });
  }
}
