import type { RuleDeclaration } from '../rule';

export const dataclasses = {
  'dataclass-field-order': { level: 'error' },
  'duplicate-kw-only': { level: 'error' },
  'invalid-dataclass': { level: 'error' },
  'invalid-dataclass-override': { level: 'error' },
  'invalid-enum-member-annotation': { level: 'warn' },
  'invalid-frozen-dataclass-subclass': { level: 'error' },
  'invalid-generic-enum': { level: 'error' },
  'invalid-named-tuple': { level: 'error' },
  'invalid-named-tuple-override': { level: 'warn' },
  'invalid-total-ordering': { level: 'error' },
  'pydantic-discarded-extra-argument': { level: 'warn' },
  'subclass-of-dataclass-with-order': { level: 'warn' },
  'super-call-in-named-tuple-method': { level: 'error' },
} satisfies Record<string, RuleDeclaration>;
