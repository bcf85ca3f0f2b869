import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['{core,src,typeshed}/**/*.test.ts'], isolate: false, testTimeout: 60_000 },
});
