/** The checks of a `class` statement. */
import { callWith, positional } from '../inference/calls';
import {
  applyClassDecorators,
  checkInheritance,
  checkSlotConflicts,
  checkTotalOrdering,
  classInfoOf,
  findClassDecorator,
  givesValue,
  inheritanceCycle,
  isProtocolClass,
  isTypedDictClass,
  lineageOf,
  metaclassOf,
  mroOf,
  silentArguments,
} from '../inference/classes';
import { report, type Context } from '../inference/context';
import { bindingType, declaredType } from '../inference/definitions';
import { inferExpression } from '../inference/expressions';
import {
  baseContext,
  checkGenericClass,
  checkTypeParameters,
  inferBaseExpression,
} from '../inference/generics';
import {
  applyDescriptor,
  findInMro,
  isMissing,
  methodDefinitions,
  storedByMetaclass,
} from '../inference/members';
import { liveDefinitions } from '../inference/places';
import { DefinitionKind, type Scope } from '../semantic/model';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { classType } from '../types/create';
import { display, displayPair } from '../types/display';
import { TypeKind, type ClassInfo } from '../types/model';
import { isAssignable } from '../types/relations';
import { identityClass } from '../types/views';
import { checkDataclass } from './dataclasses';
import { checkEnum } from './enums';
import { checkNamedTuple } from './named-tuples';
import { checkOverrides } from './overrides';
import { checkProtocolClass } from './protocols';
import { classHeader, decoratorExtent, moved } from '../inference/extents';

function visitHeader(cx: Context, info: ClassInfo, node: ast.ClassDef): void {
  const header = baseContext(cx, info);
  for (const base of node.bases) {
    if (base.kind === NodeKind.Starred) inferExpression(header, base.value);
    else inferBaseExpression(cx, info, base);
  }
  for (const { name, value } of node.keywords) {
    if (name?.name !== 'extra_items' || !isTypedDictClass(cx.db, info)) inferExpression(header, value);
  }
}

/** The keywords of the statement are the arguments of the nearest base's `__init_subclass__`. */
function checkInitSubclass(cx: Context, info: ClassInfo, node: ast.ClassDef): void {
  const { db } = cx;
  const cls = identityClass(db, info);
  const hook = findInMro(db, mroOf(db, cls).slice(1), '__init_subclass__', null, ['builtins.object']);
  if (isMissing(hook) || isTypedDictClass(db, info)) return;
  const keywords = node.keywords.filter(({ name }) => name?.name !== 'metaclass');
  const bound = applyDescriptor(db, hook.type, { instance: null, owner: cls });
  const args = silentArguments(baseContext(cx, info), { args: [], keywords });
  const isUnbound = bound.kind === TypeKind.Callable && bound === hook.type;
  const outcome = callWith(db, bound, isUnbound ? [positional(cls), ...args] : args);
  if (outcome.failure === 'arguments')
    outcome.report(cx, moved({ ...classHeader(node), start: node.start }, classHeader(node)));
  else if (outcome.failure) {
    const message = `The inherited \`__init_subclass__\` has type \`${display(db, hook.type)}\`, which cannot be called`;
    report(cx, 'non-callable-init-subclass', classHeader(node), message);
  }
}

function checkMarkers(cx: Context, info: ClassInfo): void {
  const { db } = cx;
  const ordering = findClassDecorator(db, info, 'functools.total_ordering');
  if (ordering) checkTotalOrdering(cx, decoratorExtent(ordering), info);
  const disjoint = findClassDecorator(db, info, 'typing.disjoint_base');
  if (disjoint && isTypedDictClass(db, info))
    report(
      cx,
      'invalid-typed-dict-header',
      decoratorExtent(disjoint),
      'A TypedDict has no layout of its own, so it cannot be a `disjoint_base`',
    );
  else if (disjoint && isProtocolClass(db, info))
    report(
      cx,
      'invalid-protocol',
      decoratorExtent(disjoint),
      'A protocol has no layout of its own, so it cannot be a `disjoint_base`',
    );
}

/** What the metaclass declares for its instances, or assigns on them, has to agree with the class body. */
function checkMetaclassAttributes(cx: Context, info: ClassInfo, body: Scope): void {
  const { db } = cx;
  const cls = classType(db, info);
  const metaclass = metaclassOf(db, info);
  if (metaclass.kind !== TypeKind.Class || metaclass.info.known) return;
  for (const name of body.names()) {
    const stored = storedByMetaclass(db, cls, name);
    if (isMissing(stored)) continue;
    const isAssigned = lineageOf(db, metaclass.info).some((each) =>
      methodDefinitions(db, each, name, 'instance').some(givesValue),
    );
    for (const definition of liveDefinitions(db, body, name)) {
      const declared =
        definition.kind === DefinitionKind.AnnotatedAssignment ? declaredType(db, definition) : null;
      const value =
        givesValue(definition) && stored.declared
          ? applyDescriptor(db, bindingType(db, definition), { instance: null, owner: cls })
          : null;
      const mismatch =
        (value && !isAssignable(db, value, stored.type) && [value, stored.type]) ||
        (isAssigned &&
          declared?.declared &&
          !isAssignable(db, stored.type, declared.type) && [stored.type, declared.type]);
      if (!mismatch) continue;
      const [given, wanted] = displayPair(db, mismatch[0], mismatch[1]);
      const message = `The class and its metaclass \`${metaclass.info.name}\` disagree on \`${name}\`: \`${given}\` is not assignable to \`${wanted}\``;
      report(cx, 'invalid-assignment', definition.target, message);
    }
  }
}

/** Checks the decorators, bases and keywords of a class and all that its body declares; the body's code is checked apart. */
export function checkClass(cx: Context, node: ast.ClassDef): void {
  const { db } = cx;
  const info = classInfoOf(db, cx.scope, node);
  const header = classHeader(node);
  applyClassDecorators(cx, info, node);
  checkTypeParameters(cx, node);
  visitHeader(cx, info, node);
  checkInheritance(cx, info, header);
  if (inheritanceCycle(db, info)) return;
  const body = cx.file.index.scopeOf(node);
  checkMarkers(cx, info);
  checkSlotConflicts(cx, info, body);
  checkInitSubclass(cx, info, node);
  checkMetaclassAttributes(cx, info, body);
  checkGenericClass(cx, info);
  checkNamedTuple(cx, info, body);
  checkEnum(cx, info, body, header);
  checkDataclass(cx, info, body, header);
  checkProtocolClass(cx, info, header);
  checkOverrides(cx, info, header);
}
