import type { AudioQualityResource, Dialled, EndReason } from '#calls';
import type { DtmfMode } from '#devices';
import type { LegHandle, Negotiated } from '../media/index.js';

/** One party's signalling and audio, whatever it speaks. */
export interface Line {
  readonly audio: LegHandle;
  /** Undefined until one is agreed. */
  readonly codec: Negotiated['codec'] | undefined;
  /** What another party's transfer calls this one, once it is answered. */
  readonly dialog: { readonly id: string; readonly tags: readonly string[] } | undefined;
  /** What it means if this party dials something. Absent if it may not send a call elsewhere. */
  readonly interpret: ((dialled: string) => Promise<Dialled>) | undefined;
  /** These three are for a caller who has not been answered, and do nothing for any other. */
  alert(): void;
  openEarlyMedia(): void;
  answer(): boolean;
  /** False if the party stays on hold because it would not come off. */
  hold(held: boolean): Promise<boolean>;
  sendDigit(digit: string, durationMs: number, method?: DtmfMode): Promise<void>;
  /** Tells the party, in the way that fits its state and the reason. Never rejects. */
  hangUp(reason: EndReason): Promise<AudioQualityResource | null>;
}
