/** The rating of ITU-T G.107 when every input has its default. */
const BEST_RATING = 93.2;
/** ITU-T G.113 Appendix I, for G.711 with concealment. */
const LOSS_ROBUSTNESS = 25.1;
const HARMLESS_DELAY_MS = 100;

/**
 * The E-model's estimate (ITU-T G.107) of how a G.711 call sounds, from 1 to 4.41. It takes losses to be
 * random, and assumes that there is no echo.
 */
export function estimateMos(lossPercent: number, mouthToEarMs: number): number {
  const lossImpairment = (95 * lossPercent) / (lossPercent + LOSS_ROBUSTNESS);
  const rating = Math.max(0, BEST_RATING - delayImpairment(mouthToEarMs) - lossImpairment);
  return Math.max(1, 1 + 0.035 * rating + 7e-6 * rating * (rating - 60) * (100 - rating));
}

function delayImpairment(delayMs: number): number {
  if (delayMs <= HARMLESS_DELAY_MS) return 0;
  const x = Math.log2(delayMs / HARMLESS_DELAY_MS);
  return 25 * ((1 + x ** 6) ** (1 / 6) - 3 * (1 + (x / 3) ** 6) ** (1 / 6) + 2);
}
