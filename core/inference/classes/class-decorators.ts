/** What decorators say about a class, and what they make of it. */
import type { ClassDefinition } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { ANY, UNKNOWN } from '../../types/constants';
import { classType } from '../../types/create';
import { TypeKind, type ClassInfo, type Type } from '../../types/model';
import { defineQuery } from '../../types/query';
import { callWith, positional } from '../calls';
import { reportDecoratorCall, silentContext, type Context } from '../context';
import { inferExpression, typeOfExpression } from '../expressions';
import type { Program } from '../program';
import { classInfoOf } from './class-info';
import { DataclassDecorator, transformOfFunction } from './dataclasses/options';
import { enumOf } from './enums';

/** These mark the class, or change it in place. */
const MARKERS: ReadonlySet<string | null> = new Set([
  'dataclasses.dataclass',
  'functools.total_ordering',
  'typing.disjoint_base',
  'typing.final',
  'typing.runtime_checkable',
  'typing.type_check_only',
]);

/** The values of a class's decorators, from the outermost. */
export function decoratorsOf(db: Program, { node, scope }: ClassInfo): Type[] {
  return node.kind === NodeKind.ClassDef
    ? node.decorators.map((decorator) => typeOfExpression(db, scope, decorator))
    : [];
}

/** Also true of a function that is imported from `typing` or `typing_extensions`, whichever has it. */
export function isKnownFunction(type: Type, known: string): boolean {
  if (type.kind === TypeKind.Union) return type.members.every((member) => isKnownFunction(member, known));
  return type.kind === TypeKind.Function && type.info.known === known;
}

/** The decorator that is a function of the standard library, such as `typing.final`. */
export function findClassDecorator(
  db: Program,
  { node, scope }: ClassInfo,
  known: string,
): ast.Expression | null {
  if (node.kind !== NodeKind.ClassDef) return null;
  const matches = (decorator: ast.Expression): boolean =>
    decorator.kind !== NodeKind.Call && isKnownFunction(typeOfExpression(db, scope, decorator), known);
  return node.decorators.find(matches) ?? null;
}

export function hasClassDecorator(db: Program, info: ClassInfo, known: string): boolean {
  return findClassDecorator(db, info, known) !== null;
}

export const isFinalClass = defineQuery<Program, ClassInfo, boolean>({
  seed: () => false,
  compute: (db, info) => hasClassDecorator(db, info, 'typing.final') || enumOf(db, info) !== null,
});

function isMarker(db: Program, decorator: Type): boolean {
  switch (decorator.kind) {
    case TypeKind.Function:
      return MARKERS.has(decorator.info.known) || transformOfFunction(db, decorator.info) !== null;
    case TypeKind.Known:
      return decorator.detail instanceof DataclassDecorator || isMarker(db, decorator.instance);
    case TypeKind.Instance:
      return (
        decorator.cls.info.known === 'warnings.deprecated' || decorator.cls.info.known === 'typing.deprecated'
      );
    case TypeKind.Union:
      return decorator.members.every((member) => isMarker(db, member));
    default:
      return false;
  }
}

function standsFor(type: Type, info: ClassInfo): boolean {
  if (type.kind === TypeKind.Intersection) return type.positive.some((member) => standsFor(member, info));
  const cls = type.kind === TypeKind.SubclassOf ? type.of : type;
  return cls.kind === TypeKind.Class && cls.info === info;
}

function applyClassDecorator(cx: Context, info: ClassInfo, node: ast.Expression, decorated: Type): Type {
  const { db } = cx;
  const decorator = cx.sink ? inferExpression(cx, node) : typeOfExpression(db, cx.scope, node);
  const isIntact = standsFor(decorated, info);
  if (isIntact && isMarker(db, decorator)) return decorated;
  const outcome = callWith(db, decorator, [positional(decorated, node)]);
  if (outcome.failure && cx.sink) reportDecoratorCall(cx, node, () => outcome.report(cx, node));
  const result = outcome.returnType;
  // A decorator that does not say what it returns nearly always gives the class back.
  if (result === UNKNOWN) return decorated;
  // Some class, of which nothing is known, is best taken for this one. `(type[C]) -> type[C]` on `C` itself gives that too.
  if (result.kind === TypeKind.SubclassOf && result.of.kind === TypeKind.Dynamic && result.of !== ANY)
    return decorated;
  return isIntact && result.kind !== TypeKind.Intersection && standsFor(result, info) ? decorated : result;
}

/** Visits the decorators, innermost first, and gives what they make of the class. */
export function applyClassDecorators(cx: Context, info: ClassInfo, node: ast.ClassDef): Type {
  return node.decorators.reduceRight<Type>(
    (decorated, decorator) => applyClassDecorator(cx, info, decorator, decorated),
    classType(cx.db, info),
  );
}

/** What a `class` statement binds, with its decorators applied. */
export function classValue(db: Program, { scope, owner }: ClassDefinition): Type {
  const info = classInfoOf(db, scope, owner);
  // The standard library's decorators are all markers.
  if (owner.decorators.length === 0 || scope.file.isStandardLibrary) return classType(db, info);
  return applyClassDecorators(silentContext(db, scope), info, owner);
}
