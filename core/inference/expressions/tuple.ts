import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { knownClassType, knownInstance } from '../../types/known';
import { TypeKind, type TupleSpec, type Type } from '../../types/model';
import { promote } from '../../types/promotion';
import { isAssignable } from '../../types/relations';
import { concatenateTuples, tupleType } from '../../types/tuples';
import { unionOf } from '../../types/unions';
import type { Context } from '../context';
import { checkIteration, resizeTuple } from '../operations';
import type { Program } from '../program';
import { elementOfDict } from './consumed-displays';
import { elementExpectations, expectedMembers } from './expectations';
import { inferExpression, typeOfExpression } from './expression';

/** In a longer tuple the literals are widened, since nobody wants to read or compare them all. */
const MAX_LITERAL_ELEMENTS = 64;

/** The expected type of each of `count` elements. */
function expectedElements(db: Program, expected: Type, count: number): readonly Type[] {
  const tuple = knownClassType(db, 'builtins.tuple')?.info;
  const candidates = expectedMembers(db, expected).flatMap((member): (readonly Type[])[] => {
    if (member.kind === TypeKind.Instance && member.cls.tuple) {
      const resized = resizeTuple(db, member.cls.tuple, count, null);
      return typeof resized === 'string' ? [] : [resized.before];
    }
    const element = tuple && elementExpectations(db, tuple, member)?.[0];
    return element ? [Array<Type>(count).fill(element.type)] : [];
  });
  if (candidates.length <= 1) return candidates[0] ?? [];
  return candidates[0].map((_, index) =>
    unionOf(
      db,
      candidates.map((candidate) => candidate[index]),
    ),
  );
}

function widened(db: Program, type: Type, wanted: Type | undefined): Type {
  const wide = promote(db, type);
  return !wanted || isAssignable(db, wide, wanted) ? wide : type;
}

/** The elements of `*node`, whose number is known when it is written out. */
function inferSpread(cx: Context, node: ast.Expression, wanted: Type | undefined): TupleSpec {
  const spec = checkIteration(
    cx,
    node,
    inferExpression(cx, node, wanted && knownInstance(cx.db, 'typing.Iterable', [wanted])),
  );
  const written =
    node.kind === NodeKind.Dict
      ? node.items.map(({ key }) => key)
      : node.kind === NodeKind.List || node.kind === NodeKind.Set
        ? node.elements
        : null;
  if (!written || !spec.variable || written.some((each) => !each || each.kind === NodeKind.Starred))
    return spec;
  return { prefix: Array<Type>(written.length).fill(spec.variable), variable: null, suffix: [] };
}

export function inferTuple(cx: Context, node: ast.Tuple, expected: Type | null): Type {
  const { db } = cx;
  const { elements } = node;
  const wanted = expected ? expectedElements(db, expected, elements.length) : [];
  if (elements.every((element) => element.kind !== NodeKind.Starred)) {
    const types = elements.map((element, index) => inferExpression(cx, element, wanted[index]));
    return tupleType(
      db,
      types.length > MAX_LITERAL_ELEMENTS
        ? types.map((type, index) => widened(db, type, wanted[index]))
        : types,
    );
  }
  let spec: TupleSpec = { prefix: [], variable: null, suffix: [] };
  for (const [index, element] of elements.entries()) {
    const part =
      element.kind === NodeKind.Starred
        ? inferSpread(cx, element.value, wanted[index])
        : { prefix: [inferExpression(cx, element, wanted[index])], variable: null, suffix: [] };
    spec = concatenateTuples(db, spec, part);
  }
  return tupleType(db, spec.prefix, spec.variable, spec.suffix);
}

/** The elements of an iterable. A list written in place cannot change first, so its literals are kept. */
export function inferIterated(cx: Context, node: ast.Expression, isAsync = false): TupleSpec {
  const type = inferExpression(cx, node);

  const element = isAsync ? null : elementOfDict(cx, node);
  if (element) return { prefix: [], variable: element, suffix: [] };
  const isWritten =
    node.kind === NodeKind.List && node.elements.every(({ kind }) => kind !== NodeKind.Starred);
  if (!isWritten || isAsync) return checkIteration(cx, node, type, isAsync);
  return {
    prefix: node.elements.map((element) => typeOfExpression(cx.db, cx.scope, element)),
    variable: null,
    suffix: [],
  };
}
