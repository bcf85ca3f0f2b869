/** How the rules of ty 0.0.67, which the specification describes, became those of the registry. */
import type { RuleName } from './registry';

export interface RuleHistory {
  /** The first release of ty that has the rule under its present name. */
  readonly since: string;
  /** The rule of 0.0.67 that had its findings. Absent when nothing reported them. */
  readonly was?: string;
  /** Later releases still read `was` as this rule, and as no other. */
  readonly isRenamed?: true;
}

/** A rule that is not listed has always had its name. */
export const RULE_HISTORY: Readonly<Partial<Record<RuleName, RuleHistory>>> = {
  'import-not-found': { since: '0.0.97', was: 'unresolved-import', isRenamed: true },
  'missing-attribute': { since: '0.0.100', was: 'unresolved-attribute', isRenamed: true },
  'invalid-explicit-return': { since: '0.0.102', was: 'invalid-return-type', isRenamed: true },
  'incompatible-method-override': { since: '0.0.100', was: 'invalid-method-override', isRenamed: true },
  'invalid-typed-dict-key': { since: '0.0.100', was: 'invalid-key', isRenamed: true },
  'not-callable': { since: '0.0.102', was: 'call-non-callable', isRenamed: true },
  'incompatible-attribute-override': { since: '0.0.100', was: 'invalid-attribute-override', isRenamed: true },
  'unused-coroutine': { since: '0.0.108', was: 'unused-awaitable', isRenamed: true },
  'abstract-method-call': { since: '0.0.102', was: 'call-abstract-method', isRenamed: true },
  'call-to-function-with-unknown-signature': { since: '0.0.102', was: 'call-top-callable', isRenamed: true },
  'invalid-dataclass-field-order': { since: '0.0.102', was: 'dataclass-field-order', isRenamed: true },
  'invalid-implicit-return-in-function-with-stub-body': {
    since: '0.0.102',
    was: 'empty-body',
    isRenamed: true,
  },
  'unknown-rule-in-ignore-comment': { since: '0.0.108', was: 'ignore-comment-unknown-rule', isRenamed: true },
  'implicit-string-concatenation-in-annotation': {
    since: '0.0.102',
    was: 'implicit-concatenated-string-type-annotation',
    isRenamed: true,
  },

  'missing-module-member': { since: '0.0.105', was: 'unresolved-import' },
  'missing-union-attribute': { since: '0.0.100', was: 'unresolved-attribute' },
  'invalid-implicit-return': { since: '0.0.102', was: 'invalid-return-type' },
  'invalid-generator-return-type': { since: '0.0.102', was: 'invalid-return-type' },
  'lost-keyword-for-regular-parameter': { since: '0.0.100', was: 'invalid-method-override' },
  'non-literal-typed-dict-key': { since: '0.0.100', was: 'invalid-key' },
  'unknown-typed-dict-constructor-key': { since: '0.0.100', was: 'invalid-key' },
  'abstract-class-instantiation': { since: '0.0.100', was: 'call-non-callable' },
  'invalid-dataclass-post-init': { since: '0.0.105', was: 'invalid-dataclass' },
  'disjoint-type-is-narrowing': { since: '0.0.106', was: 'invalid-type-guard-definition' },
  'suspicious-type-is-narrowing': { since: '0.0.106', was: 'invalid-type-guard-definition' },
  'single-overload': { since: '0.0.100', was: 'invalid-overload' },
  'missing-overload-implementation': { since: '0.0.100', was: 'invalid-overload' },
  'inconsistent-overload-implementation': { since: '0.0.100', was: 'invalid-overload' },
  'inconsistent-overload-decorator': { since: '0.0.100', was: 'invalid-overload' },
  'misplaced-overload-decorator': { since: '0.0.100', was: 'invalid-overload' },
  'mismatched-enum-name': { since: '0.0.108', was: 'mismatched-type-name' },
  'mismatched-namedtuple-name': { since: '0.0.108', was: 'mismatched-type-name' },
  'mismatched-typeddict-name': { since: '0.0.108', was: 'mismatched-type-name' },
  'mismatched-newtype-name': { since: '0.0.108', was: 'mismatched-type-name' },
  'mismatched-type-alias-name': { since: '0.0.108', was: 'mismatched-type-name' },
  'mismatched-typevar-name': { since: '0.0.108', was: 'mismatched-type-name' },
  'mismatched-paramspec-name': { since: '0.0.108', was: 'mismatched-type-name' },
  'mismatched-typevartuple-name': { since: '0.0.108', was: 'mismatched-type-name' },

  'invalid-module-getattr-call': { since: '0.0.72' },
  'missing-direct-dependency': { since: '0.0.76' },
  'missing-slot': { since: '0.0.75' },
  'unsound-assignment': { since: '0.0.74' },
  'redundant-condition': { since: '0.0.79' },
  'redundant-condition-strict': { since: '0.0.79' },
  'truthiness-test-of-callable': { since: '0.0.83' },
  'truthiness-test-of-iterable': { since: '0.0.83' },
  'truthiness-test-of-none-union': { since: '0.0.85' },
  'non-exhaustive-match': { since: '1.5.0' },
  'dynamic-function-decorator-return': { since: '0.0.73' },
  'unsound-return': { since: '0.0.70' },
  'unsound-yield': { since: '0.0.70' },
  'incompatible-mutable-override': { since: '0.0.81' },
  'incompatible-property-override': { since: '0.0.81' },
  'mismatched-sentinel-name': { since: '0.0.87' },
  'invalid-init-type-variable': { since: '0.0.83' },
  'disjoint-cast': { since: '0.0.78' },
  'renamed-rule-in-ignore-comment': { since: '0.0.98' },
};
