import { isIP, isIPv6 } from 'node:net';
import { Injectable } from '@nestjs/common';
import { CallSettings, type Leg, type Trunk, writeNumber } from '#calls';
import { Devices, Registrations } from '#devices';
import { Egress } from '#egress';
import { Refusal } from '#platform';
import { hopOfUri, type InviteOptions, parseUri } from '#sip';
import { SipAgent } from '../edge/sip-agent.js';
import { SANDBOX_HEADER, SipPeers } from '../edge/sip-peers.js';
import { type Manners, PeerManners } from './manners.js';

/** Of one peer's addresses. */
const MAX_HOPS = 3;

export type Invitation = Pick<InviteOptions, 'destination' | 'to' | 'from' | 'uri' | 'routes' | 'headers'> & {
  /** The family in which to offer media. */
  readonly ipVersion: 4 | 6;
};

/** How to reach a leg's callee. Rounds are tried in turn, and the INVITEs of one round go out together. */
export interface Way {
  readonly manners: Manners;
  readonly rounds: readonly (readonly Invitation[])[];
}

/** Turns an admitted leg into INVITEs. */
@Injectable()
export class Directions {
  constructor(
    private readonly agent: SipAgent,
    private readonly peers: SipPeers,
    private readonly devices: Devices,
    private readonly registrations: Registrations,
    private readonly manners: PeerManners,
    private readonly egress: Egress,
    private readonly settings: CallSettings,
  ) {}

  /** Throws a `Refusal` for a SIP URI that leads where a tenant may not go. */
  async wayTo(leg: Leg, trunk: Trunk | undefined): Promise<Way> {
    if (trunk) return this.overTrunk(leg, trunk);
    if (leg.deviceId !== null) return this.toDevice(leg, leg.deviceId);
    return leg.transport === 'sip' ? this.toUri(leg) : this.toSimulator(leg);
  }

  private async overTrunk(leg: Leg, trunk: Trunk): Promise<Way> {
    const number = writeNumber(leg.toNumber, trunk);
    const user =
      leg.techPrefixEnabled && trunk.techPrefix !== null
        ? trunk.techPrefix + number.replace('+', '')
        : number;
    const callerId = writeNumber(leg.fromNumber, trunk);
    const host = trunk.domain ?? (trunk.host !== null && !isIP(trunk.host) ? trunk.host : undefined);
    const from = {
      ...callerOf(leg),
      user: trunk.fromUser ?? callerId,
      // A peer that knows us by an account looks for that account in its own domain.
      host: trunk.username === null ? undefined : (host ?? trunk.host ?? undefined),
    };
    const hops = (await this.peers.hopsOf(trunk, user)).slice(0, MAX_HOPS);
    const rounds = hops.map(({ hop, uri, routes }) => {
      const domain = host ?? (isIPv6(hop.address) ? `[${hop.address}]` : hop.address);
      const identity = trunk.fromUser !== null && { 'P-Asserted-Identity': `<sip:${callerId}@${domain}>` };
      return [
        {
          ...{ destination: hop, routes, from, to: { user, host }, ipVersion: familyOf(hop.address) },
          uri,
          headers: { ...leg.sipHeaders, ...identity },
        },
      ];
    });
    const manners = this.manners.ofTrunk(leg, trunk);
    // A peer that registers to us is reached only by the flow that it registered on.
    return { manners: { ...manners, options: { ...manners.options, pinned: trunk.host === null } }, rounds };
  }

  /** Every phone that is registered as the device rings, each through the gateway that it registered with. */
  private async toDevice(leg: Leg, deviceId: string): Promise<Way> {
    const [device, bindings] = await Promise.all([
      this.devices.find(leg, deviceId),
      this.registrations.of(deviceId),
    ]);
    if (!device) throw Refusal.notFound('device', deviceId);
    const round = bindings.map(({ contact, path }) => ({
      ...{ destination: hopOfUri(path), routes: [path], uri: contact, headers: leg.sipHeaders },
      ...{ from: callerOf(leg), to: { user: device.username }, ipVersion: familyOf(parseUri(contact).host) },
    }));
    return { manners: this.manners.ofDevice(device), rounds: round.length > 0 ? [round] : [] };
  }

  /** The INVITE goes to the very addresses that were checked, so a second DNS answer cannot differ. */
  private async toUri(leg: Leg): Promise<Way> {
    const uri = leg.toNumber;
    const hops = await (await this.agent.ready).locate(hopOfUri(uri)).catch(() => []);
    for (const hop of hops) {
      const problem = this.peers.isTrunk(hop)
        ? 'it is not yours to call'
        : this.egress.problemWithAddress(hop.address);
      if (problem !== undefined)
        throw new Refusal('destination_blocked', `${uri} is not allowed: ${problem}.`);
    }
    const { user = '', host } = parseUri(uri);
    const rounds = hops.slice(0, MAX_HOPS).map((destination) => [
      {
        ...{ destination, uri, headers: leg.sipHeaders, from: callerOf(leg), to: { user, host } },
        ipVersion: familyOf(destination.address),
      },
    ]);
    return { manners: this.manners.ofUri(leg), rounds };
  }

  private toSimulator(leg: Leg): Way {
    const { simulator: destination } = this.settings;
    if (!destination)
      throw new Error('A sandbox call needs SIMULATOR_SIP_ADDRESS to be set on the gateway too');
    const invitation = {
      ...{
        destination,
        from: callerOf(leg),
        to: { user: leg.toNumber },
        ipVersion: familyOf(destination.address),
      },
      headers: { ...leg.sipHeaders, [SANDBOX_HEADER]: leg.tenantId },
    };
    return { manners: this.manners.ofTrunk(leg, undefined), rounds: [[invitation]] };
  }
}

function callerOf({ fromNumber, callerName }: Leg): InviteOptions['from'] {
  return { user: fromNumber, displayName: callerName?.replace(/\p{Cc}/gu, ' ') };
}

function familyOf(host: string): 4 | 6 {
  return isIPv6(host) ? 6 : 4;
}
