/**
 * A mixin uses what the class that it is mixed into has.
 *
 *     class Titled:
 *         def heading(self):
 *             return self.request.path        # right, because of the next class
 *     class Page(Titled, TemplateView): ...
 */
import {
  classInfoOf,
  derivesFrom,
  enclosingClass,
  mroOf,
  selfInstance,
  SuperDetail,
} from '../../inference/classes';
import type { Context } from '../../inference/context';
import { findInMro, isMissing, lookupMember } from '../../inference/members';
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

function hostsAmong(db: Program, mixin: ClassInfo, classes: readonly ClassInfo[]): ClassInfo[] {
  const hasSeveralBases = ({ node }: ClassInfo): boolean =>
    node.kind === NodeKind.ClassDef && node.bases.length > 1;
  return classes.filter((each) => each !== mixin && hasSeveralBases(each) && derivesFrom(db, each, mixin));
}

/** The classes of its own file that combine it with another base. */
const nearHosts = defineMemo((db: Program, mixin: ClassInfo): readonly ClassInfo[] => {
  const { index, parsed } = mixin.scope.file;
  return hostsAmong(db, mixin, classesAtAnyDepth(db, index.moduleScope, parsed.root.body));
});

/** Those of its top-level package, all of whose files this has to read. */
const farHosts = defineMemo((db: Program, mixin: ClassInfo): readonly ClassInfo[] => {
  const files = filesInPackageOf(db, mixin.scope.file);
  return hostsAmong(
    db,
    mixin,
    files.flatMap((file) => classesIn(db, file)),
  );
});

function isReceiver(type: Type): boolean {
  if (type.kind === TypeKind.Intersection) return type.positive.some(isReceiver);
  const variable = type.kind === TypeKind.SubclassOf ? type.of : type;
  return variable.kind === TypeKind.TypeVar && variable.info.flavor === 'Self';
}

/** `self`, `cls` or `super()` in a class that is mixed into another, which has the attribute. */
export function isSuppliedByHost(
  { db, scope }: Context,
  { attribute: { name } }: ast.Attribute,
  owner: Type,
): boolean {
  const isSuper = owner.kind === TypeKind.Known && owner.detail instanceof SuperDetail;
  const mixin = isSuper || isReceiver(owner) ? enclosingClass(db, scope) : null;
  if (
    mixin?.node.kind !== NodeKind.ClassDef ||
    (mixin.node.bases.length > 0 && !mixin.name.includes('Mixin'))
  )
    return false;
  const supplies = (host: ClassInfo): boolean => {
    if (!isSuper) return !isMissing(lookupMember(db, selfInstance(db, host), name));
    const mro = mroOf(db, identityClass(db, host));
    const position = mro.findIndex((base) => base.kind === TypeKind.Class && base.info === mixin);
    return !isMissing(findInMro(db, mro.slice(position + 1), name, null));
  };
  return nearHosts(db, mixin).some(supplies) || farHosts(db, mixin).some(supplies);
}
