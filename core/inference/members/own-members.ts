/** The attributes that one class contributes, in terms of its own type parameters. */
import type { Scope } from '../../semantic/model';
import { isBinding } from '../../semantic/place';
import { MISSING } from '../../types/constants';
import { callableType } from '../../types/create';
import { Qualifier, TypeKind, type ClassInfo, type Member, type Type } from '../../types/model';
import { mapUnion } from '../../types/unions';
import { bodyOf, recipeOf } from '../classes/class-info';
import { liveDefinitions, scopeDeclaration, scopeMember } from '../places/public';
import type { Program } from '../program';
import { either, isCertain, isDunder, isMissing, memoizedByName, withType } from './member-algebra';
import { declaredInMethods, definedInMethods, methodDefinitions, widenAttribute } from './method-attributes';

/** The class body gives the name a value. A stub's bare annotation does not count. */
export function isBoundInBody(db: Program, body: Scope, name: string): boolean {
  return liveDefinitions(db, body, name).some((definition) =>
    'annotation' in definition.owner && 'value' in definition.owner
      ? definition.owner.value !== null
      : isBinding(definition),
  );
}

function asMethod(db: Program, type: Type): Type {
  return mapUnion(db, type, (member) =>
    member.kind === TypeKind.Callable && member.flavor === 'plain'
      ? callableType(db, member.signatures, 'function')
      : member,
  );
}

function bodyMember(db: Program, body: Scope, name: string): Member {
  const member = scopeMember(db, body, name);
  if (isMissing(member)) return member;
  if (member.qualifiers & Qualifier.InitVar && !isBoundInBody(db, body, name)) return MISSING;
  if (member.type.kind === TypeKind.Function && member.declared) return member;
  const isFixed =
    member.declared || member.qualifiers !== Qualifier.None || body.file.isStub || name === '__slots__';
  const type = isFixed ? member.type : widenAttribute(db, member.type);
  // A callable that is a special method or a class variable is nearly always a function.
  const bindsReceiver = isDunder(name) || (member.qualifiers & Qualifier.ClassVar) !== 0;
  return withType(member, bindsReceiver && type.kind !== TypeKind.Alias ? asMethod(db, type) : type);
}

/** An attribute of the class's own body, or one that is synthesized for it. */
export const ownClassMember = memoizedByName<ClassInfo>((db, info, name) => {
  const body = bodyOf(info);
  const written = body
    ? bodyMember(db, body, name)
    : (recipeOf(db, info)?.member?.(db, info, name) ?? MISSING);
  if (!isMissing(written)) return written;
  return definedInMethods(db, info, name, 'class');
});

/** What a class declares for its instances, in its body or its methods. It infers no assigned value. */
export function ownInstanceDeclaration(db: Program, info: ClassInfo, name: string): Member {
  const body = bodyOf(info);
  if (!body) return MISSING;
  const declaration = scopeDeclaration(db, body, name);
  if (isMissing(declaration) || !declaration.declared) return declaredInMethods(db, info, name, 'instance');
  if (declaration.qualifiers & Qualifier.ClassVar) return MISSING;
  const isClassLevel =
    declaration.qualifiers & Qualifier.InitVar || body.file.isStub || isBoundInBody(db, body, name);
  return isClassLevel && methodDefinitions(db, info, name, 'instance').length === 0 ? MISSING : declaration;
}

/** An instance attribute that the class itself declares, or assigns in its methods. */
export function ownInstanceMember(db: Program, info: ClassInfo, name: string): Member {
  const declaration = ownInstanceDeclaration(db, info, name);
  if (isCertain(declaration)) return declaration;
  const body = bodyOf(info);
  if (!body || scopeDeclaration(db, body, name).qualifiers & Qualifier.ClassVar) return MISSING;
  return either(db, declaration, definedInMethods(db, info, name, 'instance'));
}
