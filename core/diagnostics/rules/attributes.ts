import type { RuleDeclaration } from '../rule';

export const attributes = {
  'invalid-assignment': { level: 'error' },
  'invalid-attribute-access': { level: 'error' },
  'possibly-missing-attribute': { level: 'ignore' },
  'unresolved-attribute': { level: 'error' },
} satisfies Record<string, RuleDeclaration>;
