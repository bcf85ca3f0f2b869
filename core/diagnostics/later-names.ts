/** Releases of ty after 0.0.67 renamed or split some rules. Both spellings are accepted everywhere. */
import { isRuleName, type RuleName } from './registry';

export interface Renaming {
  /** The first release of ty that uses the new names. */
  readonly since: string;
  /** The rule's main successor comes first. */
  readonly names: readonly string[];
}

export const LATER_NAMES: Readonly<Partial<Record<RuleName, Renaming>>> = {
  'unresolved-import': { since: '0.0.97', names: ['import-not-found'] },
  'unresolved-attribute': { since: '0.0.100', names: ['missing-attribute', 'missing-union-attribute'] },
  'invalid-method-override': { since: '0.0.100', names: ['incompatible-method-override'] },
  'invalid-attribute-override': { since: '0.0.100', names: ['incompatible-attribute-override'] },
  'invalid-overload': {
    since: '0.0.100',
    names: [
      'single-overload',
      'missing-overload-implementation',
      'misplaced-overload-decorator',
      'inconsistent-overload-decorator',
      'inconsistent-overload-implementation',
    ],
  },
  'invalid-key': { since: '0.0.100', names: ['invalid-typed-dict-key'] },
  'invalid-return-type': { since: '0.0.102', names: ['invalid-explicit-return'] },
  'call-non-callable': { since: '0.0.102', names: ['not-callable'] },
  'call-abstract-method': { since: '0.0.102', names: ['abstract-method-call'] },
  'call-top-callable': { since: '0.0.102', names: ['call-to-function-with-unknown-signature'] },
  'dataclass-field-order': { since: '0.0.102', names: ['invalid-dataclass-field-order'] },
  'empty-body': { since: '0.0.102', names: ['invalid-implicit-return-in-function-with-stub-body'] },
  'implicit-concatenated-string-type-annotation': {
    since: '0.0.102',
    names: ['implicit-string-concatenation-in-annotation'],
  },
};

const EARLIER_NAMES = new Map(
  Object.entries(LATER_NAMES).flatMap(([rule, { names }]) => names.map((name) => [name, rule] as const)),
);

/** The rule that a name stands for, in either spelling, or null when there is none. */
export function ruleNamed(name: string): RuleName | null {
  const earlier = EARLIER_NAMES.get(name) ?? name;
  return isRuleName(earlier) ? earlier : null;
}

/** The names under which a release of ty knows a rule. With no release, the specification's name. */
export function spellingsFor(rule: RuleName, tyVersion: string | null): readonly string[] {
  const renaming = LATER_NAMES[rule];
  if (renaming === undefined || tyVersion === null) return [rule];
  return tyVersion.localeCompare(renaming.since, 'en', { numeric: true }) >= 0 ? renaming.names : [rule];
}
