import { hkdfSync } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Webhook } from 'standardwebhooks';
import { Egress } from '#egress';
import { Clock, newId, StateSettings } from '#platform';
import type { TenantRef } from '../tenant-ref.js';

const MAX_REPLY_BYTES = 64 * 1024;

/** Puts a question to a tenant's own server while a caller waits. It is signed as a webhook is, and never retried. */
@Injectable()
export class BackEnds {
  constructor(
    private readonly egress: Egress,
    private readonly settings: StateSettings,
    private readonly clock: Clock,
  ) {}

  secretOf({ tenantId, livemode }: TenantRef): string {
    const purpose = `back end of ${tenantId} ${livemode ? 'live' : 'sandbox'}`;
    const key = Buffer.from(hkdfSync('sha256', this.settings.encryptionKey, '', purpose, 32));
    return `whsec_${key.toString('base64')}`;
  }

  /** The headers by which a tenant can tell that `text` is ours, and recent. */
  sign(tenant: TenantRef, text: string): Record<string, string> {
    const [id, now] = [newId('req'), this.clock.now()];
    return {
      'webhook-id': id,
      'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
      'webhook-signature': new Webhook(this.secretOf(tenant)).sign(id, now, text),
    };
  }

  /** `body` is undefined unless the reply is JSON. Fails with an `EgressError`. */
  async ask(
    tenant: TenantRef,
    url: string,
    question: object,
    limits: { readonly timeoutMs: number; readonly signal?: AbortSignal },
  ): Promise<{ status: number; body: unknown }> {
    const text = JSON.stringify(question);
    const headers = { 'content-type': 'application/json', ...this.sign(tenant, text) };
    const reply = await this.egress.post(url, headers, text, { ...limits, maxBytes: MAX_REPLY_BYTES });
    return { status: reply.status, body: jsonIn(reply.body) };
  }
}

function jsonIn(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}
