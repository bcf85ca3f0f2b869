import js from '@eslint/js';
import svelte from 'eslint-plugin-svelte';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { readdirSync } from 'node:fs';
import typescript from 'typescript-eslint';

/** A folder of `core/` imports only from those before it, and from the rule registry with its editions. */
// prettier-ignore
const LAYERS = ['files', 'syntax', 'config', 'environment', 'modules', 'semantic', 'types', 'inference', 'libraries', 'checks', 'diagnostics', 'project', 'inspect'];

const INFERENCE_FOLDERS = readdirSync(new URL('core/inference', import.meta.url), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map((entry) => entry.name)
  .join('|');

/** Inside `inference/`, a path to another of its folders does not spell the layer's name. */
function pastAnEntryModule(layer) {
  const start = layer === 'inference' ? '^(\\.\\.?/)+' : '/inference/';
  return {
    regex: `${start}(${INFERENCE_FOLDERS})/`,
    message: "Import from the folder itself, and export the name from the folder's index.ts.",
  };
}

const layerRules = LAYERS.map((layer, position) => ({
  files: [`core/${layer}/**/*.ts`],
  ignores: ['**/*.test.ts'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          { regex: '^electron$|/src/', message: 'The core knows nothing of the app or the command line.' },
          pastAnEntryModule(layer),
          ...LAYERS.slice(position + 1).map((later) => ({
            regex: `^(\\.\\./)+${later}/${later === 'diagnostics' ? '(?!registry$|finding$|rule$|edition$)' : ''}`,
            message: `${layer}/ lies below ${later}/ and cannot import from it.`,
          })),
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  typescript.configs.strict,
  svelte.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
  },
  {
    files: ['{core,src,typeshed}/**/*.{ts,svelte}'],
    ignores: ['**/*.test.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['**/*.test.ts', 'e2e/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  layerRules,
);
