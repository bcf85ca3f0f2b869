/**
 * The types of lists, sets and dicts that are written out.
 *
 * With no expected type, the elements' literals are widened: `[1, 2]` is a `list[int]`. An expected
 * type is taken over where the elements fit it, and of a union the members that they fit.
 */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { classType, instanceOf } from '../../types/create';
import { display } from '../../types/display';
import { intType, knownClassType, knownInstance, strType } from '../../types/known';
import { TypeKind, type ClassInfo, type Type } from '../../types/model';
import { widerNumberIn } from '../../types/numbers';
import { promote, promoteSingletons } from '../../types/promotion';
import { isAssignable } from '../../types/relations';
import { elementTypeOf, tupleType } from '../../types/tuples';
import { unionOf } from '../../types/unions';
import { unalias } from '../../types/views';
import { report, silent, type Context } from '../context';
import { checkIteration, mappingItemsOf } from '../operations';
import type { Program } from '../program';
import { inferTypedDictDisplay } from '../typed-dicts';
import {
  elementExpectations,
  expectedMembers,
  type ElementExpectation,
  type ElementExpectations,
  rivalsOf,
} from './expectations';
import { inferExpression } from './expression';
import { isFedFromItself, laterElementTypes } from './later-uses';

export type CollectionName = 'builtins.list' | 'builtins.set' | 'builtins.dict';

/** An element, a `key: value` pair, or `**value` with a null key. */
export type Entry =
  readonly [element: ast.Expression] | readonly [key: ast.Expression | null, value: ast.Expression];

/** The types found for one type parameter of a collection. */
class Column {
  private readonly types = new Set<Type>();
  /** Every tuple among the types was written out in place. */
  private tuplesAreWritten = true;

  constructor(
    private readonly db: Program,
    readonly wanted: ElementExpectation | null,
  ) {
    if (wanted?.isExact) this.types.add(wanted.type);
  }

  add(type: Type, node: ast.Expression | null): void {
    const { db, wanted } = this;
    if (wanted?.isExact && isAssignable(db, type, wanted.type)) return;
    const widened = promote(db, unalias(db, type));
    const keepsLiteral =
      wanted &&
      widened !== type &&
      !isAssignable(db, widened, wanted.type) &&
      isAssignable(db, type, wanted.type);
    this.types.add(keepsLiteral ? type : widened);
    if (node?.kind !== NodeKind.Tuple && this.tuplesAreWritten && mayBeTuple(db, type))
      this.tuplesAreWritten = false;
  }

  result(): Type {
    const { db, wanted } = this;
    if (this.types.size === 0) return UNKNOWN;
    const types = [...this.types];
    if (wanted && wanted.type.kind !== TypeKind.Dynamic) return unionOf(db, types);
    const general = unionOf(
      db,
      this.tuplesAreWritten && types.length > 1 ? withTuplesOfAnyLength(db, types) : types,
    );
    return wanted ? general : promoteSingletons(db, general);
  }
}

function mayBeTuple(db: Program, type: Type): boolean {
  return (
    type.kind !== TypeKind.Literal &&
    expectedMembers(db, type).some(
      (member) =>
        member.kind === TypeKind.TypeVar ||
        member.kind === TypeKind.NewType ||
        (member.kind === TypeKind.Instance && member.cls.tuple !== null),
    )
  );
}

/** Tuples of one element type and several lengths are meant to have any length: `[(1, 2), (3, 4, 5)]`. */
function withTuplesOfAnyLength(db: Program, types: readonly Type[]): readonly Type[] {
  const rows = types.flatMap((type) =>
    type.kind === TypeKind.Instance && type.cls.tuple ? [type.cls.tuple] : [],
  );
  const lengths = new Set(rows.map(({ prefix }) => prefix.length).filter((length) => length > 0));
  const elements = new Set(rows.flatMap(({ prefix }) => prefix));
  if (lengths.size < 2 || elements.size > 1 || rows.some(({ variable }) => variable)) return types;
  return [...types, tupleType(db, [], [...elements][0])];
}

/** The widened type of a number, a string or a tuple of those. Tables hold thousands, whose literal types nobody needs. */
function widenedConstant(db: Program, node: ast.Expression): Type | null {
  if (node.kind === NodeKind.Int) return intType(db);
  if (node.kind === NodeKind.Str) return strType(db);
  if (node.kind !== NodeKind.Tuple) return null;
  for (const { kind } of node.elements) if (kind !== NodeKind.Int && kind !== NodeKind.Str) return null;
  return tupleType(
    db,
    node.elements.map(({ kind }) => (kind === NodeKind.Int ? intType(db) : strType(db))),
  );
}

function addElement(cx: Context, column: Column, node: ast.Expression): void {
  const wanted = column.wanted?.type;
  const constant = cx.sink?.observe ? null : widenedConstant(cx.db, node);
  const isEnough = constant !== null && (!wanted || isAssignable(cx.db, constant, wanted));
  column.add(isEnough ? constant : inferExpression(cx, node, wanted), node);
}

function wantedBy(column: Column): Type {
  return column.wanted?.type ?? UNKNOWN;
}

