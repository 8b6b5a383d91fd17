import type { FlowMessage, FlowPart } from '#calls';
import { newId } from '#platform';

/** What an outage of the database may cost in memory. Past it, messages are left out. */
const MAX_BYTES = 32 * 1024 * 1024;
const BATCH_BYTES = 1024 * 1024;

/** The messages that are waiting to be written, gathered into one part for each leg. */
export class Backlog {
  private readonly open = new Map<string, FlowPart>();
  /** It does not change once taken, so that it can be written again if the first outcome is unknown. */
  private batch: { parts: FlowPart[]; bytes: number } | undefined;
  private bytes = 0;

  add(legId: string, message: FlowMessage): void {
    if (this.bytes + message.text.length > MAX_BYTES) {
      this.markCut(legId);
      return;
    }
    this.bytes += message.text.length;
    this.partOf(legId).messages.push(message);
  }

  markCut(legId: string): void {
    this.partOf(legId).cut = true;
  }

  /** The same parts each time, until `dropBatch`. Empty when nothing waits. */
  takeBatch(): readonly FlowPart[] {
    if (this.batch || this.open.size === 0) return this.batch?.parts ?? [];
    const batch = (this.batch = { parts: [] as FlowPart[], bytes: 0 });
    for (const part of this.open.values()) {
      if (batch.bytes >= BATCH_BYTES) break;
      this.open.delete(part.legId);
      batch.parts.push(part);
      for (const { text } of part.messages) batch.bytes += text.length;
    }
    return batch.parts;
  }

  /** True when enough for another whole batch is waiting. */
  dropBatch(): boolean {
    this.bytes -= this.batch?.bytes ?? 0;
    this.batch = undefined;
    return this.bytes >= BATCH_BYTES;
  }

  private partOf(legId: string): FlowPart {
    let part = this.open.get(legId);
    if (!part) this.open.set(legId, (part = { id: newId('flow'), legId, messages: [], cut: false }));
    return part;
  }
}
