import { Injectable } from '@nestjs/common';
import { IsNull } from 'typeorm';
import { CarrierAccounts } from '#carriers';
import {
  type Chore,
  Chores,
  Cipher,
  Clock,
  Database,
  findPage,
  found,
  given,
  ModeSettings,
  newId,
  type Page,
  type PageRequest,
  Refusal,
  SECOND_MS,
} from '#platform';
import { RateDecks } from '#rating';
import { Trunk } from './trunk.js';

/** Each gateway keeps the trunks in memory, to know a stranger without asking the database. */
export const RELOAD_TRUNKS: Chore = { name: 'reload-trunks', everyMs: 30 * SECOND_MS };

export type TrunkSettings = Partial<Omit<Trunk, 'id' | 'sealedPassword' | 'createdAt' | 'deletedAt'>> & {
  readonly password?: string | null;
};

const DEFAULTS = {
  port: 5060,
  transport: 'udp',
  prefixes: [],
  priority: 100,
  rateDeckId: null,
  allowedIps: [],
  username: null,
  sealedPassword: null,
  techPrefix: null,
  carrierId: null,
  simulated: false,
  deletedAt: null,
} satisfies Partial<Trunk>;

@Injectable()
export class Trunks {
  constructor(
    private readonly db: Database,
    private readonly decks: RateDecks,
    private readonly carriers: CarrierAccounts,
    private readonly cipher: Cipher,
    private readonly chores: Chores,
    private readonly settings: ModeSettings,
    private readonly clock: Clock,
  ) {}

  async create(settings: TrunkSettings & Pick<Trunk, 'name' | 'host'>): Promise<Trunk> {
    const { name, host } = settings;
    const trunk = await this.apply(
      { ...DEFAULTS, id: newId('trunk'), name, host, createdAt: this.clock.now() },
      settings,
    );
    await this.db.repository(Trunk).insert(trunk);
    this.chores.wake(RELOAD_TRUNKS);
    return trunk;
  }

  update(id: string, settings: TrunkSettings): Promise<Trunk> {
    return this.db.transaction(async () => {
      const trunks = this.db.repository(Trunk);
      const before = await trunks.findOne({
        where: { id, deletedAt: IsNull() },
        lock: { mode: 'for_no_key_update' },
      });
      const trunk = await this.apply(found(before, 'trunk', id), settings);
      await trunks.update({ id }, trunk);
      this.chores.wake(RELOAD_TRUNKS);
      return trunk;
    });
  }

  /** Calls that are already on it go on. */
  async delete(id: string): Promise<void> {
    await this.get(id);
    await this.db.repository(Trunk).update({ id }, { deletedAt: this.clock.now() });
    this.chores.wake(RELOAD_TRUNKS);
  }

  async get(id: string): Promise<Trunk> {
    return found(await this.db.repository(Trunk).findOneBy({ id, deletedAt: IsNull() }), 'trunk', id);
  }

  list(page: PageRequest): Promise<Page<Trunk>> {
    return findPage(this.db.repository(Trunk), { deletedAt: IsNull() }, page);
  }

  /** The trunks that may carry live calls, lowest priority first. */
  inService(): Promise<Trunk[]> {
    return this.db.sql`
      SELECT * FROM trunks WHERE deleted_at IS NULL AND (${this.settings.mode === 'local'} OR NOT simulated)
      ORDER BY priority, id`;
  }

  /** Local mode's trunk to the simulator, even if the operator has deleted it. */
  findSimulated(): Promise<Trunk | null> {
    return this.db.repository(Trunk).findOneBy({ simulated: true });
  }

  /** Where to send a leg that was admitted on this trunk, even if it has been deleted since. */
  async peer(
    id: string,
  ): Promise<
    Pick<Trunk, 'host' | 'port' | 'techPrefix'> & { credentials?: { username: string; password: string } }
  > {
    const { host, port, techPrefix, username, sealedPassword } = await this.db
      .repository(Trunk)
      .findOneByOrFail({ id });
    if (username === null || sealedPassword === null) return { host, port, techPrefix };
    return {
      host,
      port,
      techPrefix,
      credentials: { username, password: this.cipher.open(sealedPassword, id) },
    };
  }

  private async apply(trunk: Trunk, { password, ...fields }: TrunkSettings): Promise<Trunk> {
    if (fields.rateDeckId) await this.decks.get(fields.rateDeckId);
    if (fields.carrierId) await this.carriers.get(fields.carrierId);
    Object.assign(trunk, given(fields));
    if (password !== undefined)
      trunk.sealedPassword = password === null ? null : this.cipher.seal(password, trunk.id);
    if ((trunk.username === null) !== (trunk.sealedPassword === null)) {
      throw Refusal.invalid(
        trunk.username === null ? 'username' : 'password',
        'is needed too: give both or neither',
      );
    }
    return trunk;
  }
}
