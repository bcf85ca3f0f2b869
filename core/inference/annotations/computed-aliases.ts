/** A variable is an alias only if its value is written as a type. One that is picked at run time is not. */
import { DefinitionKind, ScopeKind, type AssignmentDefinition } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { Contains, TypeKind, type Type } from '../../types/model';
import { defineQuery } from '../../types/query';
import { keepComments, silentContext, type Context } from '../context';
import { definitionsOfName } from '../places';
import { Program } from '../program';
import { invalidForm } from './forms';
import { inferTypeExpression, isDottedName, peekReference } from './type-expression';

/** Of a chain like `b = a; c = b`, so many links are followed. */
const MAX_COPIES = 8;

function isComputed(cx: Context, value: ast.Expression): boolean {
  switch (value.kind) {
    case NodeKind.IfExp:
    case NodeKind.BoolOp:
      return true;
    case NodeKind.Subscript:
      return !isDottedName(value.value) && value.value.kind !== NodeKind.Subscript;
    case NodeKind.Call: {
      // Other calls may make a class, as `declarative_base()` does.
      const callee = peekReference(cx, value.callee);
      return (
        value.callee.kind === NodeKind.Lambda ||
        (callee?.kind === TypeKind.Function && callee.info.known === 'builtins.eval')
      );
    }
    default:
      return false;
  }
}

/** The assignment that computes a variable's value, as `kind = hints[name]` does. It follows `other = kind`. */
function computingAssignment(cx: Context, node: ast.Name, depth = 0): AssignmentDefinition | null {
  const definitions = definitionsOfName(cx, node);
  const only = definitions.length === 1 ? definitions[0] : null;
  if (only?.kind !== DefinitionKind.Assignment || !only.owner.targets.includes(only.target)) return null;
  const { value } = only.owner;
  const there = silentContext(cx.db, only.scope);
  if (value.kind === NodeKind.Name)
    return depth < MAX_COPIES ? computingAssignment(there, value, depth + 1) : null;
  if (value.kind === NodeKind.Subscript)
    return isDottedName(value.value) && peekReference(there, value)?.kind !== TypeKind.Instance ? null : only;
  const isUnion = value.kind === NodeKind.BinOp && value.operator === '|';
  return value.kind === NodeKind.Attribute || isUnion ? null : only;
}

/** Reports the use, as a type, of a variable that holds a computed `Any`. */
export function checkAnyNotComputed(cx: Context, node: ast.Name): void {
  const assignment = computingAssignment(cx, node);
  if (!assignment) return;
  // ty rejects `Base = declarative_base()` too, but such a call does make a class.
  if (assignment.scope.kind === ScopeKind.Module && assignment.owner.value.kind === NodeKind.Call) {
    keepComments(cx, node);
    return checkNotComputed(cx, node);
  }
  reportComputed(cx, node);
}

function reportComputed(cx: Context, node: ast.Name): void {
  invalidForm(cx, node, `\`${node.name}\` is computed at run time, so it is not a type alias`);
}

/** Reports the use, as a type, of a module's variable whose value is computed. */
export function checkNotComputed(cx: Context, node: ast.Name): void {
  const { moduleScope } = cx.file.index;
  const definitions = moduleScope.definitionsOf(node.name);
  if (definitions.length !== 1) return;
  const [definition] = definitions;
  if (definition.kind !== DefinitionKind.Assignment) return;
  if (!isComputed(silentContext(cx.db, moduleScope), definition.owner.value)) return;
  if (definitionsOfName(cx, node).includes(definition)) reportComputed(cx, node);
}

const writtenUnion = defineQuery<Program, AssignmentDefinition, Type>({
  seed: () => UNKNOWN,
  compute: (db, { scope, owner }) => inferTypeExpression(silentContext(db, scope), owner.value),
});

/** With `Handle = int | missing.Socket`, the value of `Handle` is unknown, but the type that it names is not. */
export function partlyUnknownUnion(cx: Context, node: ast.Expression): Type | null {
  const definitions = node.kind === NodeKind.Name ? definitionsOfName(cx, node) : [];
  const only = definitions.length === 1 ? definitions[0] : null;
  if (only?.kind !== DefinitionKind.Assignment || only.owner.value.kind !== NodeKind.BinOp) return null;
  const type = only.owner.value.operator === '|' ? writtenUnion(cx.db, only) : UNKNOWN;
  return type.contains & Contains.TypeVar ? null : type;
}
