import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** Linux counts a process's time in hundredths of a second. */
const MS_A_TICK = 10;

/** Of all its threads, in user space and in the kernel. */
function cpuMsOf(pid: number): number {
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  const [user, system] = stat
    .slice(stat.lastIndexOf(')') + 2)
    .split(' ')
    .slice(11, 13);
  return (Number(user) + Number(system)) * MS_A_TICK;
}

export function residentMegabytesOf(pid: number): number {
  return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))![1]) / 1024;
}

/** The milliseconds of CPU that it uses for each second, over this long. */
export async function cpuRateOf(pid: number, durationMs: number): Promise<number> {
  const [startMs, before] = [performance.now(), cpuMsOf(pid)];
  await sleep(durationMs);
  return (1000 * (cpuMsOf(pid) - before)) / (performance.now() - startMs);
}
