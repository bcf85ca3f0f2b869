/** Generators and awaitables, whose types say what they yield, take and return. */
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { display } from '../../types/display';
import { intersectionOf } from '../../types/intersections';
import { noneType } from '../../types/known';
import { TypeKind, type Type } from '../../types/model';
import { unionMembers, unionOf } from '../../types/unions';
import { unalias, upperBoundOf, inheritsFromKnown } from '../../types/views';
import { callDunder } from '../calls';
import { report, type Context } from '../context';
import type { Program } from '../program';
import { mroOf } from '../classes';

export interface GeneratorTypes {
  readonly yields: Type;
  readonly sends: Type;
  readonly returns: Type;
}

const GENERATOR_CLASSES = new Set([
  'typing.Generator',
  'typing.AsyncGenerator',
  'types.GeneratorType',
  'types.AsyncGeneratorType',
  'typing.Iterator',
  'typing.AsyncIterator',
]);
const ITERABLE_CLASSES = new Set(['typing.Iterable', 'typing.AsyncIterable']);

/** Null when the type is no generator or iterator. */
export function generatorTypesOf(db: Program, declared: Type): GeneratorTypes | null {
  const type = unalias(db, declared);
  switch (type.kind) {
    case TypeKind.Dynamic:
      return { yields: type, sends: type, returns: type };
    case TypeKind.TypeVar:
      return generatorTypesOf(db, upperBoundOf(db, type));
    case TypeKind.Union:
    case TypeKind.Intersection: {
      const isUnion = type.kind === TypeKind.Union;
      const members = isUnion ? type.members : type.positive;
      const parts = members.map((member) => generatorTypesOf(db, member)).filter((part) => part !== null);
      if (parts.length < (isUnion ? members.length : 1)) return null;
      const join = (key: keyof GeneratorTypes): Type =>
        (isUnion ? unionOf : intersectionOf)(
          db,
          parts.map((part) => part[key]),
        );
      return { yields: join('yields'), sends: join('sends'), returns: join('returns') };
    }
    case TypeKind.Instance:
      for (const base of mroOf(db, type.cls)) {
        if (base.kind === TypeKind.Dynamic) return generatorTypesOf(db, base);
        if (base.kind !== TypeKind.Class || !base.info.known) continue;
        // Every collection derives from `Iterable`, but only the type itself can describe a generator.
        const isIterable = base.info === type.cls.info && ITERABLE_CLASSES.has(base.info.known);
        if (isIterable || GENERATOR_CLASSES.has(base.info.known)) {
          const [yields = UNKNOWN, sends = noneType(db), returns = noneType(db)] = base.args ?? [];
          return { yields, sends, returns };
        }
      }
      return null;
    default:
      return null;
  }
}

/** What `await` gives; null when the value is not awaitable. */
export function awaitedType(db: Program, type: Type): Type | null {
  if (type.kind === TypeKind.Dynamic || type.kind === TypeKind.Never) return type;
  const generator = callDunder(db, type, '__await__', []);
  if (!generator || generator.failure || generator.possiblyMissing) return null;
  return generatorTypesOf(db, generator.returnType)?.returns ?? null;
}

export function checkAwait(cx: Context, at: ast.Span, type: Type): Type {
  const result = awaitedType(cx.db, type);
  if (result) return result;
  report(cx, 'invalid-await', at, () => `\`${display(cx.db, type)}\` cannot be awaited`, {
    hints: ['An awaitable has an `__await__` method that takes no arguments and returns a generator.'],
  });
  return UNKNOWN;
}

/** The value is certainly a coroutine object, which does nothing until it is awaited. */
export function isCoroutine(db: Program, type: Type): boolean {
  const members = unionMembers(db, type);
  return (
    members.length > 0 &&
    members.every((member) =>
      member.kind === TypeKind.Intersection
        ? member.positive.some((part) => isCoroutine(db, part))
        : member.kind === TypeKind.Instance && inheritsFromKnown(db, member.cls.info, 'typing.Coroutine'),
    )
  );
}
