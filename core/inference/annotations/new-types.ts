/** `UserId = NewType("UserId", int)`. */
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { instanceOf, knownType } from '../../types/create';
import { display } from '../../types/display';
import { IdKind } from '../../types/id-map';
import { knownClassType } from '../../types/known';
import { Contains, TypeKind, type ClassType, type NewTypeInfo, type Type } from '../../types/model';
import { defineQuery, defineTable } from '../../types/query';
import { isEquivalent } from '../../types/relations';
import { unalias } from '../../types/views';
import { report, silentContext, type Context, silent } from '../context';
import type { Program } from '../program';
import { checkGivenName, hasUnpackedArguments, simpleAssignmentOf, inferGivenName } from './named-calls';
import { instancesOfClass } from './spelled-type';
import { inferTypeExpression } from './type-expression';
import { NewTypeObject } from './type-objects';

const newTypeInfos = defineTable<ast.Call, NewTypeInfo>();

export function inferNewTypeCall(cx: Context, node: ast.Call, callee: ClassType): Type {
  const { db } = cx;
  const instance = instanceOf(db, callee);
  const definition = simpleAssignmentOf(cx, node);
  if (!definition) {
    report(cx, 'invalid-newtype', node, 'A `NewType` must be assigned directly to a name');
    return instance;
  }
  if (node.args.length !== 2 || node.keywords.length > 0 || hasUnpackedArguments(node)) {
    report(
      cx,
      'invalid-newtype',
      node,
      '`NewType` takes exactly two positional arguments: a name and a base',
    );
    return UNKNOWN;
  }
  if (!checkGivenName(cx, node.args[0], 'NewType', definition.place)) {
    report(cx, 'invalid-newtype', node, 'The name of a `NewType` must be a string');
    return UNKNOWN;
  }
  if (cx.sink) inferBase(cx, node.args[1]);
  const table = newTypeInfos(db);
  const name = inferGivenName(silent(cx), node.args[0]) ?? definition.place;
  let info = table.get(node);
  if (!info)
    table.set(node, (info = { id: db.freshId(IdKind.OtherDeclaration), name, scope: cx.scope, node }));
  else if (info.name !== name) db.engine.meetDifference();
  return knownType(db, instance, new NewTypeObject(info));
}

function inferBase(cx: Context, node: ast.Expression): Type {
  const base = unalias(cx.db, inferTypeExpression(cx, node));
  const problem = baseProblem(cx.db, base);
  if (problem === null) return base;
  report(
    cx,
    'invalid-newtype',
    node,
    () => `\`${display(cx.db, base)}\` cannot be the base of a \`NewType\`: ${problem}`,
  );
  return UNKNOWN;
}

function baseProblem(db: Program, base: Type): string | null {
  if (base === UNKNOWN || base.kind === TypeKind.NewType) return null;
  if (base.contains & Contains.TypeVar) return 'it is generic';
  if (base.kind === TypeKind.TypedDict) return 'it is a TypedDict';
  if (base.kind === TypeKind.Instance)
    return db.facts.isProtocolClass(base.cls.info) ? 'it is a protocol' : null;
  const isNumber = ['builtins.float', 'builtins.complex'].some((name) => {
    const cls = knownClassType(db, name);
    return cls !== null && isEquivalent(db, base, instancesOfClass(db, cls));
  });
  return isNumber ? null : 'it is not a class';
}

export const newTypeBase = defineQuery<Program, NewTypeInfo, Type>({
  compute(db, info) {
    const base = inferBase(silentContext(db, info.scope), info.node.args[1]);
    // A chain of bases that leads back here has no class at its end.
    let link = base;
    for (const seen = new Set([info]); link.kind === TypeKind.NewType; link = newTypeBase(db, link.info)) {
      if (seen.has(link.info)) return UNKNOWN;
      seen.add(link.info);
    }
    return base;
  },
  seed: () => UNKNOWN,
  widen: (_db, previous, next, round) => (round > 0 ? previous : next),
});
