export interface Endpoint {
  readonly address: string;
  readonly port: number;
}

/** About a second of audio. */
const MAX_STRAGGLERS = 50;

/**
 * Symmetric RTP (RFC 4961) with latching (RFC 7362): after each negotiation the first source heard is the
 * peer, whatever its SDP said, and every other source is ignored.
 */
export class SourceLatch {
  #signalled: Endpoint | undefined;
  #destination: Endpoint | undefined;
  #latched = false;
  /** Where the peer was before its SDP moved it. */
  #former: Endpoint | undefined;
  #stragglers = 0;

  /** Where to send. */
  get destination(): Endpoint | undefined {
    return this.#destination;
  }

  /** Whether the destination is one that the peer has sent from, and not only the one it signalled. */
  get hasHeard(): boolean {
    return this.#destination !== this.#signalled;
  }

  negotiate(signalled: Endpoint): void {
    this.#latched = false;
    // With an unchanged SDP, a peer behind a NAT is still where it was last heard.
    if (isSame(signalled, this.#signalled)) return;
    this.#former = isSame(signalled, this.#destination) ? undefined : this.#destination;
    this.#stragglers = 0;
    this.#signalled = this.#destination = signalled;
  }

  /** Whether a valid RTP packet from `source` is the peer's. */
  accepts(source: Endpoint): boolean {
    if (!this.#signalled) return false;
    if (this.#latched) return isSame(source, this.#destination);
    // Packets still on their way from the former address must not win the latch from the new one. If they
    // keep coming and nobody else speaks, the peer moved behind a NAT that did not.
    if (isSame(source, this.#former) && ++this.#stragglers <= MAX_STRAGGLERS) return true;
    this.#destination = { address: source.address, port: source.port };
    this.#former = undefined;
    this.#latched = true;
    return true;
  }
}

function isSame(one: Endpoint, other: Endpoint | undefined): boolean {
  return one.port === other?.port && one.address === other.address;
}
