/** Reading an attribute, and what is said when it is not there. */
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { display } from '../../types/display';
import { knownInstance } from '../../types/known';
import { Qualifier, TypeKind, type Member, type Type, type ClassInfo } from '../../types/model';
import { typeVarsIn, substitute, substitutionOf } from '../../types/substitution';
import { unionOf } from '../../types/unions';
import { identityClass, nominalClassOf, unalias, upperBoundOf } from '../../types/views';
import { newTypeBase } from '../annotations';
import { bodyOf, isNamedTupleClass, lacksSlot, propertyOf } from '../classes';
import { report, type Context, type FindingDetails } from '../context';
import { checkDeprecatedCall } from '../deprecation';
import { classTypeParameters } from '../generics';
import { isRefusedByModule, missingMemberHints, scopeDeclaration, submoduleOf } from '../places';
import type { Program } from '../program';
import { descriptorMethod } from './descriptors';
import { readFault } from './failed-reads';
import { instanceMember } from './inherited-members';
import { classesBehind, lookupMember } from './lookup';
import { isCertain, isMissing } from './member-algebra';
import { isBoundInBody, ownInstanceMember } from './own-members';
import { typeMember } from './type-members';
import { moved } from '../extents';

/** The members of a union, also of one behind an alias, a type variable or a `NewType`. */
export function alternativesOf(db: Program, written: Type): readonly Type[] {
  const type = unalias(db, written);
  if (type.kind === TypeKind.Union) return type.members.flatMap((member) => alternativesOf(db, member));
  if (type.kind !== TypeKind.TypeVar && type.kind !== TypeKind.NewType) return [type];
  const inner = alternativesOf(
    db,
    type.kind === TypeKind.TypeVar ? upperBoundOf(db, type) : newTypeBase(db, type.info),
  );
  return inner.length > 1 ? inner : [type];
}

export function describeOwner(db: Program, owner: Type): string {
  if (owner.kind === TypeKind.Module) return `Module \`${owner.module.name}\``;
  return owner.kind === TypeKind.Class && !owner.args
    ? `Class \`${owner.info.name}\``
    : `\`${display(db, owner)}\``;
}

/** The owner is a class, and only its instances have the attribute. */
export function isInstanceOnly(db: Program, owner: Type, name: string): boolean {
  return (
    (owner.kind === TypeKind.Class || owner.kind === TypeKind.SubclassOf) &&
    classesBehind(db, owner).some(
      (cls) => cls.kind === TypeKind.Class && !isMissing(instanceMember(db, cls, name, null)),
    )
  );
}

/** A method assigns the attribute, which the class's `__slots__` do not allow. */
export function slotHint(db: Program, owner: Type, name: string): string | null {
  const info = owner.kind === TypeKind.Class ? null : nominalClassOf(db, owner)?.info;
  if (!info || !lacksSlot(db, info, name) || isMissing(ownInstanceMember(db, info, name))) return null;
  return `\`${name}\` is not among the \`__slots__\` of \`${info.name}\`, so an instance cannot keep it.`;
}

function hintsFor(db: Program, owner: Type, name: string): string[] {
  if (owner.kind === TypeKind.Module) return missingMemberHints(db, owner.module, name);
  const noSlot = slotHint(db, owner, name);
  if (noSlot) return [noSlot];
  if (isInstanceOnly(db, owner, name))
    return [`\`${name}\` is set on instances, so the class itself does not have it.`];
  if (
    owner.kind !== TypeKind.Callable ||
    isMissing(lookupMember(db, knownInstance(db, 'types.FunctionType'), name))
  )
    return [];
  return [
    `Functions have \`${name}\`, but not every callable is a function: an object with \`__call__\` may lack it.`,
    `Use \`getattr(value, "${name}", default)\`, test with \`isinstance(value, types.FunctionType)\` or \`hasattr\`, or annotate the value with a protocol that declares both \`__call__\` and \`${name}\`.`,
  ];
}

export function reportPossiblyMissing(cx: Context, node: ast.Attribute, owner: Type): void {
  const message = (): string =>
    `${describeOwner(cx.db, owner)} may not have the attribute \`${node.attribute.name}\``;
  report(cx, 'possibly-missing-attribute', node, message);
}

function reportMissing(cx: Context, node: ast.Attribute, owner: Type): void {
  const { db } = cx;
  const { name } = node.attribute;
  if (owner.kind === TypeKind.Module && submoduleOf(db, owner, name)) {
    const submodule = `${owner.module.name}.${name}`;
    return report(
      cx,
      'possibly-missing-submodule',
      node,
      `The submodule \`${submodule}\` may not have been imported`,
      {
        hints: [`Add \`import ${submodule}\`.`],
      },
    );
  }
  report(cx, 'missing-attribute', node, () => `${describeOwner(db, owner)} has no attribute \`${name}\``, {
    hints: hintsFor(db, owner, name),
  });
}

