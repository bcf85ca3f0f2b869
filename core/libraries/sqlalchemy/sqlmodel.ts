/** SQLModel: on a class with `table=True`, each field is also a column. */
import { inferOrdinaryCall } from '../../inference/calls';
import { annotatedFields, keywordOf, lineageOf } from '../../inference/classes';
import { silent, type Context } from '../../inference/context';
import { inferExpression } from '../../inference/expressions';
import { managedAttribute } from '../../inference/members';
import type { Program } from '../../inference/program';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { present } from '../../types/constants';
import { Contains, Qualifier, TypeKind, type ClassInfo, type Member, type Type } from '../../types/model';
import { inheritsNamed, libraryInstance, packageOf } from '../names';
import { classOfInstance, hasInBody, writerOf } from '../reading';
import { instrumented, withSqlExpressions } from './columns';

function isTable(db: Program, info: ClassInfo): boolean {
  const saysSo = ({ node }: ClassInfo): boolean => {
    const value = keywordOf(node, 'table')?.value;
    return value?.kind === NodeKind.Bool && value.value;
  };
  return lineageOf(db, info).some(saysSo) && inheritsNamed(db, info, 'sqlmodel.main.SQLModel');
}

export function tableMember(db: Program, info: ClassInfo, name: string): Member | null {
  if ((name[0] === '_' && name !== '__table__') || !isTable(db, info)) return null;
  if (name === '__table__')
    return hasInBody(info, name) ? null : present(libraryInstance(db, 'sqlalchemy.sql.schema.Table'));
  const writer = writerOf(db, info, name);
  const isOwn = writer && !writer.known && !['sqlmodel', 'pydantic'].includes(packageOf(writer.scope.file));
  const field = isOwn ? annotatedFields(db, writer).find((each) => each.name === name) : null;
  if (!field || field.qualifiers !== Qualifier.None || field.type.contains & Contains.TypeVar) return null;
  const annotated = classOfInstance(db, field.type)?.info;
  if (annotated && packageOf(annotated.scope.file) === 'sqlalchemy') return null;
  return present(
    managedAttribute(db, instrumented(db, field.type), field.type, withSqlExpressions(db, field.type)),
  );
}

/** `col(Hero.name)` is there to make a column of what looks like a `str`. Here it is one already. */
export function inferColCall(cx: Context, node: ast.Call, callee: Type): Type | null {
  const given = node.args.length === 1 ? inferExpression(silent(cx), node.args[0]) : null;
  if (given?.kind !== TypeKind.Instance || given.cls.info.name !== 'InstrumentedAttribute') return null;
  if (cx.sink) inferOrdinaryCall(cx, node, callee, null);
  return given;
}
