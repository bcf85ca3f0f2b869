import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import { optionalDependencies } from './package.json';

// The targets are those of Electron 25, the oldest runtime that the app runs on.
// Only the watcher and the parsers, which load binaries from their own folders, stay outside the bundles.
const output = { format: 'cjs', entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' } as const;

export default defineConfig({
  main: {
    // Rolldown then reads the TypeScript itself, and puts the members of enums in place across files.
    oxc: false,
    build: {
      target: 'node18',
      externalizeDeps: { include: Object.keys(optionalDependencies) },
      rollupOptions: {
        input: { index: 'src/main/index.ts', host: 'src/worker/host.ts', worker: 'src/worker/index.ts' },
        output,
      },
    },
  },
  preload: { build: { target: 'node18', rollupOptions: { output } } },
  renderer: {
    // A component that happens to use no rune would get Svelte 4's semantics, and remount its `{#key}` blocks.
    plugins: [svelte({ configFile: false, compilerOptions: { runes: true } })],
    build: {
      target: 'chrome114',
      minify: true,
      assetsInlineLimit: 0,
      chunkSizeWarningLimit: 2000,
      rollupOptions: { checks: { pluginTimings: false } },
    },
  },
});
