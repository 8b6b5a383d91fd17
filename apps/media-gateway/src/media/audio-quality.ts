/** How one leg's audio has fared since it began. Loss, jitter and MOS are of what we received. */
export interface AudioQuality {
  readonly codec: string;
  readonly encrypted: boolean;
  readonly packetsReceived: number;
  readonly packetsSent: number;
  readonly packetsLost: number;
  readonly lossPercent: number;
  readonly jitterMs: number;
  /** Null until the peer's RTCP has told us, as is `remoteLossPercent`, the loss of what we sent. */
  readonly roundTripMs: number | null;
  readonly remoteLossPercent: number | null;
  readonly mos: number;
}
