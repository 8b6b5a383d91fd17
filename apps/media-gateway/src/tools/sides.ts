import type { Conversation } from '../calls/conversation.js';
import type { Party } from '../calls/party.js';
import type { Track } from '../media/index.js';

/** Splits a conversation in two: one party, and all that the party hears. */
export class Sides {
  constructor(
    private readonly conversation: Conversation,
    private chosen: Party | undefined,
  ) {}

  /** When the party has gone, its side passes to the latest to join, as long as someone is left on the other. */
  get party(): Party | undefined {
    if (!this.chosen || this.chosen.ended) {
      const talking = this.conversation.present.filter(({ answered, ended }) => answered && !ended);
      this.chosen = talking.slice(1).at(-1);
    }
    return this.chosen;
  }

  /** Read them again whenever the conversation is seated. */
  get tracks(): { readonly inbound: Track; readonly outbound: Track } {
    const audio = this.party?.line?.audio;
    if (!audio) return { inbound: 'nobody', outbound: 'everyone' };
    return { inbound: { said: audio }, outbound: { apartFrom: audio } };
  }
}
