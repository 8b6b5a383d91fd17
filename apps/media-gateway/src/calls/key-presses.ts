import type { DtmfMode } from '#devices';

/** An INFO is sent when the key comes up, which may be this long after its tone or event began. */
const SAME_PRESS_MS = 1000;

/** Some phones signal each press in two or three ways at once. This lets each press through once. */
export class KeyPresses {
  private recent: { readonly digit: string; readonly atMs: number; readonly methods: Set<DtmfMode> }[] = [];

  isNew(digit: string, method: DtmfMode, nowMs: number): boolean {
    this.recent = this.recent.filter(({ atMs }) => nowMs - atMs < SAME_PRESS_MS).slice(-16);
    const same = this.recent.find((press) => press.digit === digit && !press.methods.has(method));
    if (same) same.methods.add(method);
    else this.recent.push({ digit, atMs: nowMs, methods: new Set([method]) });
    return !same;
  }
}
