import { type ChildProcess, spawn, type StdioOptions } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { User } from '../machine/user.js';

export interface Command {
  command: string;
  args: string[];
  env?: NodeJS.ProcessEnv;
  cwd?: string;
  user?: User;
  /** A Node program that ends by itself when its IPC channel closes. Any other is given a keeper. */
  ipc?: boolean;
  stopSignal?: 'SIGTERM' | 'SIGINT';
  /** A descriptor for the process to inherit, so that the lock on it lasts as long as the process. */
  lock?: number;
}

export interface Exit {
  code: number | null;
  /** Completes a sentence about the process: "exited with code 1". */
  description: string;
}

export type LineListener = (line: string, stream: 'stdout' | 'stderr') => void;

const STOP_TIMEOUT_MS = 25_000;
const KEPT_LINES = 20;

/**
 * Runs a program, and signals it once standard input closes, which happens however its parent dies. The
 * signal is repeated because a program that has only just started still ignores SIGINT, as `&` left it.
 */
const KEEPER = `
signal=$1; shift
exec 9<&0
"$@" 9<&- & program=$!
{ read -r _ <&9; trap '' TERM; while kill -s "$signal" "$program"; do sleep 0.1; done; } >/dev/null 2>&1 &
watcher=$!
wait "$program"; status=$?
kill "$watcher" 2>/dev/null; wait
exit "$status"`;

/**
 * A process that cannot outlive this one. It has a session of its own, so the terminal's signals reach only
 * us, and we choose the order in which things stop.
 */
export class Child {
  readonly exited: Promise<Exit>;
  private readonly process: ChildProcess;
  private readonly lines = { stdout: [] as string[], stderr: [] as string[] };
  private ended = false;

  constructor(
    private readonly command: Command,
    onLine?: LineListener,
  ) {
    this.process = launch(command);
    for (const stream of ['stdout', 'stderr'] as const) {
      const input = this.process[stream];
      if (!input) continue;
      createInterface({ input }).on('line', (line) => {
        if (this.lines[stream].push(line) > KEPT_LINES) this.lines[stream].shift();
        onLine?.(line, stream);
      });
    }
    // What it started in turn would otherwise live on, and hold its output open.
    this.process.once('exit', () => this.killGroup());
    this.exited = new Promise<Exit>((resolve) => {
      this.process.on('error', (error) => {
        resolve({ code: null, description: `could not be run (${error.message})` });
      });
      this.process.once('close', (code, signal) => {
        resolve({ code, description: signal ? `was killed by ${signal}` : `exited with code ${code ?? 0}` });
      });
    }).finally(() => (this.ended = true));
  }

  get pid(): number | undefined {
    return this.process.pid;
  }

  get running(): boolean {
    return !this.ended;
  }

  /** The last lines of its error output, or of its standard output if it wrote none. */
  get lastWords(): string {
    const { stdout, stderr } = this.lines;
    return (stderr.length > 0 ? stderr : stdout.slice(-3)).join('\n').trim();
  }

  /** Asks it to stop, and kills it if it takes too long. */
  async stop(): Promise<void> {
    if (this.command.ipc) this.process.kill(this.command.stopSignal);
    else this.process.stdin?.destroy();
    const deadline = setTimeout(() => this.killGroup(), STOP_TIMEOUT_MS);
    await this.exited;
    clearTimeout(deadline);
  }

  private killGroup(): void {
    if (this.pid === undefined || this.ended) return;
    try {
      process.kill(-this.pid, 'SIGKILL');
    } catch {
      // No process is left in the group.
    }
  }
}

/** Runs a command that does one job, and throws its last words if it fails. */
export async function runToEnd(command: Command, signal?: AbortSignal): Promise<void> {
  signal?.throwIfAborted();
  const child = new Child(command);
  const stop = (): void => void child.stop();
  signal?.addEventListener('abort', stop);
  const exit = await child.exited;
  signal?.removeEventListener('abort', stop);
  signal?.throwIfAborted();
  if (exit.code !== 0) throw new Error(`${command.command} ${exit.description}: ${child.lastWords}`);
}

function launch({ command, args, env, cwd, user, ipc, stopSignal = 'SIGTERM', lock }: Command): ChildProcess {
  const options = { env, cwd, ...user, detached: true };
  const outputs: StdioOptions = ['pipe', 'pipe', lock ?? 'ignore'];
  if (ipc) return spawn(command, args, { ...options, stdio: ['ignore', ...outputs, 'ipc'] });
  const keeper = ['-c', KEEPER, 'tollwire-keeper', stopSignal.replace('SIG', '')];
  return spawn('/bin/sh', [...keeper, command, ...args], { ...options, stdio: ['pipe', ...outputs] });
}
