/** `isinstance` and `issubclass` as calls. What they narrow is in `narrowing/`. */
import type * as ast from '../../syntax/ast';
import { classType, instanceOf } from '../../types/create';
import { display } from '../../types/display';
import { intersectionOf } from '../../types/intersections';
import { isNone, knownInstance, isObject } from '../../types/known';
import { Presence, TypeKind, type ClassInfo, type Type } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { unknownArgumentFor } from '../../types/substitution';
import { sameItems } from '../../types/tables';
import { tupleType } from '../../types/tuples';
import { mapUnion, unionMembers, unionOf } from '../../types/unions';
import { ancestorOf, instanceTypeOf, nominalClassOf, upperBoundOf } from '../../types/views';
import { spellingOf, unionOperands } from '../annotations';
import { relatedPlace, report, type Context } from '../context';
import { lookupMember } from '../members';
import type { Program } from '../program';
import { isRuntimeCheckable } from '../protocols';
import { callablesOf } from './callables';
import { erase } from './bounds';

export type ClassTest = 'isinstance' | 'issubclass';

/** They are no classes, but Python lets them stand for one in a test. */
const TESTABLE_FORMS =
  /\.(Any|Callable|ChainMap|Counter|DefaultDict|Deque|Dict|FrozenSet|Generic|List|OrderedDict|Protocol|Set|Tuple|Type)$/;

function passes(db: Program, type: Type, tests: readonly Type[]): boolean {
  const members = unionMembers(db, type);
  return members.length > 0 && members.every((member) => memberPasses(db, member, tests));
}

function memberPasses(db: Program, type: Type, tests: readonly Type[]): boolean {
  if (type.kind === TypeKind.Dynamic) return false;
  if (type.kind === TypeKind.Intersection) {
    const bounded = type.positive.map((part) =>
      part.kind === TypeKind.TypeVar ? upperBoundOf(db, part) : part,
    );
    if (sameItems(bounded, type.positive)) return bounded.some((part) => passes(db, part, tests));
    return passes(db, intersectionOf(db, bounded, type.negative), tests);
  }
  if (type.kind === TypeKind.TypeVar) return passes(db, upperBoundOf(db, type), tests);
  const cls = nominalClassOf(db, type);
  return tests.some((test) => {
    if (test.kind === TypeKind.SpecialForm)
      return test.name.endsWith('.Callable') && callablesOf(db, type) !== null;
    return test.kind === TypeKind.Class && cls !== null && ancestorOf(db, cls, test.info) !== null;
  });
}

/** What `isinstance(value, classes)` gives for every value of the type; null if that varies. */
export function certainTestResult(db: Program, value: Type, classes: Type): boolean | null {
  const spec = classes.kind === TypeKind.Instance ? classes.cls.tuple : null;
  if (passes(db, value, spec && !spec.variable ? spec.prefix : [classes])) return true;
  const isExcluded = (part: Type): boolean => part.kind === TypeKind.Instance && part.cls === classes;
  return value.kind === TypeKind.Intersection && value.negative.some(isExcluded) ? false : null;
}

/** The second argument of a test as its stub can judge it: `typing.List` counts as a class, and so may any `object`. */
export function withFormsAsClasses(db: Program, classes: Type): Type {
  return mapUnion(db, classes, (member) => {
    const parts = member.kind === TypeKind.Intersection ? member.positive : [member];
    const spec = parts.flatMap((part) => (part.kind === TypeKind.Instance && part.cls.tuple) || []).at(0);
    const isForm = member.kind === TypeKind.SpecialForm && TESTABLE_FORMS.test(member.name);
    if (isForm || (spec?.variable && isObject(spec.variable))) return knownInstance(db, 'builtins.type');
    if (!spec || spec.variable) return member;
    return tupleType(
      db,
      spec.prefix.map((element) => withFormsAsClasses(db, element)),
    );
  });
}

