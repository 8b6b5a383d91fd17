import type { Clip, Playback } from '../media/index.js';
import type { Action } from './action.js';
import type { LoadedAudio } from './sounds.js';

export interface PlayOutcome {
  readonly status: 'finished' | 'stopped' | 'failed';
  readonly error: string | null;
}

/** A file, and whom it is for. */
export interface Prompt {
  load(): Promise<LoadedAudio>;
  play(clip: Clip): Playback;
}

/** Plays a file to a call, or to one party. A file that cannot be played fails the action, not the call. */
export class Play implements Action {
  private over = false;
  private playback: Playback | undefined;

  constructor(
    private readonly prompt: Prompt,
    private readonly report: (outcome: PlayOutcome) => void,
  ) {}

  async start(): Promise<void> {
    const audio = await this.prompt.load();
    if (this.over) return;
    if ('error' in audio) {
      this.finish({ status: 'failed', error: audio.error });
      return;
    }
    this.playback = this.prompt.play(audio.clip);
    this.finish({ status: await this.playback.finished, error: null });
  }

  cancel(): void {
    this.playback?.stop();
    this.finish({ status: 'stopped', error: null });
  }

  private finish(outcome: PlayOutcome): void {
    if (this.over) return;
    this.over = true;
    this.report(outcome);
  }
}
