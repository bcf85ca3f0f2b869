import type { RuleDeclaration } from './rule';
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

const DECLARED = {
  ...annotations,
  ...assertions,
  ...attributes,
  ...calls,
  ...classes,
  ...dataclasses,
  ...functions,
  ...generics,
  ...imports,
  ...names,
  ...operations,
  ...overrides,
  ...suppressions,
  ...typedDicts,
};

export type RuleName = keyof typeof DECLARED;

export const RULES: Readonly<Record<RuleName, RuleDeclaration>> = DECLARED;

export function isRuleName(name: string): name is RuleName {
  return Object.hasOwn(RULES, name);
}

export const RULE_NAMES: readonly RuleName[] = Object.keys(RULES).filter(isRuleName).sort();
