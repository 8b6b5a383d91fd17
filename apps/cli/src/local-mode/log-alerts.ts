export interface Alert {
  level: 'warning' | 'error';
  text: string;
}

/** pino writes a level as its number or as its name, as it is set up. */
const LEVELS = new Map<unknown, Alert['level']>([
  [40, 'warning'],
  ['warn', 'warning'],
  [50, 'error'],
  ['error', 'error'],
  [60, 'error'],
  ['fatal', 'error'],
]);

const MAX_TEXT_LENGTH = 300;
const WINDOW_MS = 10_000;
const ALERTS_PER_WINDOW = 5;

/** Picks from one app's JSON log the lines that deserve the terminal, and keeps a storm from flooding it. */
export class LogAlerts {
  private readonly shown = new Set<string>();
  private windowEndsAt = 0;

  constructor(private readonly now = () => performance.now()) {}

  read(line: string): Alert | undefined {
    const alert = parseAlert(line);
    if (!alert) return undefined;
    if (this.now() >= this.windowEndsAt) {
      this.shown.clear();
      this.windowEndsAt = this.now() + WINDOW_MS;
    }
    if (this.shown.has(alert.text) || this.shown.size >= ALERTS_PER_WINDOW) return undefined;
    this.shown.add(alert.text);
    return alert;
  }
}

/** The lines of some output that are for people: plain text as it is, and the text of each alert. */
export function withoutJson(output: string): string[] {
  return output
    .split('\n')
    .map((line) => (line.startsWith('{') ? (parseAlert(line)?.text ?? '') : line))
    .filter(Boolean);
}

function parseAlert(line: string): Alert | undefined {
  if (!line.startsWith('{')) return undefined;
  let entry: { level?: unknown; msg?: unknown; err?: { message?: unknown } | null };
  try {
    entry = JSON.parse(line) as typeof entry;
  } catch {
    return undefined;
  }
  const level = LEVELS.get(entry.level);
  if (!level) return undefined;
  const parts = new Set([entry.msg, entry.err?.message].filter((part) => typeof part === 'string'));
  return { level, text: ([...parts].join(': ') || line).slice(0, MAX_TEXT_LENGTH) };
}