function addEntry(cx: Context, columns: readonly Column[], entry: Entry): void {
  const { db } = cx;
  if (entry.length === 1) {
    const element = entry[0];
    if (element.kind !== NodeKind.Starred) return addElement(cx, columns[0], element);
    const iterable = inferExpression(
      cx,
      element.value,
      columns[0].wanted && knownInstance(db, 'typing.Iterable', [wantedBy(columns[0])]),
    );
    return columns[0].add(elementTypeOf(db, checkIteration(cx, element.value, iterable)), null);
  }
  const { 0: key, 1: value } = entry;
  if (key) {
    addElement(cx, columns[0], key);
    return addElement(cx, columns[1], value);
  }
  const mapping = inferExpression(
    cx,
    value,
    columns[1].wanted && knownInstance(db, 'builtins.dict', columns.map(wantedBy)),
  );
  const items = mappingItemsOf(db, mapping);
  if (!items)
    report(
      cx,
      'invalid-argument-type',
      value,
      () => `\`**\` needs a mapping, not \`${display(db, mapping)}\``,
    );
  columns.forEach((column, index) => column.add(items?.[index] ?? UNKNOWN, null));
}

function build(
  cx: Context,
  info: ClassInfo,
  entries: readonly Entry[],
  wanted: ElementExpectations,
  later: readonly (readonly Type[])[] = [],
): Type {
  const columns = wanted.map((each) => new Column(cx.db, each));
  for (const entry of entries) addEntry(cx, columns, entry);
  later.forEach((types, index) => types.forEach((type) => columns[index].add(type, null)));
  return instanceOf(
    cx.db,
    classType(
      cx.db,
      info,
      columns.map((column) => column.result()),
    ),
  );
}

/**
 * Code that reworks the items of a mixed dict knows which kind each key holds, and we do not:
 *
 *     environ = {"PORT": 80, "ACCEPT": "text/html"}
 *     environ[name] = environ[name] + ","
 */
function withOpenValues(cx: Context, node: ast.Expression, type: Type): Type {
  if (type.kind !== TypeKind.Instance) return type;
  const [keys, values] = type.cls.args ?? [];
  const isMixed =
    values?.kind === TypeKind.Union && !values.members.some((member) => widerNumberIn(values, member));
  return isMixed && isFedFromItself(cx, node)
    ? instanceOf(cx.db, classType(cx.db, type.cls.info, [keys, UNKNOWN]))
    : type;
}

/** `cx` is that of the entries, which for a comprehension is not that of `node`. */
export function inferCollection(
  cx: Context,
  node: ast.Expression,
  name: CollectionName,
  entries: readonly Entry[],
  expected: Type | null,
): Type {
  const { db } = cx;
  const info = knownClassType(db, name)?.info;
  if (!info) return UNKNOWN;
  const unguided = name === 'builtins.dict' ? [null, null] : [null];
  if (!expected)
    return withOpenValues(cx, node, build(cx, info, entries, unguided, laterElementTypes(cx, node, info)));

  const candidates = expectedMembers(db, expected).flatMap((member) => {
    const wanted = elementExpectations(db, info, member);
    return wanted ? [{ member, wanted }] : [];
  });
  const chosen =
    candidates.length === 1
      ? candidates[0]
      : candidates.find(({ member, wanted }) =>
          isAssignable(db, build(silent(cx), info, entries, wanted), member),
        );
  const type = build(cx, info, entries, chosen?.wanted ?? unguided);
  if (!chosen || candidates.length === 1) return type;
  const rivals = rivalsOf(
    db,
    chosen.member,
    candidates.map(({ member }) => member),
  );
  const others = candidates.flatMap(({ member, wanted }) => {
    const other = rivals.includes(member) ? build(silent(cx), info, entries, wanted) : null;
    return other && isAssignable(db, other, member) ? other : [];
  });
  return unionOf(db, [type, ...others]);
}

export function inferListOrSet(cx: Context, node: ast.List | ast.SetDisplay, expected: Type | null): Type {
  const entries = node.elements.map((element): Entry => [element]);
  return inferCollection(
    cx,
    node,
    node.kind === NodeKind.List ? 'builtins.list' : 'builtins.set',
    entries,
    expected,
  );
}

export function inferDict(cx: Context, node: ast.Dict, expected: Type | null): Type {
  const plain = (each: Context): Type =>
    inferCollection(
      each,
      node,
      'builtins.dict',
      node.items.map(({ key, value }): Entry => [key, value]),
      expected,
    );
  return (expected && inferTypedDictDisplay(cx, node, expected, plain)) ?? plain(cx);
}

/** `list()`, `set()` and `dict()` are inferred like `[]`. Null for other calls. */
export function inferEmptyCollectionCall(
  cx: Context,
  node: ast.Call,
  callee: Type,
  expected: Type | null,
): Type | null {
  if (expected || node.args.length + node.keywords.length > 0 || node.callee.kind !== NodeKind.Name)
    return null;
  if (callee.kind !== TypeKind.Class || callee.args || callee.info.name !== node.callee.name) return null;
  const name = callee.info.known;
  return name === 'builtins.list' || name === 'builtins.set' || name === 'builtins.dict'
    ? inferCollection(cx, node, name, [], null)
    : null;
}
