/** How the rules of ty 0.0.67, which the specification describes, became those of the registry. */
import type { RuleName } from './registry';
import type { RuleDeclaration } from './rule';

export interface RuleHistory {
  /** The first release of ty that has the rule under its present name. */
  readonly since: string;
  /** The rule that had its findings before. */
  readonly was?: string;
  /** Later releases still read `was` as this rule, and as no other. */
  readonly isRenamed?: true;
  /** The specification has nothing like it. */
  readonly isNew?: true;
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
  'unused-coroutine': { since: '1.4.0', was: 'unused-awaitable', isRenamed: true },
  'abstract-method-call': { since: '0.0.102', was: 'call-abstract-method', isRenamed: true },
  'call-to-function-with-unknown-signature': { since: '0.0.102', was: 'call-top-callable', isRenamed: true },
  'invalid-dataclass-field-order': { since: '0.0.102', was: 'dataclass-field-order', isRenamed: true },
  'invalid-implicit-return-in-function-with-stub-body': {
    since: '0.0.102',
    was: 'empty-body',
    isRenamed: true,
  },
  'unknown-rule-in-ignore-comment': { since: '0.0.109', was: 'ignore-comment-unknown-rule', isRenamed: true },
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

  'invalid-module-getattr-call': { since: '0.0.72', isNew: true },
  'missing-direct-dependency': { since: '0.0.76', isNew: true },
  'missing-slot': { since: '0.0.75', isNew: true },
  'unsound-assignment': { since: '0.0.74', isNew: true },
  'redundant-condition': { since: '0.0.79', isNew: true },
  'redundant-condition-strict': { since: '0.0.79', isNew: true },
  'truthiness-test-of-callable': { since: '0.0.83', isNew: true },
  'truthiness-test-of-iterable': { since: '0.0.83', isNew: true },
  'truthiness-test-of-none-union': { since: '0.0.85', isNew: true },
  'non-exhaustive-match': { since: '1.5.0', isNew: true },
  'dynamic-function-decorator-return': { since: '0.0.73', isNew: true },
  'unsound-return': { since: '0.0.102', was: 'unsound-return-statement', isRenamed: true, isNew: true },
  'unsound-yield': { since: '0.0.70', isNew: true },
  'incompatible-mutable-override': {
    since: '0.0.100',
    was: 'invalid-mutable-override',
    isRenamed: true,
    isNew: true,
  },
  'incompatible-property-override': {
    since: '0.0.100',
    was: 'invalid-property-type-override',
    isRenamed: true,
    isNew: true,
  },
  'mismatched-sentinel-name': { since: '0.0.87', isNew: true },
  'invalid-init-type-variable': { since: '0.0.83', isNew: true },
  'disjoint-cast': { since: '0.0.78', isNew: true },
  'renamed-rule-in-ignore-comment': { since: '0.0.98', isNew: true },
};

/** The specification's rules that were split or changed since, by its names. No present rule describes them. */
export const FORMER_RULES: Readonly<Partial<Record<string, Pick<RuleDeclaration, 'level' | 'summary'>>>> = {
  'unresolved-import': { level: 'error', summary: 'A module, or a name in it, cannot be found.' },
  'unresolved-attribute': {
    level: 'error',
    summary: 'An object, or a member of its union, lacks an attribute.',
  },
  'invalid-return-type': { level: 'error', summary: 'What a function returns does not fit its annotation.' },
  'invalid-method-override': {
    level: 'error',
    summary: 'A method cannot stand in for the one that it overrides.',
  },
  'invalid-key': { level: 'error', summary: 'A typed dict is used with a key that it may not have.' },
  'call-non-callable': { level: 'error', summary: 'Something is called that cannot be called.' },
  'invalid-dataclass': { level: 'error', summary: 'A dataclass is defined in a way that cannot work.' },
  'invalid-overload': { level: 'error', summary: 'A set of overloads is incomplete or inconsistent.' },
  'mismatched-type-name': { level: 'warn', summary: 'A type made by a call is named unlike its variable.' },
  'invalid-type-guard-definition': {
    level: 'error',
    summary: 'A type guard cannot narrow its parameter as it says.',
  },
  'invalid-legacy-positional-parameter': {
    level: 'warn',
    summary: 'A parameter named like a positional-only one follows one that is not.',
  },
};