/** Reports the classes that make the test fail at run time, or answer wrongly. */
export function checkClassTest(cx: Context, at: ast.Span, test: ClassTest, value: Type, classes: Type): void {
  if (classes.kind === TypeKind.Instance) {
    for (const element of classes.cls.tuple?.prefix ?? []) checkClassTest(cx, at, test, value, element);
  } else if (classes.kind === TypeKind.SpecialForm) {
    if (classes.name === 'typing.Any' && test === 'isinstance')
      report(cx, 'invalid-argument-type', at, '`isinstance` cannot test for `Any`');
  } else if (classes.kind === TypeKind.Class) {
    if (cx.db.facts.isProtocolClass(classes.info)) checkProtocolTest(cx, at, test, value, classes.info);
    else if (cx.db.facts.isTypedDictClass(classes.info))
      report(
        cx,
        'isinstance-against-typed-dict',
        at,
        `\`${test}\` cannot test for the TypedDict \`${classes.info.name}\``,
      );
  } else checkUnionTest(cx, at, test, classes);
}

function checkUnionTest(cx: Context, at: ast.Span, test: ClassTest, union: Type): void {
  const isUntestable = (operand: Type): boolean => {
    if (operand.kind === TypeKind.Class) return operand.args !== null && spellingOf(union)?.operands !== null;
    if (operand.kind === TypeKind.SpecialForm)
      return !TESTABLE_FORMS.test(operand.name) || (operand.name === 'typing.Any' && test === 'isinstance');
    const inner = unionOperands(operand);
    return inner ? inner.some(isUntestable) : !isNone(operand) && spellingOf(operand) !== null;
  };
  const wrong = unionOperands(union)?.find(isUntestable);
  if (wrong)
    report(
      cx,
      'invalid-argument-type',
      at,
      () => `\`${test}\` cannot test for a union that holds \`${display(cx.db, wrong)}\``,
    );
}

function checkProtocolTest(
  cx: Context,
  at: ast.Span,
  test: ClassTest,
  value: Type,
  protocol: ClassInfo,
): void {
  const reason = protocolTestFault(cx.db, test, value, protocol);
  if (reason === null) return;
  report(
    cx,
    'isinstance-against-protocol',
    at,
    `\`${test}\` cannot test for the protocol \`${protocol.name}\`: ${reason}`,
    {
      related: [relatedPlace(protocol.scope.file, protocol.node, 'The protocol is defined here')],
    },
  );
}

function protocolTestFault(db: Program, test: ClassTest, value: Type, protocol: ClassInfo): string | null {
  if (!isRuntimeCheckable(db, protocol)) return 'it is not marked `@runtime_checkable`';
  const members = [...db.facts.protocolMembers(protocol).values()];
  const data = members.find(({ kind }) => kind !== 'method');
  if (test === 'issubclass' && data) return `its member \`${data.name}\` is not a method`;
  const tested = test === 'issubclass' ? instanceTypeOf(db, value) : value;
  if (tested?.kind !== TypeKind.Instance || data || protocol.scope.file.isStub) return null;
  const { info } = tested.cls;
  if (info.scope.file.isStub || db.facts.isProtocolClass(info)) return null;
  const hasNames = members.every(({ name }) => lookupMember(db, tested, name).presence === Presence.Certain);
  const args = db.facts.classTypeParameters(protocol).map((parameter) => unknownArgumentFor(db, parameter));
  const wanted = instanceOf(db, classType(db, protocol, args.length > 0 ? args : null));
  return hasNames &&
    !isAssignable(db, tested, wanted) &&
    members.some(({ name }) => givesOtherResult(db, tested, wanted, name))
    ? `\`${info.name}\` would pass, although its members have other types`
    : null;
}

/** Methods that differ only in their parameters are how one protocol is often made to span several classes. */
function givesOtherResult(db: Program, tested: Type, protocol: Type, name: string): boolean {
  const [offered, required] = [tested, protocol].map((owner) =>
    callablesOf(db, lookupMember(db, owner, name).type)?.flatMap(({ signatures }) =>
      signatures.map(({ returnType }) => erase(db, returnType)),
    ),
  );
  return !offered || !isAssignable(db, unionOf(db, offered), unionOf(db, required ?? offered));
}
