import type { Benchmark, Figure, Result } from './benchmark.js';

export interface Verdict extends Result {
  ratio: number;
  target: { at_most: number } | { at_least: number };
  met: boolean;
}

export function judge({ target }: Benchmark, result: Result): Verdict {
  const ratio = result.measured.value / result.baseline.value;
  // A figure of zero means that nothing was measured, which meets no target.
  const isSound = Number.isFinite(ratio) && ratio > 0;
  return 'atMost' in target
    ? { ratio, target: { at_most: target.atMost }, met: isSound && ratio <= target.atMost, ...result }
    : { ratio, target: { at_least: target.atLeast }, met: isSound && ratio >= target.atLeast, ...result };
}

export function describe({ ratio, target, met, measured, baseline, also = [] }: Verdict): string {
  const line = (role: string, { label, value, unit }: Figure) =>
    `  ${role.padEnd(8)} ${value.toLocaleString('en-US', { maximumSignificantDigits: 3 }).padStart(9)} ${unit}  ${label}`;
  const bound = 'at_most' in target ? `at most ${target.at_most}` : `at least ${target.at_least}`;
  return [
    line('measured', measured),
    line('baseline', baseline),
    ...also.map((figure) => line('also', figure)),
    `  ratio ${ratio.toFixed(2)}, target ${bound}: ${met ? 'met' : 'MISSED'}`,
  ].join('\n');
}
