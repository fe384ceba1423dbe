import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.mjs';

export default defineConfig({
  test: {
    ...base.test,
    include: ['test/editor/*.test.ts'],
    exclude: [],
    globalSetup: 'test/editor/package-first.mjs',
    // One editor at a time is as much as a small machine runs well.
    fileParallelism: false,
  },
});
