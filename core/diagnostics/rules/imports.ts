import type { RuleDeclaration } from '../rule';

export const imports = {
  'possibly-missing-import': { level: 'ignore' },
  'possibly-missing-submodule': { level: 'warn' },
  'unresolved-import': { level: 'error' },
} satisfies Record<string, RuleDeclaration>;
