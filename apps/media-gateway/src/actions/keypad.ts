import { setTimeout as sleep } from 'node:timers/promises';
import type { DtmfMode } from '#devices';
import { Refusal } from '#platform';

const MAX_WAITING = 256;
const PAUSE_MS = 500;
const RELAYED_MS = 100;

type Send = (digit: string, durationMs: number, method?: DtmfMode) => Promise<void> | undefined;

/** Sends digits to one party, one after another. `w` is a pause. */
export class Keypad {
  private readonly waiting: Parameters<Send>[] = [];

  constructor(private readonly send: Send) {}

  press(digits: string, durationMs: number, method?: DtmfMode): void {
    if (this.waiting.length + digits.length > MAX_WAITING) {
      throw new Refusal(
        'resource_in_use',
        `At most ${MAX_WAITING} digits may wait to be sent. Try again shortly.`,
      );
    }
    for (const digit of digits) if (this.waiting.push([digit, durationMs, method]) === 1) void this.run();
  }

  /** Another party's digit. It is dropped if that party presses faster than this one can be told. */
  relay(digit: string): void {
    if (this.waiting.length < MAX_WAITING) this.press(digit, RELAYED_MS);
  }

  stop(): void {
    this.waiting.length = 0;
  }

  private async run(): Promise<void> {
    for (let press = this.waiting[0]; press; press = this.waiting[0]) {
      await (press[0] === 'w' ? sleep(PAUSE_MS, undefined, { ref: false }) : this.send(...press));
      this.waiting.shift();
    }
  }
}
