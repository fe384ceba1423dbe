import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,mjs}'],
    // These need a real editor: see `npm run test:editor`.
    exclude: ['test/editor/**'],
    maxWorkers: '100%',
    // Loading these as one file each saves most of a second in every test file that reads a sketch.
    deps: { optimizer: { ssr: { enabled: true, include: ['langium', 'chevrotain'] } } },
    // No test measures time. These limits only end one that hangs, so they allow for a slow and busy machine.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 180_000 } },
  },
});