function reportPartlyMissing(cx: Context, node: ast.Attribute, owner: Type): void {
  const { db } = cx;
  const { name } = node.attribute;
  const lacking = alternativesOf(db, owner).filter((member) => isMissing(lookupMember(db, member, name)));
  // A test can tell which constraint a variable stands for, which narrowing cannot express.
  const isConstrained = owner.kind === TypeKind.TypeVar && db.facts.limits(owner.info).constraints !== null;
  if (lacking.length === 0 || isConstrained) return reportPossiblyMissing(cx, node, owner);
  const message = (): string =>
    `\`${display(db, unionOf(db, lacking))}\` has no attribute \`${name}\`, and the value has type \`${display(db, owner)}\``;
  report(cx, 'missing-union-attribute', node, message, { hints: hintsFor(db, lacking[0], name) });
}

/** Reports a deprecated accessor that a use of the attribute runs. */
export function checkAccessor(
  cx: Context,
  node: ast.Attribute,
  owner: Type,
  kind: 'getter' | 'setter' | 'deleter',
): void {
  if (owner.kind !== TypeKind.Instance && owner.kind !== TypeKind.TypeVar) return;
  const accessor = propertyOf(typeMember(cx.db, owner, node.attribute.name).type)?.[kind];
  if (accessor?.kind === TypeKind.Function) checkDeprecatedCall(cx, node.attribute, accessor.info);
}

/** Reports an attribute that is not certainly there. True when it is. */
export function checkPresence(cx: Context, node: ast.Attribute, owner: Type, member: Member): boolean {
  if (isMissing(member)) reportMissing(cx, node, owner);
  else if (!isCertain(member)) reportPartlyMissing(cx, node, owner);
  return isCertain(member);
}

/** The type, in the class's own variables, of an attribute that it or a base annotates and gives no value. */
function declaredForInstances(db: Program, info: ClassInfo, name: string): Type | null {
  for (const base of db.facts.mro(identityClass(db, info))) {
    const body = base.kind === TypeKind.Class && !base.info.scope.file.isStub ? bodyOf(base.info) : null;
    if (base.kind !== TypeKind.Class || !body) return null;
    if (body.definitionsOf(name).length === 0) continue;
    const { type, qualifiers } = scopeDeclaration(db, body, name);
    const isOnClass =
      qualifiers & Qualifier.ClassVar || isBoundInBody(db, body, name) || isNamedTupleClass(db, base.info);
    return isOnClass ? null : substitute(db, type, substitutionOf(db, base));
  }
  return null;
}

/** Type arguments are erased at run time, so `label: T` has no meaning on the class object. */
export function checkErasedAttribute(cx: Context, node: ast.Attribute, owner: Type): void {
  const { db } = cx;
  const { name } = node.attribute;
  if (owner.kind !== TypeKind.Class || classTypeParameters(db, owner.info).length === 0) return;
  const type = declaredForInstances(db, owner.info, name);
  if (
    !type ||
    !typeVarsIn(db, type).some(({ binder, info }) => binder === owner.info && info.flavor !== 'Self')
  )
    return;
  if (type.kind === TypeKind.Callable || isMissing(descriptorMethod(db, type, '__get__')))
    report(
      cx,
      'invalid-attribute-access',
      node,
      `The type of \`${name}\` depends on each instance, so it cannot be used on the class`,
    );
}

/** Reads an attribute and reports a missing one. */
export function inferAttributeLoad(cx: Context, node: ast.Attribute, owner: Type): Type {
  const { name } = node.attribute;
  // A syntax error left the name out.
  if (name === '') return UNKNOWN;
  const member = lookupMember(cx.db, owner, name);
  const byLibrary = isCertain(member) ? null : cx.db.libraries.missingAttribute(cx, node, owner);
  if (byLibrary) return byLibrary;
  const fault = cx.sink || isMissing(member) ? readFault(cx.db, owner, name) : null;
  if (fault?.reason) {
    const details: FindingDetails = fault.recovered ? { earlierRule: 'missing-attribute' } : {};
    report(
      cx,
      'invalid-attribute-access',
      fault.recovered ? node : moved(node.value, node),
      `\`${name}\` cannot be read: ${fault.reason}`,
      details,
    );
    return fault.recovered ?? member.type;
  }
  if (cx.sink && checkPresence(cx, node, owner, member) && member.type.kind !== TypeKind.BoundMethod) {
    checkAccessor(cx, node, owner, 'getter');
    checkErasedAttribute(cx, node, owner);
    if (owner.kind === TypeKind.Module && isRefusedByModule(cx.db, owner, name))
      report(
        cx,
        'invalid-attribute-access',
        node,
        `The \`__getattr__\` of \`${owner.module.name}\` cannot be called for \`${name}\``,
      );
  }
  if (member.type.kind === TypeKind.Union)
    return cx.db.libraries.narrowedAttribute(cx, node, owner, member.type) ?? member.type;
  return isMissing(member) ? UNKNOWN : member.type;
}
