import type { Flow } from '../transport/transport.js';

export interface RequestedContact {
  readonly uri: string;
  /** From the contact, or else from the Expires header. */
  readonly expiresSecs?: number | undefined;
  /** RFC 5626 §4.1: names the phone, whatever its address. */
  readonly instance?: string | undefined;
}

export interface RegisterRequest {
  readonly source: Flow;
  readonly callId: string;
  readonly cseq: number;
  readonly aorUser: string;
  readonly userAgent?: string | undefined;
  readonly contacts: 'all' | readonly RequestedContact[];
  accept(bindings: readonly { readonly uri: string; readonly expiresSecs: number }[]): void;
  tooBrief(minSecs: number): void;
  reject(status: number): void;
}
