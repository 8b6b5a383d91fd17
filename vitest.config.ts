import { defineConfig } from 'vitest/config';

const servers = 'test/support/global-setup.ts';
const build = 'test/support/build-setup.ts';
const sharedStack = 'test/support/stack-setup.ts';

const acrossProcesses = { maxWorkers: 1, testTimeout: 90_000, hookTimeout: 180_000 };

// The projects run one after another, and those that carry real-time audio run one file at a time, so that
// two cores are enough. A project's global set-up runs only when one of its files does.
export default defineConfig({
  ssr: { resolve: { conditions: ['source', 'node'] } },
  test: {
    // Set by `npm test` to the suites whose tools it could not install. Each project adds its own to these.
    exclude: ['**/node_modules/**', ...(process.env.SUITES_LEFT_OUT?.split('\n').filter(Boolean) ?? [])],
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['{apps,libs}/**/*.test.ts'],
          exclude: ['**/*.db.test.ts'],
          maxWorkers: 2,
          testTimeout: 20_000,
          sequence: { groupOrder: 1 },
        },
      },
      {
        extends: true,
        test: {
          name: 'database',
          include: ['{apps,libs,migrations,test}/**/*.db.test.ts'],
          globalSetup: [servers],
          maxWorkers: 2,
          testTimeout: 30_000,
          hookTimeout: 60_000,
          sequence: { groupOrder: 2 },
        },
      },
      {
        extends: true,
        test: {
          name: 'system',
          include: ['test/**/*.test.ts'],
          exclude: ['**/*.db.test.ts', 'test/e2e/**'],
          globalSetup: [build, servers],
          ...acrossProcesses,
          sequence: { groupOrder: 3 },
        },
      },
      {
        extends: true,
        test: {
          name: 'e2e',
          include: ['test/e2e/**/*.test.ts'],
          exclude: ['**/*.db.test.ts'],
          globalSetup: [build, servers, sharedStack],
          ...acrossProcesses,
          sequence: { groupOrder: 4 },
        },
      },
    ],
  },
});
