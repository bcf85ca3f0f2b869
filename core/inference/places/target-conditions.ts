/**
 * Tests of the target's version and platform, read from the syntax alone. Inference would give the
 * same answers, but the stubs of `tuple` and `str` themselves stand under such tests.
 */
import { DefinitionKind, type Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { Truthiness } from '../../types/model';
import type { Program } from '../program';

/** Null when the test is of another form. */
export function targetTruthiness(db: Program, scope: Scope, test: ast.Expression): Truthiness | null {
  switch (test.kind) {
    case NodeKind.Compare:
      return test.operators.length === 1 ? compare(db, scope, test) : null;
    case NodeKind.Call: {
      const { callee, args } = test;
      if (callee.kind !== NodeKind.Attribute || callee.attribute.name !== 'startswith') return null;
      const prefix = args.length === 1 ? args[0] : null;
      if (prefix?.kind !== NodeKind.Str || !isSysAttribute(scope, callee.value, 'platform')) return null;
      return fromBoolean(db.host.pythonPlatform?.startsWith(prefix.value) ?? null);
    }
    case NodeKind.UnaryOp: {
      const operand = test.operator === 'not' ? targetTruthiness(db, scope, test.operand) : null;
      if (operand === null || operand === Truthiness.Ambiguous) return operand;
      return fromBoolean(operand === Truthiness.AlwaysFalse);
    }
    case NodeKind.BoolOp: {
      const decisive = fromBoolean(test.operator === 'or');
      const outcomes = test.values.map((value) => targetTruthiness(db, scope, value));
      if (outcomes.includes(decisive)) return decisive;
      if (outcomes.includes(null)) return null;
      return outcomes.includes(Truthiness.Ambiguous) ? Truthiness.Ambiguous : outcomes[0];
    }
    default:
      return null;
  }
}

function fromBoolean(outcome: boolean | null): Truthiness {
  if (outcome === null) return Truthiness.Ambiguous;
  return outcome ? Truthiness.AlwaysTrue : Truthiness.AlwaysFalse;
}

function compare(
  db: Program,
  scope: Scope,
  { left, operators, comparators }: ast.Compare,
): Truthiness | null {
  const [operator] = operators;
  const [right] = comparators;
  if (right.kind === NodeKind.Str && (operator === '==' || operator === '!=')) {
    if (!isSysAttribute(scope, left, 'platform')) return null;
    const platform = db.host.pythonPlatform;
    return fromBoolean(platform === null ? null : (platform === right.value) === (operator === '=='));
  }
  if (right.kind !== NodeKind.Tuple || (operator !== '>=' && operator !== '<')) return null;
  const parts = right.elements.map((part) => (part.kind === NodeKind.Int ? Number(part.value) : NaN));
  if (parts.length === 0 || parts.some(Number.isNaN) || !isSysAttribute(scope, left, 'version_info'))
    return null;
  const [major, minor = 0] = parts;
  const difference = Math.floor(db.pythonVersion / 100) - major || (db.pythonVersion % 100) - minor;
  if (difference === 0 && parts.length > 2) return Truthiness.Ambiguous;
  return fromBoolean(difference >= 0 === (operator === '>='));
}

function isSysAttribute(scope: Scope, node: ast.Expression, name: string): boolean {
  if (node.kind !== NodeKind.Attribute || node.attribute.name !== name) return false;
  if (node.value.kind !== NodeKind.Name || node.value.name !== 'sys') return false;
  for (let outer: Scope | null = scope; outer; outer = outer.parent) {
    const definitions = outer.definitionsOf('sys');
    if (definitions.length > 0)
      return definitions.every(
        (definition) => definition.kind === DefinitionKind.Import && definition.target.name.name === 'sys',
      );
  }
  return false;
}
