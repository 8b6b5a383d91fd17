export const APPS = ['api', 'billing', 'number-ordering', 'media-gateway', 'worker', 'simulator'] as const;

export type App = (typeof APPS)[number];

/** The built module that runs an app when it is loaded. */
export function entryPoint(app: App): URL {
  return new URL(`../../${app}/src/main.js`, import.meta.url);
}

export function forEachApp<T>(make: (app: App, index: number) => T): Record<App, T> {
  return Object.fromEntries(APPS.map((app, index) => [app, make(app, index)])) as Record<App, T>;
}
