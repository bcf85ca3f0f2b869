import type { RuleDeclaration } from '../rule';

export const assertions = {
  'assert-type-unspellable-subtype': { level: 'error' },
  'redundant-cast': { level: 'warn' },
  'static-assert-error': { level: 'error' },
  'type-assertion-failure': { level: 'error' },
} satisfies Record<string, RuleDeclaration>;
