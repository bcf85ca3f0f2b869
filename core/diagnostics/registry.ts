import type { Rule, RuleDeclaration } from './rule';
import { annotations } from './rules/annotations';
import { assertions } from './rules/assertions';
import { attributes } from './rules/attributes';
import { calls } from './rules/calls';
import { classes } from './rules/classes';
import { dataclasses } from './rules/dataclasses';
import { functions } from './rules/functions';
import { generics } from './rules/generics';
import { imports } from './rules/imports';
import { names } from './rules/names';
import { operations } from './rules/operations';
import { overrides } from './rules/overrides';
import { suppressions } from './rules/suppressions';
import { typedDicts } from './rules/typed-dicts';

function under<Name extends string>(
  subject: string,
  declarations: Record<Name, RuleDeclaration>,
): Record<Name, Rule> {
  const entries = Object.entries<RuleDeclaration>(declarations).map(([name, rule]) => [
    name,
    { ...rule, subject },
  ]);
  return Object.fromEntries(entries);
}

const DECLARED = {
  ...under('Imports', imports),
  ...under('Names', names),
  ...under('Attributes and assignments', attributes),
  ...under('Calls', calls),
  ...under('Operations', operations),
  ...under('Functions', functions),
  ...under('Classes', classes),
  ...under('Overrides and Final', overrides),
  ...under('Dataclasses, enums and named tuples', dataclasses),
  ...under('Typed dicts', typedDicts),
  ...under('Annotations', annotations),
  ...under('Generics', generics),
  ...under('Assertions and casts', assertions),
  ...under('Suppression comments', suppressions),
};

export type RuleName = keyof typeof DECLARED;

export const RULES: Readonly<Record<RuleName, Rule>> = DECLARED;

/** In the order in which to list them. */
export const RULE_SUBJECTS: readonly string[] = [
  ...new Set(Object.values(RULES).map(({ subject }) => subject)),
];

export function isRuleName(name: string): name is RuleName {
  return Object.hasOwn(RULES, name);
}

export const RULE_NAMES: readonly RuleName[] = Object.keys(RULES).filter(isRuleName).sort();
