import type { FlowMessage, Leg } from '#calls';
import { withoutSecrets } from '#sip';
import type { Backlog } from './backlog.js';

const MAX_MESSAGES = 200;
const MAX_BYTES = 256 * 1024;
const MAX_MESSAGE_BYTES = 8 * 1024;
/** Allowed past the limits, so that a ladder that was cut still shows how the leg ended. */
const MAX_CLOSING_MESSAGES = 8;

/** A message as it was seen, with its secrets still in it. */
export interface Sighting extends FlowMessage {
  readonly method: string;
}

/** Lets through a bounded share of the messages of one SIP call of a leg, and no secret. A leg has one for each trunk that it tries. */
export class LegLog {
  private messagesLeft = MAX_MESSAGES;
  private bytesLeft = MAX_BYTES;
  private closingLeft = MAX_CLOSING_MESSAGES;
  private cut = false;

  constructor(
    readonly leg: Pick<Leg, 'id' | 'transport'>,
    private readonly backlog: Backlog,
  ) {}

  add({ method, text: seen, ...message }: Sighting): void {
    const closing = method === 'BYE' || method === 'CANCEL';
    if ((this.messagesLeft <= 0 || this.bytesLeft <= 0) && !(closing && this.closingLeft-- > 0)) {
      this.markCut();
      return;
    }
    let text = withoutSecrets(seen).trimStart();
    if (text.length > MAX_MESSAGE_BYTES) {
      // Through a buffer, since a slice would keep the whole string in memory.
      text = Buffer.from(text).toString('utf8', 0, MAX_MESSAGE_BYTES);
      this.markCut();
    }
    this.messagesLeft--;
    this.bytesLeft -= text.length;
    this.backlog.add(this.leg.id, { ...message, text });
  }

  markCut(): void {
    if (!this.cut) this.backlog.markCut(this.leg.id);
    this.cut = true;
  }
}
