import { Injectable } from '@nestjs/common';
import { type AudioSource, type Command, ServiceCharges } from '#calls';
import type { Party } from '../calls/party.js';
import type { Action } from './action.js';
import { Gather } from './gather.js';
import { Play, type Prompt } from './play.js';
import { Sounds } from './sounds.js';

type Of<Type> = Extract<Command, { type: Type }>;

/** Makes the actions for the commands that play something, and has each report its outcome as an event. */
@Injectable()
export class Prompts {
  constructor(
    private readonly sounds: Sounds,
    private readonly charges: ServiceCharges,
  ) {}

  play(party: Party, { id, source, participantId }: Of<'play'>): Action {
    const named = {
      url: 'url' in source ? source.url : null,
      audio_file_id: 'url' in source ? null : source.audioFileId,
    };
    return new Play(this.promptOf(party, source, participantId !== undefined), (outcome) =>
      party.scope.report('call.play_finished', { play: { id, ...named, ...outcome } }),
    );
  }

  gather(party: Party, command: Of<'gather'>): Action {
    const { id, source, participantId } = command;
    const { scope } = party;
    return new Gather(command, {
      party,
      prompt: source && this.promptOf(party, source, participantId !== undefined),
      charge: () => scope.journal.ask(() => this.charges.chargeGather(scope.call, id)),
      report: (outcome) =>
        scope.report('call.gather_complete', { gather: { id, participant_id: party.leg.id, ...outcome } }),
    });
  }

  private promptOf(party: Party, source: AudioSource, isPrivate: boolean): Prompt {
    const { call, hub } = party.scope;
    return {
      load: () => this.sounds.load(call, source),
      play: (clip) => hub.play(clip, { to: isPrivate ? party.line?.audio : undefined }),
    };
  }
}
