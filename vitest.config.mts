import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    globalSetup: ['typeshed/build-pack.ts'],
    include: ['{build,core,src,typeshed}/**/*.test.ts'],
    isolate: false,
    testTimeout: 60_000,
  },
});
