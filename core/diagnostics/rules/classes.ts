import type { RuleDeclaration } from '../rule';

export const classes = {
  'ambiguous-protocol-member': { level: 'warn' },
  'conflicting-metaclass': { level: 'error' },
  'cyclic-class-definition': { level: 'error' },
  'duplicate-base': { level: 'error' },
  'inconsistent-mro': { level: 'error' },
  'instance-layout-conflict': { level: 'error' },
  'invalid-base': { level: 'error' },
  'invalid-metaclass': { level: 'error' },
  'invalid-protocol': { level: 'error' },
  'invalid-super-argument': { level: 'error' },
  'isinstance-against-protocol': { level: 'error' },
  'non-callable-init-subclass': { level: 'error' },
  'unavailable-implicit-super-arguments': { level: 'error' },
  'unsupported-base': { level: 'warn' },
  'unsupported-dynamic-base': { level: 'ignore' },
} satisfies Record<string, RuleDeclaration>;
