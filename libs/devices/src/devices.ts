import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import {
  Cipher,
  Clock,
  Database,
  findPage,
  found,
  given,
  newId,
  type Page,
  type PageRequest,
  Refusal,
} from '#platform';
import { ownedBy, type TenantRef } from '#tenancy';
import { newPassword, newUsername } from './device-rules.js';
import { Device } from './device.js';
import { Registrations } from './registrations/registrations.js';

const MAX_DEVICES = 2000;

type Settings = Partial<Pick<Device, 'name' | 'extension' | 'callerId' | 'srtp' | 'dtmfMode' | 'enabled'>>;

interface WithPassword {
  readonly device: Device;
  readonly password: string;
}

/** The unique indexes, by the field that each guards. */
const TAKEN: Readonly<Record<string, readonly [field: string, problem: string]>> = {
  sip_devices_username: ['username', 'is taken. Choose another, or leave it out to have one made'],
  sip_devices_extension: ['extension', 'belongs to another of your devices'],
};

@Injectable()
export class Devices {
  constructor(
    private readonly db: Database,
    private readonly cipher: Cipher,
    private readonly registrations: Registrations,
    private readonly clock: Clock,
  ) {}

  async create(
    tenant: TenantRef,
    {
      username = newUsername(),
      password = newPassword(),
      ...settings
    }: Settings & { username?: string; password?: string },
  ): Promise<WithPassword> {
    const id = newId('dev');
    const sealedPassword = this.seal(password, { id, username });
    return { device: await this.insert(tenant, { id, username, sealedPassword }, settings), password };
  }

  /** The device of a user whom the tenant's back end has vouched for, made now if this is their first sign-in. */
  ofBackendUser(tenant: TenantRef, username: string, name: string): Promise<Device> {
    return this.db.transaction(async () => {
      await this.lockCount(tenant);
      const known = await this.find(tenant, username);
      return known ?? this.insert(tenant, { id: newId('dev'), username, sealedPassword: null }, { name });
    });
  }

  /** By id, username or extension, which can never be mistaken for one another. */
  async find(tenant: TenantRef, reference: string): Promise<Device | null> {
    const [device] = await this.db.sql<Device>`
      SELECT * FROM sip_devices
      WHERE tenant_id = ${tenant.tenantId} AND livemode = ${tenant.livemode} AND deleted_at IS NULL
        AND (id = ${reference}::text OR username = ${reference} OR extension = ${reference})`;
    return device ?? null;
  }

  async get(tenant: TenantRef, id: string): Promise<Device> {
    const device = await this.db
      .repository(Device)
      .findOneBy({ ...ownedBy(tenant), id, deletedAt: IsNull() });
    return found(device, 'SIP device', id);
  }

  list(tenant: TenantRef, page: PageRequest): Promise<Page<Device>> {
    return findPage(this.db.repository(Device), { ...ownedBy(tenant), deletedAt: IsNull() }, page);
  }

  update(tenant: TenantRef, id: string, settings: Settings): Promise<Device> {
    return this.writing(async () => {
      const device = await this.change(tenant, id, given(settings));
      if (!device.enabled) await this.registrations.dropAll(device, 'disabled');
      return device;
    });
  }

  changePassword(tenant: TenantRef, id: string, password = newPassword()): Promise<WithPassword> {
    return this.writing(async () => {
      const before = await this.get(tenant, id);
      if (!before.sealedPassword) {
        throw new Refusal(
          'invalid_transition',
          "Your back end keeps this device's password. Change it there.",
        );
      }
      const device = await this.change(tenant, id, { sealedPassword: this.seal(password, before) });
      await this.registrations.dropAll(device, 'password_changed');
      return { device, password };
    });
  }

  delete(tenant: TenantRef, id: string): Promise<void> {
    return this.writing(async () => {
      await this.registrations.dropAll(
        await this.change(tenant, id, { deletedAt: this.clock.now() }),
        'deleted',
      );
    });
  }

  private insert(
    tenant: TenantRef,
    identity: Pick<Device, 'id' | 'username' | 'sealedPassword'>,
    settings: Settings,
  ): Promise<Device> {
    return this.writing(async () => {
      await this.lockCount(tenant);
      const devices = this.db.repository(Device);
      if ((await devices.countBy({ ...ownedBy(tenant), deletedAt: IsNull() })) >= MAX_DEVICES) {
        throw new Refusal('forbidden', `An account can have ${MAX_DEVICES} SIP devices. Delete one first.`);
      }
      const device: Device = {
        ...identity,
        ...ownedBy(tenant),
        name: identity.username,
        extension: null,
        callerId: null,
        srtp: false,
        dtmfMode: 'rfc4733',
        enabled: true,
        ...given(settings),
        createdAt: this.clock.now(),
        deletedAt: null,
      };
      await devices.insert(device);
      return device;
    });
  }

  /** Leaves the row locked. */
  private async change(tenant: TenantRef, id: string, changes: Partial<Device>): Promise<Device> {
    const devices = this.db.repository(Device);
    const { affected } = await devices.update(
      { ...ownedBy(tenant), id, deletedAt: IsNull() },
      { id, ...changes },
    );
    if (affected === 0) throw Refusal.notFound('SIP device', id);
    return devices.findOneByOrFail({ id });
  }

  private async writing<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      return await this.db.savepoint(work);
    } catch (error) {
      const [field, problem] = TAKEN[(error as { constraint?: string }).constraint ?? ''] ?? [];
      if (field === undefined) throw error;
      const message = `${field} ${problem}`;
      throw new Refusal('resource_in_use', `${message}.`, [{ field, message }]);
    }
  }

  private async lockCount({ tenantId }: TenantRef): Promise<void> {
    await this.db.lock(`devices of ${tenantId}`);
  }

  private seal(password: string, { id, username }: Pick<Device, 'id' | 'username'>): Buffer {
    if (password.toLowerCase().includes(username.toLowerCase())) {
      throw Refusal.invalid('password', 'must not contain the username');
    }
    return this.cipher.seal(password, id);
  }
}
