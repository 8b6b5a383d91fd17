/** RFC 3261 appendix A. */
export interface Timing {
  /** The round-trip estimate, and the first retransmission interval. */
  readonly t1Ms: number;
  /** The longest retransmission interval, except for an INVITE request. */
  readonly t2Ms: number;
  /** How long a message may stay in the network. */
  readonly t4Ms: number;
  /** Timers B, D, F, H, J, L and M. */
  readonly timeoutMs: number;
}

export function timingFrom(t1Ms = 500): Timing {
  return { t1Ms, t2Ms: 8 * t1Ms, t4Ms: 10 * t1Ms, timeoutMs: 64 * t1Ms };
}
