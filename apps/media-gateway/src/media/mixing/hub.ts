import { Mixer, SAMPLE_RATE_HZ, type SampleRate, WIDEBAND_RATE_HZ } from '#audio';
import type { Leg } from './leg.js';
import type { TrackOf } from './protocol.js';
import { Seat } from './seat.js';
import type { Tap } from './tap.js';
import { type Tool, Tools } from './tools.js';

// A thread ticks its hubs one after another, so one pair of mixers serves them all.
const room = new Mixer();
const earpiece = new Mixer();

/**
 * One call's audio: each joined leg hears the tools and every joined leg but itself. While that comes to no
 * more than two legs hearing each other in one codec, their packets are relayed and nothing is decoded.
 */
export class Hub {
  readonly #seats = new Map<number, Seat>();
  readonly #tools = new Tools();
  readonly #taps = new Map<number, Tap>();
  #rateHz: SampleRate = SAMPLE_RATE_HZ;
  #relayed: readonly [Seat, Seat] | undefined;

  addLeg(id: number, leg: Leg, joined = true): void {
    this.#endRelay();
    this.#seats.set(id, new Seat(leg, joined));
  }

  /** With `legId`, only that leg hears it, joined or not, and it goes when the leg does. */
  addTool(id: number, tool: Tool, legId?: number): void {
    const seat = legId === undefined ? undefined : this.#seats.get(legId);
    if (legId === undefined || seat?.joined) this.#endRelay();
    (legId === undefined ? this.#tools : seat?.tools)?.add(id, tool);
  }

  addTap(id: number, tap: Tap): void {
    this.#endRelay();
    this.#taps.set(id, tap);
  }

  leg(id: number): Leg | undefined {
    return this.#seats.get(id)?.leg;
  }

  tap(id: number): Tap | undefined {
    return this.#taps.get(id);
  }

  join(id: number, joined: boolean): void {
    this.#reseat(id, 'joined', joined);
  }

  mute(id: number, muted: boolean): void {
    this.#reseat(id, 'muted', muted);
  }

  remove(id: number): void {
    if (this.#seats.get(id)?.joined) this.#endRelay();
    this.leg(id)?.close();
    this.#seats.delete(id);
    this.#taps.delete(id);
    this.#tools.remove(id);
    for (const { tools } of this.#seats.values()) tools.remove(id);
  }

  close(): void {
    for (const id of this.#seats.keys()) this.remove(id);
  }

  /** `missedFrames` were given up after a stall. */
  tick(missedFrames = 0): void {
    if (this.#relayed && !shareFormat(this.#relayed)) this.#endRelay();
    if (this.#relayed) this.#coast(this.#relayed);
    else {
      this.#mix(missedFrames);
      this.#startRelay();
    }
  }

  #reseat(id: number, field: 'joined' | 'muted', value: boolean): void {
    const seat = this.#seats.get(id);
    if (!seat || seat[field] === value) return;
    this.#endRelay();
    seat[field] = value;
  }

  #mix(missedFrames: number): void {
    const rateHz = (this.#rateHz = this.#chooseRate());
    let listeners = this.#taps.size;
    for (const { leg, joined } of this.#seats.values()) if (joined && leg.listening) listeners++;

    room.clear(rateHz);
    this.#tools.speak(rateHz);
    this.#tools.addTo(room);
    for (const seat of this.#seats.values()) {
      seat.speak(rateHz, listeners > (seat.leg.listening ? 1 : 0));
      room.add(seat.voice);
    }
    for (const seat of this.#seats.values()) seat.hear(room, earpiece, rateHz);
    for (const tap of this.#taps.values())
      tap.listen(missedFrames, (track) => this.#mixTrack(track, tap.withoutTool));
  }

  #mixTrack(track: TrackOf<number>, withoutTool: number | undefined): Mixer {
    if (track === 'nobody' || (track !== 'everyone' && 'said' in track)) {
      earpiece.clear(this.#rateHz);
      if (track !== 'nobody') earpiece.add(this.#seats.get(track.said)?.voice);
      return earpiece;
    }
    earpiece.copy(room);
    earpiece.subtract(this.#tools.frameOf(withoutTool));
    if (track === 'everyone')
      for (const { tools } of this.#seats.values()) tools.addTo(earpiece, withoutTool);
    else {
      const seat = this.#seats.get(track.apartFrom);
      earpiece.subtract(seat?.voice);
      seat?.tools.addTo(earpiece, withoutTool);
    }
    return earpiece;
  }

  /**
   * Wideband is worth its cost only if something can hear it from something else. It then stays for as long
   * as the listener does, since a change of rate is a faint click.
   */
  #chooseRate(): SampleRate {
    let legs = 0;
    let hasTool = this.#tools.hasWideband;
    for (const { leg, tools } of this.#seats.values()) {
      if (leg.rateHz === WIDEBAND_RATE_HZ) legs++;
      hasTool ||= tools.hasWideband;
    }
    let listeners = legs;
    for (const { rateHz } of this.#taps.values()) if (rateHz === WIDEBAND_RATE_HZ) listeners++;
    const hasSource = hasTool || (legs > 0 && listeners > 1);
    return listeners > 0 && (hasSource || this.#rateHz === WIDEBAND_RATE_HZ)
      ? WIDEBAND_RATE_HZ
      : SAMPLE_RATE_HZ;
  }

  #startRelay(): void {
    if (this.#tools.size > 0 || this.#taps.size > 0) return;
    const joined = [...this.#seats.values()].filter((seat) => seat.joined);
    const [one, other] = joined;
    if (!one || !other || joined.length > 2 || joined.some(({ muted, tools }) => muted || tools.size > 0))
      return;
    if (!shareFormat([one, other])) return;
    this.#relayed = [one, other];
    one.leg.relay.start(other.leg.relay);
    other.leg.relay.start(one.leg.relay);
  }

  #coast([one, other]: readonly [Seat, Seat]): void {
    one.leg.coast();
    other.leg.coast();
    if (this.#seats.size === 2) return;
    for (const seat of this.#seats.values()) {
      if (seat.joined) continue;
      seat.speak(seat.leg.rateHz, false);
      seat.hear(room, earpiece, seat.leg.rateHz);
    }
  }

  #endRelay(): void {
    for (const { leg } of this.#relayed ?? []) leg.relay.stop();
    this.#relayed = undefined;
  }
}

function shareFormat([one, other]: readonly [Seat, Seat]): boolean {
  const format = one.leg.relayFormat;
  return format !== undefined && format === other.leg.relayFormat;
}
