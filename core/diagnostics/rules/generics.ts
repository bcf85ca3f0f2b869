import type { RuleDeclaration } from '../rule';

export const generics = {
  'invalid-generic-class': { level: 'error' },
  'invalid-legacy-type-variable': { level: 'error' },
  'invalid-paramspec': { level: 'error' },
  'invalid-type-arguments': { level: 'error' },
  'invalid-type-variable-bound': { level: 'error' },
  'invalid-type-variable-constraints': { level: 'error' },
  'invalid-type-variable-default': { level: 'error' },
  'missing-type-argument': { level: 'ignore' },
  'shadowed-type-variable': { level: 'error' },
  'unbound-type-variable': { level: 'error' },
} satisfies Record<string, RuleDeclaration>;
