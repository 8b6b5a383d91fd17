import { Signer } from './signer.js';

const LIFETIME_MS = 300_000;
const MAX_USES = 256;
const MAX_REMEMBERED = 100_000;

/** A nonce of ours, and which use of it a request claims to be. */
export interface NonceUse {
  readonly serial: number;
  readonly issuedMs: number;
  readonly count: number;
}

/**
 * Issuing a nonce keeps nothing; only one that was answered rightly is remembered. The key dies with the
 * process, as that memory does, so a digest cannot be replayed after a restart or at another server.
 */
export class Nonces {
  private readonly signer = new Signer();
  /** By serial, in the order of first use. Bit n of `counts` is set once the count n is spent. */
  private readonly used = new Map<number, { issuedMs: number; counts: bigint }>();
  private issued = 0;
  private forgottenUpTo = 0;

  constructor(
    private readonly nowMs: () => number,
    private readonly capacity = MAX_REMEMBERED,
  ) {}

  issue(address: string): string {
    return this.signer.sign(
      `${(++this.issued).toString(36)}.${Math.floor(this.nowMs()).toString(36)}.`,
      address,
    );
  }

  /** Undefined unless the nonce is ours, was given to this address, and is still good for this count. */
  check(nonce: string, address: string, count: number): NonceUse | undefined {
    const fields = this.signer.read(nonce, address)?.split('.');
    const [serial, issuedMs] = fields?.map((field) => parseInt(field, 36)) ?? [];
    if (serial === undefined || issuedMs === undefined) return undefined;
    const use = { serial, issuedMs, count };
    return this.isFresh(use) ? use : undefined;
  }

  /** False when another request has spent it since it was checked. */
  spend(use: NonceUse): boolean {
    if (!this.isFresh(use)) return false;
    const counts = (this.used.get(use.serial)?.counts ?? 0n) | (1n << BigInt(use.count));
    this.used.set(use.serial, { issuedMs: use.issuedMs, counts });
    for (const [serial, { issuedMs }] of this.used) {
      if (this.used.size <= this.capacity && !this.hasExpired(issuedMs)) break;
      this.used.delete(serial);
      this.forgottenUpTo = Math.max(this.forgottenUpTo, serial);
    }
    return true;
  }

  private isFresh({ serial, issuedMs, count }: NonceUse): boolean {
    if (this.hasExpired(issuedMs) || count > MAX_USES) return false;
    const counts = this.used.get(serial)?.counts;
    return counts === undefined ? serial > this.forgottenUpTo : (counts & (1n << BigInt(count))) === 0n;
  }

  private hasExpired(issuedMs: number): boolean {
    return this.nowMs() - issuedMs > LIFETIME_MS;
  }
}
