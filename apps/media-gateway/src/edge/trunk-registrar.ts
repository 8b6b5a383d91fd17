import { Injectable, type OnModuleInit } from '@nestjs/common';
import { RELOAD_TRUNKS, type Trunk, TrunkContacts } from '#calls';
import { type Chore, Chores, Clock, Logger, SECOND_MS } from '#platform';
import type { Flow, RegisterRequest } from '#sip';
import { SipAgent } from './sip-agent.js';
import { SipPeers } from './sip-peers.js';

const MIN_EXPIRES_SECS = 10;
const MAX_EXPIRES_SECS = 3600;
/** Under the 30 seconds for which many NATs keep a mapping. */
const KEEP_TRUNKS_ALIVE: Chore = { name: 'keep-trunks-alive', everyMs: 25 * SECOND_MS };

/** Takes the registrations of peers that have no fixed address. */
@Injectable()
export class TrunkRegistrar implements OnModuleInit {
  /** The paths of the connections that have registered here. */
  private readonly connections = new Set<string>();

  constructor(
    private readonly sip: SipAgent,
    private readonly peers: SipPeers,
    private readonly contacts: TrunkContacts,
    private readonly chores: Chores,
    private readonly clock: Clock,
    private readonly log: Logger,
  ) {}

  async onModuleInit(): Promise<void> {
    await this.chores.run(KEEP_TRUNKS_ALIVE, () => this.keepAlive());
  }

  async register(request: RegisterRequest, { id: trunkId }: Trunk): Promise<void> {
    const { source, contacts } = request;
    const asked = contacts === 'all' ? [] : contacts;
    if (asked.some(({ expiresSecs = 0 }) => expiresSecs > 0 && expiresSecs < MIN_EXPIRES_SECS)) {
      request.tooBrief(MIN_EXPIRES_SECS);
      return;
    }
    const path = (await this.sip.ready).pathTo(source);
    if (source.transport !== 'udp') this.connections.add(path);
    if (contacts === 'all') await this.contacts.removeAll(trunkId);
    for (const { uri, expiresSecs = MAX_EXPIRES_SECS } of asked) {
      await this.contacts.put({ ...source, trunkId, uri, path }, Math.min(expiresSecs, MAX_EXPIRES_SECS));
    }

    const nowMs = this.clock.now().getTime();
    const standing = await this.contacts.of([trunkId]);
    request.accept(
      standing.map(({ uri, expiresAt }) => ({
        uri,
        expiresSecs: Math.ceil((expiresAt.getTime() - nowMs) / SECOND_MS),
      })),
    );
    if (!this.peers.contacts.some((known) => known.path === path)) this.chores.wake(RELOAD_TRUNKS);
  }

  flowClosed(flow: Flow): void {
    if (this.connections.size === 0) return;
    this.sip.ready
      .then(async (agent) => {
        const path = agent.pathTo(flow);
        if (this.connections.delete(path)) await this.contacts.removeAt(path);
      })
      .catch((err: unknown) => this.log.warn({ err }, "A trunk's contact could not be removed"));
  }

  /** A contact whose connection went with an earlier run of this gateway is found here too. */
  private async keepAlive(): Promise<void> {
    const agent = await this.sip.ready;
    for (const contact of this.peers.contacts.filter((each) => agent.pathTo(each) === each.path)) {
      if (contact.transport === 'udp') void agent.keepAlive(contact);
      else if (!(await agent.keepAlive(contact))) await this.contacts.removeAt(contact.path);
    }
  }
}
