import type { Direction } from '#calls';
import { SECOND_MS } from '#platform';
import { type Bearings, bearingsOf, type Flow, opensCall, type SeenMessage } from '#sip';
import type { LegLog, Sighting } from './leg-log.js';

/** Longer than an admission takes, and than the retransmissions that follow a call's end (64 × T1). */
const LINGER_MS = 40 * SECOND_MS;
/** Bounds on what is held for calls that no leg has claimed, which anyone can start. */
const MAX_UNCLAIMED_BYTES = 16 * 1024 * 1024;
const MAX_UNCLAIMED_MESSAGES = 24;
const MAX_PER_CALL_ID = 8;

/** One INVITE and all that follows from it. */
interface Conversation {
  readonly callId: string;
  readonly direction: Direction;
  /** Undefined until the INVITE of an outbound one has left. */
  opening?: { readonly callerTag: string; readonly peer: Flow };
  log?: LegLog;
  held: Sighting[];
}

/**
 * Tells which leg each message belongs to. A Call-ID alone does not: a peer chooses its own, and a proxy may send
 * our call back to us with it, so one tenant could be shown another's messages, or a carrier's.
 */
export class Conversations {
  private readonly byCallId = new Map<string, Conversation[]>();
  /** Each by when it is forgotten, the soonest first. */
  private readonly unclaimed = new Map<Conversation, number>();
  private readonly ended = new Map<Conversation, number>();
  private unclaimedBytes = 0;
  private sequence = 0;

  get size(): number {
    return this.byCallId.size;
  }

  see(seen: SeenMessage, nowMs: number): void {
    const known = this.byCallId.get(seen.callId);
    const opens = opensCall(seen);
    const bearings = known || opens ? bearingsOf(seen) : undefined;
    if (!bearings) return;
    const conversation = opens ? this.open(seen, bearings, nowMs) : match(known ?? [], seen.flow, bearings);
    if (!conversation) return;
    const { address, port, transport } = seen.flow;
    this.keep(conversation, {
      atMs: nowMs,
      sequence: this.sequence++,
      direction: seen.direction,
      transport,
      remoteAddress: `${address.includes(':') ? `[${address}]` : address}:${port}`,
      text: seen.bytes.toString(),
      method: bearings.method,
    });
  }

  /** Gives a leg what has been seen of its call and what follows. The result says that the call has ended. */
  claim(callId: string, direction: Direction, log: LegLog): (nowMs: number) => void {
    const waiting = (this.byCallId.get(callId) ?? []).filter(
      (one) => one.direction === direction && !one.log,
    );
    if (waiting.length === 0 && direction === 'outbound')
      waiting.push(this.add({ callId, direction, held: [] }));
    // Several are one caller that changed its tag when challenged, unless they come from different places.
    const peers = new Set(waiting.map(({ opening }) => `${opening?.peer.address} ${opening?.peer.port}`));
    const claimed = peers.size === 1 ? waiting : [];
    if (claimed.length === 0) log.markCut();
    for (const conversation of claimed) {
      conversation.log = log;
      if (conversation.held.length === MAX_UNCLAIMED_MESSAGES) log.markCut();
      for (const sighting of this.release(conversation)) log.add(sighting);
    }
    return (nowMs) => {
      for (const conversation of claimed.splice(0)) this.ended.set(conversation, nowMs + LINGER_MS);
    };
  }

  sweep(nowMs: number): void {
    for (const queue of [this.unclaimed, this.ended]) {
      for (const [conversation, untilMs] of queue) {
        if (untilMs > nowMs) break;
        this.forget(conversation);
      }
    }
  }

  private open(seen: SeenMessage, bearings: Bearings, nowMs: number): Conversation | undefined {
    const { callId, flow } = seen;
    const direction = seen.direction === 'sent' ? 'outbound' : 'inbound';
    const callerTag = callerTagOf(direction, bearings);
    const known = this.byCallId.get(callId) ?? [];
    const isSame = ({ opening }: Conversation): boolean =>
      !opening || (opening.callerTag === callerTag && opening.peer.address === flow.address);
    let conversation = known.find((one) => one.direction === direction && isSame(one));
    if (!conversation) {
      if (known.length >= MAX_PER_CALL_ID) return undefined;
      conversation = this.add({ callId, direction, held: [] });
      this.unclaimed.set(conversation, nowMs + LINGER_MS);
    }
    conversation.opening ??= { callerTag, peer: flow };
    return conversation;
  }

  private keep(conversation: Conversation, sighting: Sighting): void {
    if (conversation.log) {
      conversation.log.add(sighting);
    } else if (conversation.held.length < MAX_UNCLAIMED_MESSAGES) {
      conversation.held.push(sighting);
      this.unclaimedBytes += weightOf(sighting);
      for (const oldest of this.unclaimed.keys()) {
        if (this.unclaimedBytes <= MAX_UNCLAIMED_BYTES) break;
        this.forget(oldest);
      }
    }
  }

  private add(conversation: Conversation): Conversation {
    this.byCallId.set(conversation.callId, [...(this.byCallId.get(conversation.callId) ?? []), conversation]);
    return conversation;
  }

  private release(conversation: Conversation): Sighting[] {
    const held = conversation.held.splice(0);
    for (const sighting of held) this.unclaimedBytes -= weightOf(sighting);
    this.unclaimed.delete(conversation);
    return held;
  }

  private forget(conversation: Conversation): void {
    this.release(conversation);
    this.ended.delete(conversation);
    const others = this.byCallId.get(conversation.callId)?.filter((one) => one !== conversation) ?? [];
    if (others.length > 0) this.byCallId.set(conversation.callId, others);
    else this.byCallId.delete(conversation.callId);
  }
}

/** A carrier's dialog may go on from another of its addresses. A tenant's peer is pinned to one. */
function match(known: readonly Conversation[], flow: Flow, bearings: Bearings): Conversation | undefined {
  const tagged = known.filter(
    ({ direction, opening }) => opening?.callerTag === callerTagOf(direction, bearings),
  );
  return (
    tagged.find(({ opening }) => opening?.peer.address === flow.address) ??
    tagged.find(({ log }) => log?.leg.transport === 'pstn')
  );
}

function callerTagOf(direction: Direction, { localTag, remoteTag }: Bearings): string {
  return direction === 'outbound' ? localTag : remoteTag;
}

/** Its text, and roughly what it takes to keep track of it. */
function weightOf({ text }: Sighting): number {
  return text.length + 512;
}
