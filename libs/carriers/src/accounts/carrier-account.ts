import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { CarrierKind } from '../carrier.js';
import type { TelnyxConfig } from '../telnyx/telnyx-api.js';
import type { TwilioConfig } from '../twilio/twilio-api.js';

export type VendorConfig =
  ({ readonly kind: 'telnyx' } & TelnyxConfig) | ({ readonly kind: 'twilio' } & TwilioConfig);

/** The operator's account at a carrier. */
@Entity('carriers')
export class CarrierAccount {
  @PrimaryColumn('text') id!: string;
  @Column('text') kind!: CarrierKind;
  @Column('text') name!: string;
  @Column('integer') priority!: number;
  /** A disabled carrier gets no new business. What it has goes on. */
  @Column('boolean') enabled!: boolean;
  /** A `VendorConfig` as JSON. The inventory has none. */
  @Column('bytea', { nullable: true }) sealedConfig!: Buffer | null;
  @Column('text', { nullable: true }) baseUrl!: string | null;
  @Column('text', { nullable: true }) callbackBaseUrl!: string | null;
  @Column('integer') timeoutSecs!: number;
  @Column('timestamptz') createdAt!: Date;
}

export function callbackUrlOf({ id, callbackBaseUrl }: CarrierAccount): string | null {
  return callbackBaseUrl === null ? null : `${callbackBaseUrl}/carriers/${id}/callbacks`;
}
