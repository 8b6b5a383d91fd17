import type { Clip, Playback } from '../media/index.js';
import type { Action } from './action.js';
import type { LoadedAudio } from './audio-files.js';

export interface PlayOutcome {
  readonly status: 'finished' | 'stopped' | 'failed';
  readonly error: string | null;
}

/** Plays a file to a call, or to one party. A file that cannot be played fails the action, not the call. */
export class Play implements Action {
  private readonly over = new AbortController();
  private playback: Playback | undefined;

  constructor(
    private readonly load: (signal: AbortSignal) => Promise<LoadedAudio>,
    private readonly audience: { play(clip: Clip): Playback },
    private readonly report: (outcome: PlayOutcome) => void,
  ) {}

  async start(): Promise<void> {
    const audio = await this.load(this.over.signal);
    if (this.over.signal.aborted) return;
    if ('error' in audio) {
      this.finish({ status: 'failed', error: audio.error });
      return;
    }
    this.playback = this.audience.play(audio.clip);
    this.finish({ status: await this.playback.finished, error: null });
  }

  cancel(): void {
    this.playback?.stop();
    this.finish({ status: 'stopped', error: null });
  }

  private finish(outcome: PlayOutcome): void {
    if (this.over.signal.aborted) return;
    this.over.abort();
    this.report(outcome);
  }
}
