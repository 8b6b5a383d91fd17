import type { App } from './apps.js';

/** `tollwire run`: this process becomes the app. */
export async function run(app: App): Promise<void> {
  // An app takes seconds to load, and until then cannot notice that its supervisor has died.
  if (process.send) {
    const stop = (): void => void process.kill(process.pid, 'SIGTERM');
    if (process.connected) process.once('disconnect', stop);
    else stop();
  }
  await import(new URL(`../../${app}/src/main.js`, import.meta.url).href);
}
