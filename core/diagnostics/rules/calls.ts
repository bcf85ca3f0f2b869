import type { RuleDeclaration } from '../rule';

export const calls = {
  'call-non-callable': { level: 'error' },
  'call-top-callable': { level: 'error' },
  'invalid-argument-type': { level: 'error' },
  'missing-argument': { level: 'error' },
  'no-matching-overload': { level: 'error' },
  'parameter-already-assigned': { level: 'error' },
  'positional-only-parameter-as-kwarg': { level: 'error' },
  'possibly-missing-implicit-call': { level: 'warn' },
  'too-many-positional-arguments': { level: 'error' },
  'unknown-argument': { level: 'error' },
} satisfies Record<string, RuleDeclaration>;
