/** SQLAlchemy and SQLModel. `Mapped[...]` needs no help; this is about what their types leave out. */
import { inferOrdinaryCall } from '../../inference/calls';
import { silent, type Context } from '../../inference/context';
import { inferExpression } from '../../inference/expressions';
import { Access, NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { TypeKind, type Type } from '../../types/model';
import { instanceTypeOf } from '../../types/views';
import type { Library } from '../library';
import { librarySymbol } from '../names';
import { classOfInstance, lastName } from '../reading';
import { inferColumnCall, typedColumn } from './columns';
import {
  checkAttributeKeywords,
  generatedBase,
  hasDefaultConstructor,
  hasUnlistedColumns,
  isClassic,
  isGivenElsewhere,
  isMapped,
  plainlyAnnotatedColumn,
} from './declarative';
import { inferColCall, tableMember } from './sqlmodel';

/** Only straight after `query(Newt)` or `select(Newt)`: after a join, the keywords are about another class. */
function checkFilterBy(cx: Context, node: ast.Call): void {
  const query = node.callee.kind === NodeKind.Attribute ? node.callee.value : null;
  if (
    query?.kind !== NodeKind.Call ||
    query.args.length !== 1 ||
    !/^(query|select)$/.test(lastName(query.callee) ?? '')
  )
    return;
  const entity = inferExpression(silent(cx), query.args[0]);
  if (entity.kind === TypeKind.Class && isMapped(cx.db, entity.info))
    checkAttributeKeywords(cx, node, entity.info);
}

function callType(cx: Context, node: ast.Call, callee: Type, expected: Type | null): Type | null {
  const { db } = cx;
  const called = callee.kind === TypeKind.BoundMethod ? callee.method : callee;
  const name = called.kind === TypeKind.Function ? called.info.name : null;
  if (name === 'declarative_base' || name === 'generate_base') {
    const base = generatedBase(cx, node);
    if (base && cx.sink) inferOrdinaryCall(cx, node, callee, null);
    return base;
  }
  if (name === 'col') return inferColCall(cx, node, callee);
  if (cx.sink && node.keywords.length > 0) {
    if (name === 'filter_by') checkFilterBy(cx, node);
    if (callee.kind === TypeKind.Class && isMapped(db, callee.info) && hasDefaultConstructor(db, callee.info))
      checkAttributeKeywords(cx, node, callee.info);
  }
  return inferColumnCall(cx, node, callee, expected);
}

export const sqlalchemy: Library = {
  packages: ['sqlalchemy', 'sqlmodel'],
  goesBeyondTy: true,
  // The function's place before 1.4 still has a wrapper, without types.
  definitionType: (db, { place, scope }) =>
    place === 'declarative_base' && scope.file.moduleName === 'sqlalchemy.ext.declarative'
      ? librarySymbol(db, 'sqlalchemy.orm.decl_api.declarative_base')
      : null,
  classMember: (db, info, name) =>
    tableMember(db, info, name) ??
    typedColumn(db, info, name) ??
    (name[0] !== '_' && isMapped(db, info) ? plainlyAnnotatedColumn(db, info, name) : null),
  callType,
  missingAttribute(cx, node, owner) {
    const { db } = cx;
    const isClass = owner.kind === TypeKind.Class || owner.kind === TypeKind.SubclassOf;
    const info = classOfInstance(db, (isClass && instanceTypeOf(db, owner)) || owner)?.info;
    if (!info || info.known || !isMapped(db, info)) return null;
    const { name } = node.attribute;
    const isFree =
      isClassic(db, info) &&
      (node.access === Access.Store || name[0] === '_' || info.node.kind === NodeKind.Call);
    return isFree || hasUnlistedColumns(db, info) || isGivenElsewhere(cx, info, name) ? UNKNOWN : null;
  },
};
