import type { TalkLimit } from '#calls';
import { type Clock, SECOND_MS } from '#platform';

/** How long before its credit runs out a call asks for more, without waiting for the next heartbeat. */
const LAST_CHANCE_MS = SECOND_MS;

interface TalkListener {
  readonly onRunningOut: () => void;
  /** `at` is the very instant of the limit, however late the timer was. */
  readonly onReached: (reason: TalkLimit['reason'], at: Date) => void;
}

/** Ends an answered call at its limit. It needs no database, so a call cannot outlast its credit in an outage. */
export class TalkTimer {
  private timers: NodeJS.Timeout[] = [];
  private limitSeconds: number | undefined;

  constructor(
    private readonly answeredAt: Date,
    private readonly clock: Clock,
    private readonly listener: TalkListener,
  ) {}

  /** Replaces the limit that was set before. */
  set({ seconds, reason }: TalkLimit): void {
    if (seconds === this.limitSeconds) return;
    this.limitSeconds = seconds;
    this.stop();

    const at = new Date(this.answeredAt.getTime() + seconds * SECOND_MS);
    const leftMs = Math.max(at.getTime() - this.clock.now().getTime(), 0);
    this.timers = [setTimeout(() => this.listener.onReached(reason, at), leftMs)];
    if (reason === 'balance_exhausted' && leftMs > LAST_CHANCE_MS) {
      this.timers.push(setTimeout(this.listener.onRunningOut, leftMs - LAST_CHANCE_MS));
    }
  }

  stop(): void {
    for (const timer of this.timers) clearTimeout(timer);
  }
}
