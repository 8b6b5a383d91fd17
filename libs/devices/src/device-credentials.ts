import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { Cipher, Database, Refusal } from '#platform';
import type { AuthBackend } from './backend/auth-backend.js';
import { AuthBackends } from './backend/auth-backends.js';
import { type BackendUser, BackendUsers } from './backend/backend-users.js';
import { splitBackendUsername, USERNAME_RULE } from './device-rules.js';
import { Device } from './device.js';
import { Devices } from './devices.js';
import { type DigestSecrets, secretsOf } from './digest-secrets.js';

interface Credentials {
  readonly secrets: DigestSecrets;
  /** To be called only once the sender has proved that it knows the password. */
  admit(): Promise<Device>;
}

/** What a sender who gives a username has to prove. */
@Injectable()
export class DeviceCredentials {
  constructor(
    private readonly db: Database,
    private readonly cipher: Cipher,
    private readonly devices: Devices,
    private readonly backends: AuthBackends,
    private readonly backendUsers: BackendUsers,
  ) {}

  /**
   * Nothing for a username that is unknown or disabled. Throws when a tenant's back end cannot say, which is not
   * the sender's failure.
   */
  async find(username: string, realm: string, sourceIp: string): Promise<Credentials | undefined> {
    const delegated = splitBackendUsername(username);
    if (!delegated && !USERNAME_RULE.test(username)) return undefined;
    const device = await this.db.repository(Device).findOneBy({ username, deletedAt: IsNull() });
    if (device?.enabled === false) return undefined;
    if (device?.sealedPassword) {
      const password = this.cipher.open(device.sealedPassword, device.id);
      return { secrets: secretsOf(username, realm, password), admit: () => Promise.resolve(device) };
    }

    const backend = delegated && (await this.backends.withSuffix(delegated.suffix));
    if (!backend) return undefined;
    const user = await this.backendUsers.find(backend, { user: delegated.user, username, realm, sourceIp });
    if (!user) return undefined;
    const admit = async (): Promise<Device> =>
      this.follow(
        backend,
        device ?? (await this.firstSight(backend, username, user.name ?? delegated.user)),
        user,
      );
    return { secrets: user.secrets, admit };
  }

  private async firstSight(backend: AuthBackend, username: string, name: string): Promise<Device> {
    try {
      return await this.devices.ofBackendUser(backend, username, name);
    } catch (error) {
      if (error instanceof Refusal) await this.backends.noteError(backend, `${username}: ${error.message}`);
      throw error;
    }
  }

  /** Takes on what the back end says of the user. A clash of extensions is no reason to lock a phone out. */
  private async follow(backend: AuthBackend, device: Device, user: BackendUser): Promise<Device> {
    const { name = device.name, extension = device.extension, callerId = device.callerId } = user;
    if (name === device.name && extension === device.extension && callerId === device.callerId) return device;
    try {
      return await this.devices.update(backend, device.id, { name, extension, callerId });
    } catch (error) {
      if (!(error instanceof Refusal) || error.code !== 'resource_in_use') throw error;
      await this.backends.noteError(backend, `${device.username}: ${error.message}`);
      return this.devices.update(backend, device.id, { name, callerId });
    }
  }
}
