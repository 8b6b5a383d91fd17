import { defineConfig } from 'vitest/config';

export default defineConfig({
  ssr: { resolve: { conditions: ['source', 'node'] } },
  test: {
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['{apps,libs}/**/*.test.ts'], exclude: ['**/*.db.test.ts'] },
      },
    ],
  },
});
