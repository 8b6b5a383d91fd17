import { setTimeout as sleep } from 'node:timers/promises';
import type { Command, LinkEnd } from '#calls';
import { Refusal, SECOND_MS } from '#platform';
import type { AudioFiles } from '../actions/audio-files.js';
import { Play } from '../actions/play.js';
import type { LiveCall } from './live-call.js';

const OPERATIONS_REMEMBERED = 1000;
/** A hold is in force here at once. The reply waits this long, at most, for the party to agree to it. */
const PEER_PATIENCE_MS = 3 * SECOND_MS;

type Of<Type> = Extract<Command, { type: Type }>;

/** Carries out what one call is told to do. */
export class Commands {
  private readonly operations = new Map<string, Promise<LinkEnd | undefined>>();

  constructor(
    private readonly call: LiveCall,
    private readonly files: AudioFiles,
  ) {}

  /** Resolves when the command's effect is on record. An operation that was carried out before is not repeated. */
  async execute(operationId: string, command: Command): Promise<LinkEnd | undefined> {
    const operation = this.operations.get(operationId) ?? this.carryOut(command);
    this.operations.set(operationId, operation);
    const [oldest = ''] = this.operations.keys();
    if (this.operations.size > OPERATIONS_REMEMBERED) this.operations.delete(oldest);
    try {
      const result = await operation;
      // Another call's audio must not wait for this one's database.
      if (command.type !== 'link') await this.call.conversation.scope.journal.written();
      return result;
    } catch (error) {
      this.operations.delete(operationId);
      throw error;
    }
  }

  private async carryOut(command: Command): Promise<LinkEnd | undefined> {
    const { call } = this;
    const { conversation, first } = call;
    refuseUnless(!conversation.ended, 'The call has ended.');
    const ringingHere = !first.answeredAt && first.leg.direction === 'inbound';
    switch (command.type) {
      case 'answer':
        refuseUnless(
          ringingHere && first.line?.answer() === true,
          'Only an inbound call that is ringing can be answered.',
        );
        call.stopRouting();
        break;
      case 'reject':
        refuseUnless(
          ringingHere,
          'Only an inbound call that is ringing can be rejected. End this one instead.',
        );
        conversation.end({ reason: command.reason, initiator: 'api' });
        break;
      case 'end':
        conversation.end({
          reason: first.answeredAt ? 'hangup' : ringingHere ? 'rejected' : 'canceled',
          initiator: 'api',
        });
        break;
      case 'play':
        this.play(command);
        break;
      case 'stop_playing':
        call.prompts.cancelAll();
        break;
      case 'hold':
      case 'resume':
        await Promise.race([
          call.party(command.participantId).hold(command.type === 'hold'),
          sleep(PEER_PATIENCE_MS, undefined, { ref: false }),
        ]);
        break;
      case 'dtmf':
        call.party(command.participantId).keypad.press(command.digits, command.durationMs, command.method);
        break;
      case 'transfer':
        if (ringingHere && command.mode === 'blind') call.route(command.destination);
        else
          await call.transfers.transfer(call.party(command.participantId), command.destination, command.mode);
        break;
      case 'complete_transfer':
        call.transfers.current().complete();
        break;
      case 'cancel_transfer':
        call.transfers.current().fail({ reason: 'canceled', initiator: 'api' });
        break;
      case 'bridge':
        await call.bridges.offer(command.other);
        break;
      case 'link':
        return call.bridges.accept(command);
      case 'unlink':
        call.bridges.lose(command.otherCallId);
        break;
    }
    return undefined;
  }

  private play({ playId: id, url, participantId }: Of<'play'>): void {
    const { scope } = this.call.conversation;
    const { line } = this.call.party(participantId);
    this.call.prompts.add(
      new Play(
        (signal) => this.files.load(scope.call, url, signal),
        (participantId === undefined ? undefined : line) ?? scope.hub,
        (outcome) => scope.report('call.play_finished', { play: { id, url, ...outcome } }),
      ),
    );
  }
}

function refuseUnless(holds: boolean, otherwise: string): void {
  if (!holds) throw new Refusal('call_not_active', otherwise);
}
