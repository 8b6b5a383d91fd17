const FULL_SCALE = 32767;
/** A little under full scale, since a filter or a codec after it overshoots. */
const CEILING = 30_000;
/** Half a decibel for each frame. */
const RELEASE = 1.06;

/** Brings one listener's mix into 16 bits by turning it down, not by cutting its peaks. Quieter audio is untouched. */
export class Limiter {
  #gain = 1;

  /** Takes as many samples of `sum` as `output` holds. */
  limit(sum: Int32Array, output: Int16Array): void {
    const { length } = output;
    let peak = 0;
    for (let i = 0; i < length; i++) {
      const sample = sum[i] ?? 0;
      output[i] = sample;
      peak = Math.max(peak, sample < 0 ? ~sample : sample);
    }
    const from = this.#gain;
    if (from === 1 && peak <= FULL_SCALE) return;

    const to = (this.#gain = Math.min(1, from * RELEASE, CEILING / peak));
    // The gain slides, since a step would click, and arrives by the first sample that needs it.
    let slide = 0;
    while (slide < length && Math.abs(sum[slide] ?? 0) * from <= FULL_SCALE) slide++;
    for (let i = 0; i < length; i++) {
      output[i] = Math.round((sum[i] ?? 0) * (i < slide ? from + ((to - from) * i) / slide : to));
    }
  }
}
