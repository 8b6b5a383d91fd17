import type { EndReason } from '#calls';

/** The signalling of one leg, whatever it speaks. */
export interface LiveLeg {
  /** False unless it is an inbound leg that is still ringing. */
  answer(): boolean;
  /** Tells the other party, in the way that fits the leg's state and the reason. */
  hangUp(reason: EndReason): void;
}
