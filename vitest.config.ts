import { defineConfig } from 'vitest/config';

const servers = 'test/support/global-setup.ts';

// The projects run one after another, and those that carry real-time audio run one file at a time, so that
// two cores are enough. A project's global set-up runs only when one of its files does.
export default defineConfig({
  ssr: { resolve: { conditions: ['source', 'node'] } },
  test: {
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
          globalSetup: [servers],
          maxWorkers: 1,
          testTimeout: 60_000,
          hookTimeout: 180_000,
          sequence: { groupOrder: 3 },
        },
      },
    ],
  },
});
