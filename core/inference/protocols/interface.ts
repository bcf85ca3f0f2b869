/** What a protocol class asks of a type, and what a type offers in return. */
import { DefinitionKind, type Definition } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import { callableType, classType, instanceOf } from '../../types/create';
import type { MemberAccess, ProtocolMember } from '../../types/facts';
import { isKnownInstance, literalFallback } from '../../types/known';
import { materialize, opposite } from '../../types/materialization';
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
import { acceptsReceiver, bindReceiver, signaturesOf } from '../../types/signatures';
import { bindSelfInSignature } from '../../types/substitution';
import { ancestryOf, identityClass, instanceTypeOf, metaTypeOf, nominalClassOf } from '../../types/views';
import { hasClassDecorator, isProtocolClass, mroOf, propertyOf } from '../classes';
import { functionInfoOf, methodKindOf } from '../functions';
import { acceptedWriteType, classMember, lookupDunder, lookupMember, ownClassMember } from '../members';
import { liveDefinitions, scopeDeclaration } from '../places';
import type { Program } from '../program';
import { promote } from '../../types/promotion';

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

/** A `def` whose decorators make it a descriptor, such as a property, is used like an attribute. */
function kindOf(db: Program, owner: ClassInfo, last: Definition): ProtocolMember['kind'] {
  if (last.kind !== DefinitionKind.Function) return 'attribute';
  if (last.owner.decorators.length === 0) return 'method';
  const { kind } = ownClassMember(db, owner, last.place).type;
  return kind === TypeKind.Function || kind === TypeKind.Callable ? 'method' : 'property';
}

function ownMembers(db: Program, owner: ClassInfo): ProtocolMember[] {
  if (owner.node.kind !== NodeKind.ClassDef) return [];
  const scope = owner.scope.file.index.scopeOf(owner.node);
  return scope.names().flatMap((name) => {
    const last = canBeProtocolMember(name) ? liveDefinitions(db, scope, name).at(-1) : undefined;
    if (!last) return [];
    const kind = kindOf(db, owner, last);
    const isClassVar =
      kind === 'attribute' && (scopeDeclaration(db, scope, name).qualifiers & Qualifier.ClassVar) !== 0;
    const isClassLevel =
      kind === 'method' &&
      last.kind === DefinitionKind.Function &&
      methodKindOf(db, functionInfoOf(db, scope, last.owner)) !== 'instance';
    return { name, kind, isClassVar, isClassLevel, owner };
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

/** The method as an instance shows it, with `Self` standing for the type that is being matched. */
function requiredMethod(db: Program, protocol: ClassType, name: string, self: Type): Type {
  const { type } = classMember(db, protocol, name);
  if (type.kind !== TypeKind.Function) return lookupMember(db, instanceOf(db, protocol), name).type;
  const kind = methodKindOf(db, type.info);
  const signatures = signaturesOf(db, type);
  if (kind === 'static') return callableType(db, signatures);
  const receiverOf = (instance: Type): Type => (kind === 'class' ? metaTypeOf(db, instance) : instance);
  const fitting = signatures.filter(
    (one) => signatures.length === 1 || acceptsReceiver(db, one, receiverOf(instanceOf(db, protocol))),
  );
  return callableType(
    db,
    fitting.map((one) => {
      const first = one.parameters.at(0);
      const isGeneric =
        first?.annotated &&
        (kind === 'class' ? instanceTypeOf(db, first.type) : first.type)?.kind === TypeKind.TypeVar;
      return bindSelfInSignature(
        db,
        bindReceiver(
          db,
          one,
          isGeneric ? receiverOf(isKnownInstance(self, 'builtins.float') ? promote(db, self) : self) : null,
        ),
        self,
      );
    }),
  );
}

function requiredRead(db: Program, protocol: ClassType, name: string, self: Type): Type {
  const { type } = classMember(db, protocol, name);
  const getter = propertyOf(type)?.getter;
  const declared = getter?.kind === TypeKind.Function ? signaturesOf(db, getter).at(0) : undefined;
  if (declared && declared.typeParameters.length > 0) return bindReceiver(db, declared, self).returnType;
  return lookupMember(db, instanceOf(db, protocol), name).type;
}

export function requiredAccess(
  db: Program,
  protocol: ClassType,
  member: ProtocolMember,
  self: Type,
): MemberAccess {
  const { name, kind, isClassVar } = member;
  const { info, args, materialization } = protocol;
  if (materialization) {
    const plain = classType(db, info, args);
    const isItself = self.kind === TypeKind.Instance && self.cls === protocol;
    const { read, write } = requiredAccess(db, plain, member, isItself ? instanceOf(db, plain) : self);
    return {
      read: read && materialize(db, read, materialization),
      write: write && materialize(db, write, opposite(materialization)),
    };
  }
  if (kind === 'method') return { read: requiredMethod(db, protocol, name, self), write: null };
  const read = requiredRead(db, protocol, name, self);
  const instance = instanceOf(db, protocol);
  if (kind === 'property') return { read, write: acceptedWrite(db, instance, name) };
  const isFinal = lookupMember(db, instance, name).qualifiers & Qualifier.Final;
  // A class variable is usually given by a bare assignment, which declares nothing to compare with.
  return { read, write: isFinal || (isClassVar && !lookupMember(db, self, name).declared) ? null : read };
}

/** The methods that Python looks up on the type, and never on the object. */
const SPECIAL_METHOD = new RegExp(
  `^__([ri]?(add|sub|mul|matmul|truediv|floordiv|mod|divmod|pow|[lr]shift|and|x?or)|[lg][te]|eq|ne|neg|pos|abs|invert|` +
    `a?(iter|next|enter|exit)|await|(get|set|del)item|len|length_hint|contains|reversed|bool|hash|index|int|float|` +
    `complex|bytes|str|repr|format|round|trunc|floor|ceil|fspath|buffer|release_buffer|get|set|delete)__$`,
);

export function offeredMember(db: Program, type: Type, name: string, kind: ProtocolMember['kind']): Member {
  return kind === 'method' && SPECIAL_METHOD.test(name)
    ? lookupDunder(db, type, name)
    : lookupMember(db, type, name);
}

export function acceptedWrite(db: Program, type: Type, name: string): Type | null {
  if (name === '__class__' && type.kind === TypeKind.Literal)
    return metaTypeOf(db, literalFallback(db, type));
  // An attribute that is declared for the instances is none of the class object's own.
  if (type.kind === TypeKind.Class && isDeclaredForInstances(db, type, name)) return null;
  return acceptedWriteType(db, type, name);
}

function isDeclaredForInstances(db: Program, cls: ClassType, name: string): boolean {
  const { declared, qualifiers, type } = classMember(db, cls, name);
  return declared && !(qualifiers & Qualifier.ClassVar) && type.kind !== TypeKind.Function;
}

export function isClassVariable(db: Program, type: Type, name: string): boolean {
  const cls = nominalClassOf(db, type);
  if (!cls) return true;
  const member = classMember(db, cls, name);
  return member.presence !== Presence.Missing && propertyOf(member.type) === null;
}
