/** `__slots__`: the attributes that it makes, and the instance dictionary that it takes away. */
import type { Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { ANY, MISSING, present, UNKNOWN } from '../../types/constants';
import { classType } from '../../types/create';
import { knownInstance } from '../../types/known';
import { TypeKind, type ClassInfo, type Member, type Type } from '../../types/model';
import { defineQuery } from '../../types/query';
import { defineMemo, sameItems } from '../../types/tables';
import { tupleSpecOf } from '../../types/tuples';
import { report, type Context } from '../context';
import { typeOfExpression } from '../expressions';
import { classMember, DEFAULT_HOOK_OWNERS, isCertain, isDunder, isMissing, ownClassMember } from '../members';
import { stringValue } from '../operations';
import { isInTypeCheckingBlock, liveDefinitions, scopeBinding } from '../places';
import { Program } from '../program';
import { givesValue, valueNodeOf } from './annotated-fields';
import { isProtocolClass } from './bases';
import { bodyOf } from './class-info';
import { metaclassOf } from './metaclass';
import { hasDynamicAncestor, lineageOf } from './mro';

function writtenNames(db: Program, body: Scope): readonly Type[] | null {
  const binding = scopeBinding(db, body, '__slots__');
  if (!isCertain(binding)) return null;
  const definitions = liveDefinitions(db, body, '__slots__');
  const node = definitions.length === 1 ? valueNodeOf(definitions[0]) : null;
  const typeOf = (name: ast.Expression | null): Type => (name ? typeOfExpression(db, body, name) : UNKNOWN);
  if (node?.kind === NodeKind.List || node?.kind === NodeKind.Set) return node.elements.map(typeOf);
  if (node?.kind === NodeKind.Dict) return node.items.map(({ key }) => typeOf(key));
  return elementsOf(db, binding.type);
}

function elementsOf(db: Program, slots: Type): readonly Type[] {
  const spec = slots.kind === TypeKind.Instance ? tupleSpecOf(db, slots) : null;
  return spec && !spec.variable ? spec.prefix : [slots];
}

/** The names in the class's own `__slots__`; null when it has none or they are unknown. */
export const ownSlots = defineQuery<Program, ClassInfo, readonly string[] | null>({
  seed: () => null,
  equal: sameItems,
  compute(db, info) {
    const body = bodyOf(info);
    const types = body?.definitionsOf('__slots__').length
      ? writtenNames(db, body)
      : elementsOf(db, ownClassMember(db, info, '__slots__').type);
    const names = types?.map(stringValue);
    return names?.every((name) => name !== null) ? names : null;
  },
});

/** Classes whose instances have no dictionary, although their stubs do not say so. */
const COMPACT_CLASSES =
  /^(builtins\.(object|int|float|complex|str|bytes|bytearray|tuple|list|dict|set|frozenset)|types\.GenericAlias|abc\.ABC|typing\.\w+)$/;

export interface Storage {
  /** The slots of the class and of its ancestors. */
  readonly slots: ReadonlySet<string>;
  /** Nothing but the slots can be stored on an instance. */
  readonly isClosed: boolean;
}

const OPEN: Storage = { slots: new Set(), isClosed: false };

export const storageOf = defineMemo((db: Program, info: ClassInfo): Storage => {
  const lineage = lineageOf(db, info);
  const lists = lineage.map((each) => (COMPACT_CLASSES.test(each.known ?? '') ? [] : ownSlots(db, each)));
  const slots = new Set(lists.flatMap((list) => list ?? []));
  // What implements a protocol need not share its layout.
  const isClosed =
    !slots.delete('__dict__') &&
    !lists.includes(null) &&
    !COMPACT_CLASSES.test(info.known ?? '') &&
    !hasDynamicAncestor(db, info) &&
    !isProtocolClass(db, info);
  return isClosed || slots.size > 0 ? { slots, isClosed } : OPEN;
});

/** An instance has nowhere to keep this attribute, and no `__setattr__` that might find a place. */
export function lacksSlot(db: Program, info: ClassInfo, name: string): boolean {
  const { slots, isClosed } = storageOf(db, info);
  return (
    isClosed &&
    !slots.has(name) &&
    isMissing(classMember(db, classType(db, info), '__setattr__', DEFAULT_HOOK_OWNERS))
  );
}

/** What an instance's slot holds when nothing declares or assigns it. */
export function slotValue(db: Program, info: ClassInfo, name: string): Member {
  if (!storageOf(db, info).slots.has(name)) return MISSING;
  return present(name === '__weakref__' ? ANY : UNKNOWN, false);
}

/** On the class, a slot is the descriptor that reads it. */
export function slotDescriptor(db: Program, info: ClassInfo, name: string): Member {
  if (!storageOf(db, info).slots.has(name)) return MISSING;
  const hasSlot = (each: ClassInfo): boolean => ownSlots(db, each)?.includes(name) ?? false;
  const nearest = lineageOf(db, info).find(
    (each) => hasSlot(each) || !isMissing(ownClassMember(db, each, name)),
  );
  if (!nearest || !hasSlot(nearest)) return MISSING;
  return present(name === '__weakref__' ? ANY : knownInstance(db, 'types.MemberDescriptorType'));
}

/** Python refuses a class whose body gives a value to the name of one of its slots. */
export function checkSlotConflicts(cx: Context, info: ClassInfo, body: Scope): void {
  if (cx.file.isStub || body.definitionsOf('__slots__').length === 0 || !metaclassIsStandard(cx.db, info))
    return;
  for (const name of ownSlots(cx.db, info) ?? []) {
    const binding = liveDefinitions(cx.db, body, name).find(givesValue);
    if (binding && !isDunder(name) && !isInTypeCheckingBlock(body, binding.target))
      report(
        cx,
        'invalid-assignment',
        binding.target,
        `\`${name}\` is a slot, so it cannot have a value in the class body`,
      );
  }
}

/** Another metaclass may take the value out of the namespace first. */
function metaclassIsStandard(db: Program, info: ClassInfo): boolean {
  const metaclass = metaclassOf(db, info);
  return metaclass.kind === TypeKind.Class && metaclass.info.known !== null;
}
