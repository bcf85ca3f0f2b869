/** `isinstance` and `issubclass` as calls. What they narrow is in `narrowing/`. */
import type * as ast from '../../syntax/ast';
import { display } from '../../types/display';
import { TypeKind, type Type } from '../../types/model';
import { unionMembers } from '../../types/unions';
import { ancestorOf, nominalClassOf, upperBoundOf } from '../../types/views';
import { report, type Context } from '../context';
import type { Program } from '../program';
import { callablesOf } from './callables';

function passes(db: Program, type: Type, tests: readonly Type[]): boolean {
  const members = unionMembers(db, type);
  return members.length > 0 && members.every((member) => memberPasses(db, member, tests));
}

function memberPasses(db: Program, type: Type, tests: readonly Type[]): boolean {
  if (type.kind === TypeKind.Dynamic) return false;
  if (type.kind === TypeKind.Intersection) return type.positive.some((part) => passes(db, part, tests));
  if (type.kind === TypeKind.TypeVar) return passes(db, upperBoundOf(db, type), tests);
  const cls = nominalClassOf(db, type);
  return tests.some((test) => {
    if (test.kind === TypeKind.SpecialForm)
      return test.name.endsWith('.Callable') && callablesOf(db, type) !== null;
    return test.kind === TypeKind.Class && cls !== null && ancestorOf(db, cls, test.info) !== null;
  });
}

/** Whether `isinstance(value, classes)` is true for every value of the type. */
export function isCertainInstance(db: Program, value: Type, classes: Type): boolean {
  const spec = classes.kind === TypeKind.Instance ? classes.cls.tuple : null;
  return passes(db, value, spec && !spec.variable ? spec.prefix : [classes]);
}

/** Reports the classes that fail the test at run time. */
export function checkClassTest(
  cx: Context,
  at: ast.Span,
  test: 'isinstance' | 'issubclass',
  classes: Type,
): void {
  const { db } = cx;
  if (classes.kind === TypeKind.Instance && classes.cls.tuple)
    return classes.cls.tuple.prefix.forEach((element) => checkClassTest(cx, at, test, element));
  if (classes.kind === TypeKind.SpecialForm && classes.name === 'typing.Any' && test === 'isinstance')
    report(cx, 'invalid-argument-type', at, () => `\`${test}\` cannot test for \`${display(db, classes)}\``);
}
