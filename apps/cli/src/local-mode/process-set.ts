import { type Program, Supervised } from '../processes/supervised.js';
import type { DataFolder } from './data-folder.js';
import { LogAlerts, withoutJson } from './log-alerts.js';
import { LogFile } from './log-file.js';
import { alert } from './terminal.js';

/** Each stage needs those after it while it stops: a gateway says BYE to the simulator, and stores the end. */
const STOP_ORDER = ['app', 'simulator', 'server'] as const;

type Stage = (typeof STOP_ORDER)[number];

/** The processes of one stack: logged, watched, and stopped in order. */
export class ProcessSet {
  private readonly members = new Map<string, { stage: Stage; process: Supervised }>();
  private stopped = false;

  constructor(
    private readonly folder: DataFolder,
    private readonly lock: number,
    private readonly onRestart: () => void,
  ) {}

  /** Resolves when the program takes work. */
  async start(stage: Stage, program: Program): Promise<void> {
    const { name } = program;
    if (this.stopped) throw new Error(`${name} was not started, because the stack is stopping`);
    const log = new LogFile(this.folder.pathOf('logs', `${name}.log`));
    const alerts = new LogAlerts();
    const process = new Supervised(
      { ...program, lock: this.lock },
      {
        onLine(line) {
          log.write(line);
          const found = alerts.read(line);
          if (found) alert(name, found.level, found.text);
        },
        onDeath({ description }, restartInMs) {
          alert(
            name,
            'error',
            `${description}; it starts again in ${restartInMs / 1000} s (see ${log.path})`,
          );
        },
        onRestart: this.onRestart,
        explain: (lastWords) => [...withoutJson(lastWords), `Its log is ${log.path}.`].join('\n'),
      },
    );
    this.members.set(name, { stage, process });
    await process.start();
  }

  pidOf(name: string): number | undefined {
    return this.members.get(name)?.process.pid;
  }

  async stop(): Promise<void> {
    this.stopped = true;
    for (const stage of STOP_ORDER) {
      const members = [...this.members.values()].filter((member) => member.stage === stage);
      await Promise.all(members.map(({ process }) => process.stop()));
    }
  }
}
