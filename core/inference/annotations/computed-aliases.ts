/** A variable is an alias only if its value is written as a type. One that is picked at run time is not. */
import { DefinitionKind, type AssignmentDefinition } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { Contains, TypeKind, type Type } from '../../types/model';
import { defineQuery } from '../../types/query';
import { silentContext, type Context } from '../context';
import { definitionsOfName } from '../places';
import { Program } from '../program';
import { invalidForm } from './forms';
import { inferTypeExpression, isDottedName, peekReference } from './type-expression';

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

/** Reports the use, as a type, of a module's variable whose value is computed. */
export function checkNotComputed(cx: Context, node: ast.Name): void {
  const { moduleScope } = cx.file.index;
  const definitions = moduleScope.definitionsOf(node.name);
  if (definitions.length !== 1) return;
  const [definition] = definitions;
  if (definition.kind !== DefinitionKind.Assignment) return;
  if (!isComputed(silentContext(cx.db, moduleScope), definition.owner.value)) return;
  if (definitionsOfName(cx, node).includes(definition))
    invalidForm(cx, node, `\`${node.name}\` is computed at run time, so it is not a type alias`);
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
