import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{src,worklet,scripts}/**/*.test.ts'],
    testTimeout: 60_000,
    isolate: false,
    maxWorkers: '100%',
  },
});
