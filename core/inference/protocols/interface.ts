/** What a protocol class asks of a type, and what a type offers in return. */
import { DefinitionKind, type Definition } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import { callableType, instanceOf } from '../../types/create';
import type { MemberAccess, ProtocolMember } from '../../types/facts';
import {
  Presence,
  Qualifier,
  TypeKind,
  type ClassInfo,
  type ClassType,
  type Member,
  type Type,
} from '../../types/model';
import { defineQuery } from '../../types/query';
import { bindReceiver, signaturesOf } from '../../types/signatures';
import { bindSelf } from '../../types/substitution';
import { ancestryOf, identityClass, metaTypeOf } from '../../types/views';
import { hasClassDecorator } from '../classes/class-decorators';
import { isProtocolClass, mroOf } from '../classes/class-info';
import { hasDecorator, functionInfoOf, methodKindOf } from '../functions/function-info';
import { expectedAttributeType } from '../members/attributes';
import { classMember, lookupDunder, lookupMember } from '../members/lookup';
import { liveDefinitions, scopeDeclaration } from '../places/public';
import type { Program } from '../program';

/** Names that every class has for its own machinery; they are no part of an interface. */
const NOT_MEMBERS: ReadonlySet<string> = new Set(
  `__init__ __new__ __doc__ __dict__ __slots__ __module__ __weakref__ __class_getitem__ __subclasshook__
  __abstractmethods__ __annotations__ __annotate__ __annotate_func__ __annotations_cache__ __match_args__
  __orig_bases__ __orig_class__ __parameters__ __type_params__ __firstlineno__ __static_attributes__
  __protocol_attrs__ __non_callable_proto_members__ __callable_proto_members_only__ _is_protocol
  _is_runtime_protocol _MutableMapping__marker`.split(/\s+/),
);

export function canBeProtocolMember(name: string): boolean {
  return !NOT_MEMBERS.has(name) && !name.startsWith('_abc_');
}

export function isRuntimeCheckable(db: Program, info: ClassInfo): boolean {
  return [...ancestryOf(db, info).classes].some((base) =>
    hasClassDecorator(db, base, 'typing.runtime_checkable'),
  );
}

function kindOf(db: Program, definitions: readonly Definition[]): ProtocolMember['kind'] {
  const last = definitions.at(-1);
  if (last?.kind !== DefinitionKind.Function) return 'attribute';
  const isProperty = last.scope
    .definitionsOf(last.place)
    .some(
      (one) =>
        one.kind === DefinitionKind.Function &&
        hasDecorator(db, functionInfoOf(db, one.scope, one.owner), 'builtins.property'),
    );
  return isProperty ? 'property' : 'method';
}

function ownMembers(db: Program, owner: ClassInfo): ProtocolMember[] {
  if (owner.node.kind !== NodeKind.ClassDef) return [];
  const scope = owner.scope.file.index.scopeOf(owner.node);
  return scope.names().flatMap((name) => {
    const definitions = canBeProtocolMember(name) ? liveDefinitions(db, scope, name) : [];
    if (definitions.length === 0) return [];
    const kind = kindOf(db, definitions);
    const isClassVar =
      kind === 'attribute' && (scopeDeclaration(db, scope, name).qualifiers & Qualifier.ClassVar) !== 0;
    return { name, kind, isClassVar, owner };
  });
}

/** The members of a protocol, its protocol bases' included. */
export const protocolMembers = defineQuery<Program, ClassInfo, ReadonlyMap<string, ProtocolMember>>({
  seed: () => new Map(),
  equal: (a, b) => a.size === b.size,
  compute(db, info) {
    const members = new Map<string, ProtocolMember>();
    for (const base of mroOf(db, identityClass(db, info))) {
      if (base.kind !== TypeKind.Class || !isProtocolClass(db, base.info)) continue;
      for (const member of ownMembers(db, base.info))
        if (!members.has(member.name)) members.set(member.name, member);
    }
    return members;
  },
});

export function requiredAccess(
  db: Program,
  protocol: ClassType,
  member: ProtocolMember,
  self: Type,
): MemberAccess {
  const { name, kind } = member;
  const instance = instanceOf(db, protocol);
  if (kind === 'method') {
    const { type } = classMember(db, protocol, name);
    if (type.kind === TypeKind.Function) {
      const methodKind = methodKindOf(db, type.info);
      const receiver = methodKind === 'class' ? metaTypeOf(db, self) : self;
      const signatures = signaturesOf(db, type);
      return {
        read: callableType(
          db,
          methodKind === 'static' ? signatures : signatures.map((one) => bindReceiver(db, one, receiver)),
        ),
        write: null,
      };
    }
  }
  const { type, qualifiers } = lookupMember(db, instance, name);
  const read = bindSelf(db, type, self);
  return { read, write: kind === 'attribute' && !(qualifiers & Qualifier.Final) ? read : null };
}

export function offeredMember(db: Program, type: Type, name: string, kind: ProtocolMember['kind']): Member {
  const isSpecial = kind === 'method' && name.startsWith('__') && name.endsWith('__');
  return isSpecial ? lookupDunder(db, type, name) : lookupMember(db, type, name);
}

export function acceptedWrite(db: Program, type: Type, name: string): Type | null {
  const member = lookupMember(db, type, name);
  if (member.presence === Presence.Missing || member.qualifiers & Qualifier.Final) return null;
  return expectedAttributeType(db, type, name) ?? member.type;
}

export function isClassVariable(db: Program, type: Type, name: string, otherwise: boolean): boolean {
  return (lookupMember(db, type, name).qualifiers & Qualifier.ClassVar) !== 0 || otherwise;
}
