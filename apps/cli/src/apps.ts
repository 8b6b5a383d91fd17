export const APPS = ['api', 'billing', 'number-ordering', 'media-gateway', 'worker', 'simulator'] as const;

export type App = (typeof APPS)[number];

export function forEachApp<T>(make: (app: App, index: number) => T): Record<App, T> {
  return Object.fromEntries(APPS.map((app, index) => [app, make(app, index)])) as Record<App, T>;
}
