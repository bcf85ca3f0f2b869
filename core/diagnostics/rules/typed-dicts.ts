import type { RuleDeclaration } from '../rule';

export const typedDicts = {
  'invalid-key': { level: 'error' },
  'invalid-typed-dict-field': { level: 'error' },
  'invalid-typed-dict-header': { level: 'error' },
  'invalid-typed-dict-statement': { level: 'error' },
  'isinstance-against-typed-dict': { level: 'error' },
  'missing-typed-dict-key': { level: 'error' },
} satisfies Record<string, RuleDeclaration>;
