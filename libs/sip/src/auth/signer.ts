import { createHmac, randomBytes, timingSafeEqual, type BinaryLike } from 'node:crypto';

const SIGNATURE_LENGTH = 24;

/** Lets us hand out a value and trust it when it comes back, with nothing kept in between. */
export class Signer {
  constructor(private readonly key: BinaryLike = randomBytes(32)) {}

  /** `context` is not in the result, and must be the same when it is read. */
  sign(value: string, context: string): string {
    const signature = createHmac('sha256', this.key).update(`${value}\n${context}`).digest('hex');
    return value + signature.slice(0, SIGNATURE_LENGTH);
  }

  read(signed: string, context: string): string | undefined {
    const value = signed.slice(0, -SIGNATURE_LENGTH);
    return equalInConstantTime(signed, this.sign(value, context)) ? value : undefined;
  }
}

export function equalInConstantTime(a: string, b: string): boolean {
  const [left, right] = [Buffer.from(a), Buffer.from(b)];
  return left.length === right.length && timingSafeEqual(left, right);
}
