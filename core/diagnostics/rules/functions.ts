import type { RuleDeclaration } from '../rule';

export const functions = {
  'empty-body': { level: 'error' },
  'invalid-legacy-positional-parameter': { level: 'warn' },
  'invalid-overload': { level: 'error' },
  'invalid-parameter-default': { level: 'error' },
  'invalid-return-type': { level: 'error' },
  'invalid-type-guard-definition': { level: 'error' },
  'invalid-yield': { level: 'error' },
  'useless-overload-body': { level: 'warn' },
} satisfies Record<string, RuleDeclaration>;
