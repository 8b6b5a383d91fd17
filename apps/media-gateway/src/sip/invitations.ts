import { Injectable } from '@nestjs/common';
import { SECOND_MS } from '#platform';
import { type CallEnd, SipWriteError, type UserAgent } from '#sip';
import type { Party } from '../calls/party.js';
import { SipAgent } from '../edge/sip-agent.js';
import { GatewaySettings } from '../gateway.settings.js';
import { SipFlowRecorder } from '../sip-flow/sip-flow-recorder.js';
import { causeOf } from './causes.js';
import type { Invitation } from './directions.js';
import type { Manners } from './manners.js';
import { SipLine } from './sip-line.js';

/** How long a peer has to show any sign of life, when there is another to try. It covers four INVITEs. */
const SILENT_PEER_MS = 4 * SECOND_MS;
/** And how long it has to make a 911 call ring. */
const SLOW_EMERGENCY_MS = 8 * SECOND_MS;

interface Round {
  readonly party: Party;
  readonly agent: UserAgent;
  readonly lines: readonly SipLine[];
  readonly hasAlternative: boolean;
}

/** Sends a leg's INVITEs. */
@Injectable()
export class Invitations {
  constructor(
    private readonly agent: SipAgent,
    private readonly flows: SipFlowRecorder,
    private readonly settings: GatewaySettings,
  ) {}

  /** Resolves to why none of them was answered. Once one is, it sees the party through to its end. */
  async send(
    party: Party,
    manners: Manners,
    invitations: readonly Invitation[],
    hasAlternative: boolean,
  ): Promise<CallEnd> {
    const agent = await this.agent.ready;
    const lines: SipLine[] = [];
    const hangUp = (): void => {
      for (const line of lines) void line.hangUp(party.endReason ?? 'canceled');
    };
    party.signal.addEventListener('abort', hangUp);
    try {
      const planned = [];
      for (const invitation of invitations) {
        const line = await SipLine.open(party, manners, invitation.ipVersion, this.settings);
        lines.push(line);
        planned.push({ line, invitation });
      }
      if (party.ended) return { reason: 'canceled', by: 'local' };
      const round = { party, agent, lines, hasAlternative };
      const ends = await Promise.all(
        planned.map(({ line, invitation }) =>
          this.invite(round, line, invitation).catch((error: unknown) => unwritable(party, error)),
        ),
      );
      return ends.find(({ reason }) => reason === 'rejected') ?? ends[0] ?? { reason: 'timeout' };
    } finally {
      party.signal.removeEventListener('abort', hangUp);
      hangUp();
    }
  }

  private async invite(round: Round, line: SipLine, invitation: Invitation): Promise<CallEnd> {
    const { party, agent, lines, hasAlternative } = round;
    const dismissOthers = (): void => {
      for (const other of lines) if (other !== line) void other.hangUp('answered_elsewhere');
    };
    let gaveUp = false as boolean;
    const giveUp = (): void => {
      gaveUp = true;
      sip.hangUp();
    };

    const sip = agent.invite(
      { ...invitation, ...line.options },
      {
        ...line.handlers,
        onTrying: () => clearTimeout(silent),
        onRinging: () => {
          clearTimeout(slow);
          party.ringing();
        },
        onMedia: (media) => {
          clearTimeout(slow);
          line.handlers.onMedia(media);
          if (party.answeredAt || sip.tags) return;
          party.attach(line);
          party.emit('earlyMedia');
        },
        onAnswered: () => {
          party.attach(line);
          dismissOthers();
          line.connected();
        },
      },
    );
    const silent = hasAlternative ? setTimeout(giveUp, SILENT_PEER_MS) : undefined;
    const slow = hasAlternative && party.leg.emergency ? setTimeout(giveUp, SLOW_EMERGENCY_MS) : undefined;
    line.placed(sip);
    const unfollow = this.flows.follow(sip.callId, party.leg);

    const end = await sip.ended;
    unfollow();
    clearTimeout(silent);
    clearTimeout(slow);
    if (party.line === line && party.answeredAt) party.end(causeOf(end, party.leg, party.answeredAt));
    else if (party.line === line) party.attach(undefined);
    // RFC 3261 §16.7: a 6xx speaks for all of the callee's phones.
    if (end.reason === 'rejected' && end.status >= 600) dismissOthers();
    return gaveUp ? { reason: 'timeout' } : end;
  }
}

/** A peer whose name cannot go in an INVITE is one that cannot be reached, so the next is tried. */
function unwritable({ scope }: Party, error: unknown): CallEnd {
  if (!(error instanceof SipWriteError)) throw error;
  scope.services.log.warn({ ...scope.logIds, err: error }, 'An INVITE could not be written');
  return { reason: 'transport_error', error };
}
