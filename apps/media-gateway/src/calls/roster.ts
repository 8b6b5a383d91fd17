import { EventEmitter } from 'node:events';
import type { Leg } from '#calls';

/** A party as the other parties may see it. */
export interface RosterEntry extends Pick<Leg, 'id' | 'transport' | 'status' | 'muted'> {
  readonly identity: string;
  readonly on_hold: boolean;
}

/** How each leg of a live call stands, ahead of the database. */
export class Roster extends EventEmitter<{ change: [] }> {
  private readonly byId = new Map<string, RosterEntry>();

  constructor() {
    // Every browser on the call listens.
    super();
    this.setMaxListeners(0);
  }

  entries(): RosterEntry[] {
    return [...this.byId.values()];
  }

  update(entry: RosterEntry): void {
    this.byId.set(entry.id, entry);
    this.emit('change');
  }
}
