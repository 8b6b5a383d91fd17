import type { Clip, HubHandle, Playback } from '../media/index.js';
import type { Action } from './action.js';

/** Plays a verification code's clips to whoever answered, and then has the call ended. */
export class ReadCode implements Action {
  private readonly canceled = new AbortController();
  private readonly clips: Promise<Clip[]>;
  private playback: Playback | undefined;

  /** The clips are made from now on, so that they are ready by the time the phone is answered. */
  constructor(
    prepare: (signal: AbortSignal) => Promise<Clip[]>,
    private readonly hub: HubHandle,
    private readonly onDone: () => void,
  ) {
    this.clips = prepare(this.canceled.signal);
  }

  async start(): Promise<void> {
    for (const clip of await this.clips) {
      if (this.canceled.signal.aborted) return;
      this.playback = this.hub.play(clip);
      await this.playback.finished;
    }
    this.onDone();
  }

  cancel(): void {
    this.canceled.abort();
    this.playback?.stop();
  }
}
