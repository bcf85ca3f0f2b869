import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  outputDir: 'test-results/app',
  // One app at a time, with patient limits: the tests wait for states, and never measure time.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 45_000 },
  forbidOnly: true,
  reporter: 'list',
  projects: [
    { name: 'app', testIgnore: 'release/**' },
    // Slow, and in need of the npm registry: run before a release.
    { name: 'release', testMatch: 'release/*.spec.ts', timeout: 900_000 },
  ],
});
