import type { RuleDeclaration } from '../rule';

export const overrides = {
  'abstract-and-final-method': { level: 'error' },
  'abstract-method-in-final-class': { level: 'error' },
  'call-abstract-method': { level: 'error' },
  'final-on-non-method': { level: 'error' },
  'final-without-value': { level: 'error' },
  'ineffective-final': { level: 'warn' },
  'invalid-attribute-override': { level: 'error' },
  'invalid-explicit-override': { level: 'error' },
  'invalid-method-override': { level: 'error' },
  'missing-override-decorator': { level: 'ignore' },
  'override-of-final-method': { level: 'error' },
  'override-of-final-variable': { level: 'error' },
  'redundant-final-classvar': { level: 'warn' },
  'subclass-of-final-class': { level: 'error' },
} satisfies Record<string, RuleDeclaration>;
