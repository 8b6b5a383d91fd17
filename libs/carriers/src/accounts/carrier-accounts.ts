import { Injectable } from '@nestjs/common';
import {
  Cipher,
  Clock,
  Database,
  findPage,
  found,
  given,
  isStillReferenced,
  ModeSettings,
  newId,
  type Page,
  type PageRequest,
  Refusal,
} from '#platform';
import { INVENTORY } from '../carrier.js';
import { CarrierAccount, type VendorConfig } from './carrier-account.js';

export type CarrierChanges = Partial<
  Pick<CarrierAccount, 'name' | 'priority' | 'enabled' | 'callbackBaseUrl' | 'timeoutSecs'>
> & { readonly config?: VendorConfig };

@Injectable()
export class CarrierAccounts {
  constructor(
    private readonly db: Database,
    private readonly cipher: Cipher,
    private readonly settings: ModeSettings,
    private readonly clock: Clock,
  ) {}

  async connect(
    config: VendorConfig,
    settings: Omit<CarrierChanges, 'config'> & { name: string; baseUrl?: string },
  ): Promise<CarrierAccount> {
    if (settings.baseUrl !== undefined && this.settings.mode !== 'local') {
      throw Refusal.invalid('base_url', 'is for local mode only');
    }
    const id = newId('carrier');
    const account = {
      priority: 100,
      enabled: true,
      timeoutSecs: 10,
      baseUrl: null,
      callbackBaseUrl: null,
      ...given(settings),
      id,
      name: settings.name,
      kind: config.kind,
      sealedConfig: this.cipher.seal(JSON.stringify(config), id),
      createdAt: this.clock.now(),
    };
    await this.db.repository(CarrierAccount).insert(account);
    return account;
  }

  async get(id: string): Promise<CarrierAccount> {
    return found(await this.db.repository(CarrierAccount).findOneBy({ id }), 'carrier', id);
  }

  list(page: PageRequest): Promise<Page<CarrierAccount>> {
    return findPage(this.db.repository(CarrierAccount), {}, page);
  }

  async update(id: string, { config, ...changes }: CarrierChanges): Promise<CarrierAccount> {
    const { kind } = await this.get(id);
    if (config && config.kind !== kind)
      throw Refusal.invalid(config.kind, `does not apply to a carrier of kind ${kind}`);
    if (id === INVENTORY && (changes.callbackBaseUrl || changes.timeoutSecs)) {
      throw Refusal.invalid(
        changes.timeoutSecs ? 'timeout_secs' : 'callback_base_url',
        'does not apply to the inventory',
      );
    }
    const sealedConfig = config && this.cipher.seal(JSON.stringify(config), id);
    await this.db.repository(CarrierAccount).update({ id }, { id, ...given({ ...changes, sealedConfig }) });
    return this.get(id);
  }

  /** Only a carrier that has never had a number or a port. */
  async delete(id: string): Promise<void> {
    const { name } = await this.get(id);
    const inUse = new Refusal(
      'resource_in_use',
      `${name} is in use, and cannot be deleted. Set enabled to false instead.`,
    );
    if (id === INVENTORY) throw inUse;
    try {
      await this.db.savepoint(() => this.db.repository(CarrierAccount).delete({ id }));
    } catch (error) {
      throw isStillReferenced(error) ? inUse : error;
    }
  }
}
