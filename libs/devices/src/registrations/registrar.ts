import { Injectable } from '@nestjs/common';
import { Clock, Database, newId, SECOND_MS } from '#platform';
import { type Flow, parseUri, type RegisterRequest } from '#sip';
import type { Device } from '../device.js';
import { Registration } from './registration.js';
import { Registrations } from './registrations.js';

const MIN_EXPIRES_SECS = 60;
const MAX_EXPIRES_SECS = 3600;
/** A call to the device rings every one. */
const MAX_CONTACTS = 10;

/** A gateway, as the registrar knows it. */
export interface RegistrarGateway {
  readonly id: string;
  /** Its SIP address, which stays the same when it restarts. */
  readonly address: string;
  /** Where phones can reach it. */
  readonly uris: readonly string[];
  pathTo(flow: Flow): string;
}

type Contact = Exclude<RegisterRequest['contacts'], 'all'>[number];

/** RFC 3261 §10.3, from step 4: the sender has been authenticated. */
@Injectable()
export class Registrar {
  constructor(
    private readonly db: Database,
    private readonly registrations: Registrations,
    private readonly clock: Clock,
  ) {}

  /** Answers the request, after committing all that it asks or none of it. */
  async register(request: RegisterRequest, sender: Device, gateway: RegistrarGateway): Promise<void> {
    // Many phones have one field for the name that they sign in with and another for their extension.
    if (request.aorUser !== sender.username && request.aorUser !== sender.extension) {
      request.reject(403);
      return;
    }
    if (request.contacts !== 'all' && request.contacts.some(isTooBrief)) {
      request.tooBrief(MIN_EXPIRES_SECS);
      return;
    }
    const result = await this.registrations.locking(sender.id, async (device, current) => {
      if (!isStillAllowed(device, sender)) return 403;
      const { contacts, callId, cseq } = request;
      const named = current.filter(
        (one) => contacts === 'all' || contacts.some((contact) => names(contact, one)),
      );
      if (named.some((one) => one.sipCallId === callId && one.cseq >= cseq)) return 500;
      if (contacts !== 'all') return this.bind(request, contacts, device, current, gateway);
      await this.registrations.drop(device, current, 'unregistered');
      return [];
    });
    if (typeof result === 'number') request.reject(result);
    else request.accept(result.map((one) => ({ uri: one.contact, expiresSecs: this.secondsLeft(one) })));
  }

  /** Resolves to the registrations that then stand. */
  private async bind(
    { source, callId, cseq, userAgent }: RegisterRequest,
    contacts: readonly Contact[],
    device: Device,
    before: readonly Registration[],
    gateway: RegistrarGateway,
  ): Promise<Registration[]> {
    let after = [...before];
    // Removals go first, so that a phone which has moved and says both at once keeps its new contact.
    for (const contact of contacts.toSorted(
      (a, b) => Number(a.expiresSecs !== 0) - Number(b.expiresSecs !== 0),
    )) {
      const former = after.find((one) => names(contact, one));
      after = after.filter((one) => !names(contact, one));
      if (contact.expiresSecs === 0) continue;
      after.push({
        id: former?.id ?? newId('reg'),
        deviceId: device.id,
        contact: contact.uri,
        instance: contact.instance ?? null,
        sipCallId: callId,
        cseq,
        userAgent: userAgent ?? null,
        transport: source.transport,
        address: source.address,
        port: source.port,
        path: gateway.pathTo(source),
        gatewayId: gateway.id,
        gatewayAddress: gateway.address,
        reachable: true,
        createdAt: former?.createdAt ?? this.clock.now(),
        expiresAt: this.clock.fromNow(
          Math.min(contact.expiresSecs ?? Infinity, MAX_EXPIRES_SECS) * SECOND_MS,
        ),
      });
    }

    const written = after.filter((one) => !before.includes(one));
    if (written.length > 0) await this.db.repository(Registration).upsert(written, ['id']);
    // Refusing the newcomer would lock out a phone that has left old contacts behind each time it restarted.
    const surplus = after
      .filter((one) => before.includes(one))
      .sort((a, b) => Number(a.reachable) - Number(b.reachable))
      .slice(0, Math.max(0, after.length - MAX_CONTACTS));
    const removed = before.filter(({ id }) => !after.some((one) => one.id === id));
    const arrived = written.filter(({ id }) => !before.some((one) => one.id === id && one.reachable));
    await this.registrations.drop(device, removed, 'unregistered');
    await this.registrations.drop(device, surplus, 'replaced');
    await this.registrations.tell(device, arrived, 'registered');
    return after.filter((one) => !surplus.includes(one));
  }

  private secondsLeft({ expiresAt }: Registration): number {
    return Math.max(1, Math.ceil((expiresAt.getTime() - this.clock.now().getTime()) / SECOND_MS));
  }
}

function isTooBrief({ expiresSecs = MAX_EXPIRES_SECS }: Contact): boolean {
  return expiresSecs > 0 && expiresSecs < MIN_EXPIRES_SECS;
}

/** The tenant may have changed the device since its digest was checked. */
function isStillAllowed(device: Device, checked: Device): boolean {
  const samePassword = device.sealedPassword?.toString('hex') === checked.sealedPassword?.toString('hex');
  return device.enabled && device.deletedAt === null && samePassword;
}

/** A phone that names itself keeps one registration wherever it moves (RFC 5626 §6), but removes only the contact it names. */
function names(contact: Contact, registration: Registration): boolean {
  const moves = contact.instance === registration.instance && contact.expiresSecs !== 0;
  return moves || comparable(contact.uri) === comparable(registration.contact);
}

/** RFC 3261 §19.1.4: only the user is case-sensitive, and parameters come in any order. */
function comparable(uri: string): string {
  const { scheme, user, host, port, params } = parseUri(uri);
  const rest = [scheme, host, port, ...Array.from(params, String).sort()];
  return `${user ?? ''}@${rest.join(';').toLowerCase()}`;
}
