import type { RuleDeclaration } from '../rule';

export const annotations = {
  'cyclic-type-alias-definition': { level: 'error' },
  'escape-character-in-forward-annotation': { level: 'error' },
  'experimental-syntax': { level: 'warn' },
  'implicit-concatenated-string-type-annotation': { level: 'error' },
  'invalid-newtype': { level: 'error' },
  'invalid-syntax-in-forward-annotation': { level: 'error' },
  'invalid-type-alias-type': { level: 'error' },
  'invalid-type-form': { level: 'error' },
  'mismatched-type-name': { level: 'warn' },
  'raw-string-type-annotation': { level: 'error' },
} satisfies Record<string, RuleDeclaration>;
