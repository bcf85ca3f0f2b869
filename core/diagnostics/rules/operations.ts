import type { RuleDeclaration } from '../rule';

export const operations = {
  'division-by-zero': { level: 'ignore' },
  'index-out-of-bounds': { level: 'error' },
  'invalid-await': { level: 'error' },
  'invalid-context-manager': { level: 'error' },
  'invalid-exception-caught': { level: 'error' },
  'invalid-match-pattern': { level: 'error' },
  'invalid-raise': { level: 'error' },
  'not-iterable': { level: 'error' },
  'not-subscriptable': { level: 'error' },
  'unsupported-bool-conversion': { level: 'error' },
  'unsupported-operator': { level: 'error' },
  'unused-awaitable': { level: 'warn' },
  'zero-stepsize-in-slice': { level: 'error' },
} satisfies Record<string, RuleDeclaration>;
