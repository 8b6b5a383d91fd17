import type { HeaderLine } from '../message/headers.js';
import type { SipRequest, SipResponse } from '../message/message.js';
import type { CancelTimer, Clock } from '../time/clock.js';
import {
  intervalHeaders,
  raisedInterval,
  readInterval,
  supportsTimer,
  type AskedInterval,
} from './session-interval.js';

/** A response cannot be refused, so one that breaks the RFC's minimum is obeyed down to this. */
const SHORTEST_MS = 4000;
const BYE_MARGIN_MS = 32_000;

interface TimerUser {
  onRefreshDue(): void;
  onExpired(): void;
}

/** RFC 4028: each successful INVITE or UPDATE starts the interval anew, and says who sends the next. */
export class SessionTimer {
  /** As our next request would put it: `uac` means that we refresh. */
  private interval: AskedInterval | undefined;
  private minSecs: number | undefined;
  private running: CancelTimer[] = [];

  constructor(
    private readonly clock: Clock,
    private readonly user: TimerUser,
  ) {}

  /** For any INVITE or UPDATE of ours, since each one is a refresh. */
  get requestHeaders(): HeaderLine[] {
    return this.interval ? intervalHeaders({ ...this.interval, minSecs: this.minSecs }) : [];
  }

  /** RFC 4028 §9: takes the terms of the peer's request, and returns the headers for our 2xx. */
  grant(request: SipRequest): HeaderLine[] {
    const asked = readInterval(request);
    if (!asked) {
      this.start(undefined);
      return [];
    }
    // Without support in the peer, it was a proxy that asked, and only we can refresh.
    const supported = supportsTimer(request);
    const refresher = supported ? (asked.refresher ?? 'uac') : 'uas';
    this.start({ ...asked, refresher: refresher === 'uas' ? 'uac' : 'uas' });
    const granted = intervalHeaders({ secs: asked.secs, refresher });
    return supported ? [...granted, ['Require', 'timer']] : granted;
  }

  /** RFC 4028 §7.2: takes the terms of the 2xx to our request. */
  follow(response: SipResponse, minSecs?: number): void {
    const granted = readInterval(response);
    if (granted) this.start({ secs: granted.secs, minSecs, refresher: granted.refresher ?? 'uac' });
    // A proxy that asked for refreshes still expects them when the peer does not echo the header.
    else this.start(this.interval?.refresher === 'uac' ? this.interval : undefined);
  }

  /** True when the response is a 422, and the request should go again with the new `requestHeaders`. */
  raise(response: SipResponse): boolean {
    const raised = raisedInterval(this.interval ?? { secs: 0 }, response);
    if (!raised) return false;
    this.interval = raised;
    this.minSecs = raised.minSecs;
    return true;
  }

  stop(): void {
    for (const cancel of this.running) cancel();
    this.running = [];
  }

  /** RFC 4028 §10. */
  private start(interval: AskedInterval | undefined): void {
    this.stop();
    this.interval = interval;
    if (!interval) return;
    if (interval.minSecs !== undefined) this.minSecs = Math.max(interval.minSecs, this.minSecs ?? 0);
    const intervalMs = Math.max(interval.secs * 1000, SHORTEST_MS);
    const expire = (): void => this.user.onExpired();
    const refresh = (): void => this.user.onRefreshDue();
    this.running =
      interval.refresher === 'uac'
        ? [
            this.clock.after(intervalMs / 2, refresh),
            // A second chance, in case the first refresh is refused.
            this.clock.after((intervalMs * 3) / 4, refresh),
            this.clock.after(intervalMs, expire),
          ]
        : [this.clock.after(intervalMs - Math.min(BYE_MARGIN_MS, intervalMs / 3), expire)];
  }
}
