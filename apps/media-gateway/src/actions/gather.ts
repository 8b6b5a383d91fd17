import type { GatherRules } from '#calls';
import type { Party } from '../calls/party.js';
import type { Playback } from '../media/index.js';
import type { Action } from './action.js';
import type { Prompt } from './play.js';

export interface GatherOutcome {
  /** With fewer digits than were asked for it is `timeout`, or `too_few` if the terminator ended it. */
  readonly status: 'completed' | 'timeout' | 'too_few' | 'stopped' | 'failed';
  readonly digits: string;
  readonly terminator: string | null;
  readonly error: string | null;
}

interface GatherParts {
  readonly party: Party;
  readonly prompt: Prompt | undefined;
  /** Rejects if the tenant cannot pay. */
  readonly charge: () => Promise<void>;
  readonly report: (outcome: GatherOutcome) => void;
}

/** Collects one party's digits, after a prompt if there is one. It is charged once it has a prompt to play. */
export class Gather implements Action {
  private readonly done = Promise.withResolvers<undefined>();
  private over = false;
  private digits = '';
  private playback: Playback | undefined;
  private timer: NodeJS.Timeout | undefined;
  private readonly onDigit = (digit: string): void => this.take(digit);
  private readonly onLeft = (): void => this.cancel();

  constructor(
    private readonly rules: GatherRules,
    private readonly parts: GatherParts,
  ) {}

  async start(): Promise<void> {
    const { party } = this.parts;
    if (party.ended) this.cancel();
    else party.once('ended', this.onLeft);
    try {
      await this.prompt();
    } catch (error) {
      this.finish('failed', { error: party.scope.refusalFor(error).message });
    }
    await this.done.promise;
  }

  cancel(): void {
    this.finish('stopped');
  }

  private async prompt(): Promise<void> {
    const { prompt, charge } = this.parts;
    const audio = await prompt?.load();
    if (audio && 'error' in audio) this.finish('failed', audio);
    if (this.over) return;
    // A caller who knows the menu may key ahead while this is written.
    if (this.rules.interruptible || !audio) this.listen();
    await charge();
    if (!this.isWaiting()) return;

    if (audio && 'clip' in audio) this.playback = prompt?.play(audio.clip);
    await this.playback?.finished;
    if (!this.isWaiting()) return;
    this.listen();
    this.wait(this.rules.timeoutMs);
  }

  private isWaiting(): boolean {
    return !this.over && this.digits === '';
  }

  private listen(): void {
    this.parts.party.off('digit', this.onDigit).on('digit', this.onDigit);
  }

  private take(digit: string): void {
    const { terminator, minDigits, maxDigits, interDigitTimeoutMs } = this.rules;
    this.playback?.stop();
    if (digit === terminator) {
      this.finish(this.digits.length >= minDigits ? 'completed' : 'too_few', { terminator });
      return;
    }
    this.digits += digit;
    if (this.digits.length >= maxDigits) this.finish('completed');
    else this.wait(interDigitTimeoutMs);
  }

  private wait(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => this.finish(this.digits.length >= this.rules.minDigits ? 'completed' : 'timeout'),
      ms,
    );
  }

  private finish(status: GatherOutcome['status'], more: Partial<GatherOutcome> = {}): void {
    if (this.over) return;
    this.over = true;
    clearTimeout(this.timer);
    this.playback?.stop();
    this.parts.party.off('digit', this.onDigit).off('ended', this.onLeft);
    this.parts.report({ status, digits: this.digits, terminator: null, error: null, ...more });
    this.done.resolve(undefined);
  }
}
