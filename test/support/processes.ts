import { readdirSync, readFileSync } from 'node:fs';

/** A process and all that descend from it, as Linux lists them. */
export function processTree(root: number): number[] {
  const everyone = readdirSync('/proc')
    .filter((entry) => /^\d+$/.test(entry))
    .map((entry) => ({ pid: Number(entry), parent: statusOf(Number(entry))?.parent }));
  const tree = [root];
  for (const member of tree)
    tree.push(...everyone.filter(({ parent }) => parent === member).map(({ pid }) => pid));
  return tree;
}

/** A zombie is dead: it only waits to be collected. */
export function isAlive(pid: number): boolean {
  return (statusOf(pid)?.state ?? 'Z') !== 'Z';
}

function statusOf(pid: number): { state: string; parent: number } | undefined {
  try {
    const [, state, parent] = /^.*\) (\S) (\d+)/s.exec(readFileSync(`/proc/${pid}/stat`, 'utf8'))!;
    return { state: state!, parent: Number(parent) };
  } catch {
    return undefined;
  }
}
