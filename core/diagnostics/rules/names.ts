import type { RuleDeclaration } from '../rule';

export const names = {
  'conflicting-declarations': { level: 'error' },
  deprecated: { level: 'warn' },
  'invalid-declaration': { level: 'error' },
  'invalid-type-checking-constant': { level: 'error' },
  'possibly-unresolved-reference': { level: 'ignore' },
  'undefined-reveal': { level: 'warn' },
  'unresolved-global': { level: 'warn' },
  'unresolved-reference': { level: 'error' },
} satisfies Record<string, RuleDeclaration>;
