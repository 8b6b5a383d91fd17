import { Injectable } from '@nestjs/common';
import { Cipher, Database, ModeSettings, SECOND_MS } from '#platform';
import { callbackUrlOf, CarrierAccount, type VendorConfig } from './accounts/carrier-account.js';
import { CarrierAccounts } from './accounts/carrier-accounts.js';
import { CarrierError } from './carrier-error.js';
import { type Carrier, type Facets, INVENTORY } from './carrier.js';
import { inventoryFacets } from './inventory/inventory.js';
import { TelnyxApi } from './telnyx/telnyx-api.js';
import { telnyxFacets } from './telnyx/telnyx.js';
import { TwilioApi } from './twilio/twilio-api.js';
import { twilioFacets } from './twilio/twilio.js';

/** The adapters of the operator's accounts. The account is read at each use, so a change takes effect at once. */
@Injectable()
export class Carriers {
  /** Kept while the account is unchanged, for the sake of its connections. */
  private readonly adapters = new Map<string, { version: string; carrier: Carrier }>();

  constructor(
    private readonly db: Database,
    private readonly accounts: CarrierAccounts,
    private readonly cipher: Cipher,
    private readonly settings: ModeSettings,
  ) {}

  /** Enabled or not. */
  async get(id: string): Promise<Carrier> {
    const account = await this.accounts.get(id);
    if (!this.mayUse(account))
      throw new CarrierError('not_taken', 'It has a base_url, and this is not local mode');
    return this.adapterOf(account);
  }

  /** Those that take new business, the lowest priority first. For a sandbox key, that is the inventory alone. */
  async open({ livemode }: { readonly livemode: boolean }): Promise<Carrier[]> {
    const accounts = await this.db.repository(CarrierAccount).find({
      where: livemode ? { enabled: true } : { id: INVENTORY },
      order: { priority: 'ASC', id: 'ASC' },
    });
    return accounts.filter((account) => this.mayUse(account)).map((account) => this.adapterOf(account));
  }

  /** Why the carrier cannot be used, in its own words. Null if it can. */
  async problemOf(id: string): Promise<string | null> {
    try {
      await (await this.get(id)).numbers.search({ countryCode: 'US', numberType: 'local', limit: 1 });
      return null;
    } catch (error) {
      if (error instanceof CarrierError) return error.detail;
      throw error;
    }
  }

  adapterOf(account: CarrierAccount): Carrier {
    const version = JSON.stringify(account);
    const kept = this.adapters.get(account.id);
    if (kept?.version === version) return kept.carrier;
    const carrier = {
      id: account.id,
      kind: account.kind,
      callbackUrl: callbackUrlOf(account),
      ...this.facetsOf(account),
    };
    this.adapters.set(account.id, { version, carrier });
    return carrier;
  }

  private facetsOf(account: CarrierAccount): Facets {
    if (account.sealedConfig === null) return inventoryFacets(this.db);
    const config = JSON.parse(this.cipher.open(account.sealedConfig, account.id)) as VendorConfig;
    const link = {
      baseUrl: account.baseUrl,
      timeoutMs: account.timeoutSecs * SECOND_MS,
      callbackUrl: callbackUrlOf(account),
    };
    switch (config.kind) {
      case 'telnyx':
        return telnyxFacets(new TelnyxApi(config, link));
      case 'twilio':
        return twilioFacets(new TwilioApi(config, link));
    }
  }

  /** A database that began in local mode must not send production's business to a stand-in. */
  private mayUse({ baseUrl }: CarrierAccount): boolean {
    return baseUrl === null || this.settings.mode === 'local';
  }
}
