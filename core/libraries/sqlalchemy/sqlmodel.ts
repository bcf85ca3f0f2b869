/** SQLModel: on a class with `table=True`, each field is also a column. */
import { annotatedFields } from '../../inference/classes/annotated-fields';
import { keywordOf } from '../../inference/classes/class-info';
import { lineageOf } from '../../inference/classes/mro';
import { managedAttribute } from '../../inference/members/managed-attributes';
import type { Program } from '../../inference/program';
import { NodeKind } from '../../syntax/ast';
import { present } from '../../types/constants';
import { Contains, Qualifier, type ClassInfo, type Member } from '../../types/model';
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
