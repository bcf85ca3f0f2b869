/**
 * A mixin uses what the class that it is mixed into has.
 *
 *     class Titled:
 *         def heading(self):
 *             return self.request.path        # right, because of the next class
 *     class Page(Titled, TemplateView): ...
 */
import { classInfoOf } from '../../inference/classes/class-info';
import { derivesFrom } from '../../inference/classes/mro';
import { enclosingClass, SuperDetail } from '../../inference/classes/super';
import { selfInstance } from '../../inference/classes/synthesized';
import type { Context } from '../../inference/context';
import { lookupMember } from '../../inference/members/lookup';
import { isMissing } from '../../inference/members/member-algebra';
import { findInMro } from '../../inference/members/inherited-members';
import { mroOf } from '../../inference/classes/mro';
import type { Program } from '../../inference/program';
import type { Scope } from '../../semantic/model';
import { forEachStatement } from '../../semantic/statements';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { TypeKind, type ClassInfo, type Type } from '../../types/model';
import { defineMemo } from '../../types/tables';
import { identityClass } from '../../types/views';
import { classesIn, filesInPackageOf } from '../reading';

/** Also those in functions, where a class is made for a base that is chosen at run time. */
function classesAtAnyDepth(db: Program, scope: Scope, block: ast.Block): ClassInfo[] {
  const classes: ClassInfo[] = [];
  forEachStatement(block, (statement) => {
    if (statement.kind === NodeKind.ClassDef) classes.push(classInfoOf(db, scope, statement));
    else if (statement.kind === NodeKind.FunctionDef)
      classes.push(...classesAtAnyDepth(db, scope.file.index.scopeOf(statement), statement.body));
  });
  return classes;
}

/** The classes of its package that combine it with another base. */
const hostsOf = defineMemo((db: Program, mixin: ClassInfo): readonly ClassInfo[] => {
  const { file } = mixin.scope;
  const classes = [
    ...classesAtAnyDepth(db, file.index.moduleScope, file.parsed.root.body),
    ...filesInPackageOf(db, file).flatMap((other) => (other === file ? [] : classesIn(db, other))),
  ];
  return classes.filter(
    (each) =>
      each !== mixin &&
      each.node.kind === NodeKind.ClassDef &&
      each.node.bases.length > 1 &&
      derivesFrom(db, each, mixin),
  );
});

/** `self`, `cls` or `super()` in a class that is mixed into another, which has the attribute. */
export function isSuppliedByHost(
  { db, scope }: Context,
  { attribute: { name } }: ast.Attribute,
  owner: Type,
): boolean {
  const receiver = owner.kind === TypeKind.SubclassOf ? owner.of : owner;
  const isSuper = owner.kind === TypeKind.Known && owner.detail instanceof SuperDetail;
  const isSelf = receiver.kind === TypeKind.TypeVar && receiver.info.flavor === 'Self';
  const mixin = isSelf || isSuper ? enclosingClass(db, scope) : null;
  if (
    mixin?.node.kind !== NodeKind.ClassDef ||
    (mixin.node.bases.length > 0 && !mixin.name.includes('Mixin'))
  )
    return false;
  return hostsOf(db, mixin).some((host) => {
    if (!isSuper) return !isMissing(lookupMember(db, selfInstance(db, host), name));
    const mro = mroOf(db, identityClass(db, host));
    const position = mro.findIndex((base) => base.kind === TypeKind.Class && base.info === mixin);
    return !isMissing(findInMro(db, mro.slice(position + 1), name, null));
  });
}
