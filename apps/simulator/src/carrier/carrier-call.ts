import { bindEvenPort } from '#rtp';
import { TimerGroup, type Clock, type Endpoint, type IncomingCall, type UserAgent } from '#sip';
import { Line } from './line.js';

const MINUTE_MS = 60_000;
const RING_LIMIT_MS = 15 * MINUTE_MS;
/** Just over the API's default time limit, so that the gateway is the one to hang up. */
const TALK_LIMIT_MS = 241 * MINUTE_MS;

export interface Network {
  readonly agent: UserAgent;
  readonly host: string;
  readonly gateway: Endpoint;
  readonly clock: Clock;
  readonly onError: (error: unknown) => void;
}

/** A call from the gateway, with the timers and lines that must go when it ends. */
export class CarrierCall {
  private readonly timers: TimerGroup;
  private readonly lines: Line[] = [];
  private over = false;

  constructor(
    readonly sip: IncomingCall,
    readonly network: Network,
  ) {
    this.timers = new TimerGroup(network.clock);
    this.after(RING_LIMIT_MS, () => sip.reject(480));
    void sip.ended.then(() => {
      this.over = true;
      this.timers.clear();
      for (const line of this.lines) line.close();
    });
  }

  /** Undefined when the call ended in the meantime. */
  async openLine(): Promise<Line | undefined> {
    const { host, agent, onError } = this.network;
    const socket = await bindEvenPort(host);
    const line = new Line(socket.on('error', onError), agent.address.address);
    if (this.over) {
      line.close();
      return undefined;
    }
    this.lines.push(line);
    return line;
  }

  /** False when the call ended first. */
  answer(line: Line, talkLimitMs = TALK_LIMIT_MS): boolean {
    const answered = this.sip.accept(
      { localRtp: line.local, g711Only: true },
      { onMedia: (media) => line.negotiate(media) },
    );
    if (answered) this.after(talkLimitMs, () => this.sip.hangUp());
    return answered;
  }

  after(delayMs: number, action: () => void): void {
    if (!this.over) this.timers.after(delayMs, action);
  }
}
