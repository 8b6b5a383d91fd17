import { styleText } from 'node:util';

export function progress(step: string): void {
  console.log(styleText('dim', `${step}...`));
}

/** Logs may quote what a caller or a tenant sent, which must not be able to drive the terminal. */
export function alert(source: string, level: 'warning' | 'error', text: string): void {
  const label = styleText(level === 'error' ? 'red' : 'yellow', `${source} ${level}:`, {
    stream: process.stderr,
  });
  console.error(`${new Date().toTimeString().slice(0, 8)} ${label} ${text.replace(/\p{Cc}+/gu, ' ')}`);
}
