import type { SampleRate } from '#audio';
import type { RelayEnd } from './relay-end.js';

/**
 * A party to the call, whatever carries its audio. On every tick it is asked to `speak` or `skip`, then to
 * `hear`; or, while it is relayed, only to `coast`.
 */
export interface Leg {
  /** Of the frames that it speaks and hears. */
  readonly rateHz: SampleRate;
  /** Whether what it hears goes anywhere. */
  readonly listening: boolean;
  /** Two legs with the same one can take each other's packets. Nothing while it must be mixed. */
  readonly relayFormat: string | undefined;
  readonly relay: RelayEnd;
  /** The party's next frame, valid until the next tick; nothing when it is silent. */
  speak(): Int16Array | undefined;
  /** Passes over the next frame, which nobody would hear. */
  skip(): void;
  /** `frame` is valid only during the call, and absent when the leg is not listening. */
  hear(frame: Int16Array | undefined): void;
  coast(): void;
  close(): void;
}
