/** `Color = Enum("Color", "RED GREEN")` and the other functional forms. */
import { NodeKind, ParameterKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { MISSING, present, UNKNOWN } from '../../types/constants';
import { callableType, classType, instanceOf, intLiteral, strLiteral, subclassOf } from '../../types/create';
import { intType, isKnownInstance, knownInstance, noneType, objectType, strType } from '../../types/known';
import {
  TypeKind,
  type ClassInfo,
  type ClassType,
  type Member,
  type Parameter,
  type Type,
} from '../../types/model';
import { fixedDefault, parameter, signature } from '../../types/signatures';
import { union2 } from '../../types/unions';
import { argumentOf, hasUnpackedArguments, keywordValue } from '../annotations';
import { inferOrdinaryCall } from '../calls';
import { report, silent, type Context } from '../context';
import { inferExpression } from '../expressions';
import { stringValue } from '../operations';
import type { Program } from '../program';
import { isTypedDictClass } from './bases';
import { checkClassName } from './class-factories';
import { dynamicClassOf, type ClassRecipe } from './class-info';
import { integerIn, nextNumber } from './enum-values';
import type { EnumEntry } from './enums';
import { inheritedLayouts } from './layout';
import { ancestryOf, derivesFromKnown } from './mro';
import { namesIn, ordinaryParameter, selfInstance } from './synthesized';

const FACTORIES: ReadonlySet<string | null> = new Set([
  'enum.Enum',
  'enum.IntEnum',
  'enum.StrEnum',
  'enum.Flag',
  'enum.IntFlag',
]);

export function isEnumFactory({ info }: ClassType): boolean {
  return FACTORIES.has(info.known);
}

export class EnumRecipe implements ClassRecipe {
  constructor(
    private readonly written: readonly (readonly [ast.Expression, Type])[],
    /** Empty when the members are unknown. */
    readonly entries: readonly EnumEntry[],
    private readonly isKnown: boolean,
  ) {}

  bases(): readonly (readonly [ast.Expression, Type])[] {
    return this.written;
  }

  member(db: Program, info: ClassInfo, name: string): Member {
    const mayBeMember = !this.isKnown && name[0] !== '_' && name !== 'name' && name !== 'value';
    return mayBeMember ? present(selfInstance(db, info)) : MISSING;
  }
}

/** The `(name, value)` pairs of a dict display, or of a list or tuple of pairs. */
function writtenPairs(node: ast.Expression): (readonly (ast.Expression | null)[])[] | null {
  if (node.kind === NodeKind.Dict) return node.items.map(({ key, value }) => [key, value]);
  if (node.kind !== NodeKind.List && node.kind !== NodeKind.Tuple) return null;
  return node.elements.map((pair) =>
    pair.kind === NodeKind.Tuple || pair.kind === NodeKind.List ? pair.elements : [],
  );
}

function pairedEntries(cx: Context, node: ast.Expression): EnumEntry[] | null {
  const pairs = writtenPairs(node);
  const entries = pairs?.flatMap(([key, valueNode, ...rest]) => {
    const name = key && rest.length === 0 ? stringValue(inferExpression(cx, key)) : null;
    if (name === null || !valueNode) return [];
    const value = inferExpression(cx, valueNode);
    return [{ name, value: isKnownInstance(value, 'enum.auto') ? null : value, repeats: null }];
  });
  return entries && entries.length === pairs?.length ? entries : null;
}

/** Members that are only named are numbered from `start`, and then converted to the mixed-in class. */
function numberedEntries(
  cx: Context,
  node: ast.Call,
  names: readonly string[],
  base: ClassType,
  mixin: Type | null,
): EnumEntry[] {
  const { db } = cx;
  const start = keywordValue(node, 'start');
  let number = start ? integerIn(inferExpression(cx, start)) : 1n;
  const valueOf = (): Type | null => {
    if (base.info.known === 'enum.StrEnum') return null;
    if (mixin?.kind !== TypeKind.Class || mixin.info.known === 'builtins.int')
      return number === null ? intType(db) : intLiteral(db, number);
    return mixin.info.known === 'builtins.str' && number !== null
      ? strLiteral(db, String(number))
      : instanceOf(db, mixin);
  };
  const numbering = derivesFromKnown(db, base.info, 'enum.Flag') ? 'bits' : 'count';
  return names.map((name) => {
    const value = valueOf();
    number = nextNumber(number, numbering);
    return { name, value, repeats: null };
  });
}

/** The parameters of the functional form alone, so that a faulty call is not blamed on the lookup by value. */
function factorySignature(db: Program, base: ClassType): Type {
  const optional = (name: string, type: Type): Parameter =>
    parameter({ kind: ParameterKind.KeywordOnly, name, type, defaultType: fixedDefault(UNKNOWN) });
  const orNone = (type: Type): Type => union2(db, type, noneType(db));
  const parameters = [
    ordinaryParameter('value', strType(db)),
    ordinaryParameter('names', knownInstance(db, 'typing.Iterable', [objectType(db)])),
    optional('module', orNone(strType(db))),
    optional('qualname', orNone(strType(db))),
    optional('type', orNone(knownInstance(db, 'builtins.type'))),
    optional('start', intType(db)),
    ...(db.pythonVersion >= 311
      ? [optional('boundary', orNone(knownInstance(db, 'enum.FlagBoundary')))]
      : []),
  ];
  return callableType(db, [signature(db, { parameters, returnType: subclassOf(db, base) })]);
}

function usesUnpacking(node: ast.Expression): boolean {
  if (node.kind === NodeKind.Dict) return node.items.some(({ key }) => !key);
  return (
    (node.kind === NodeKind.List || node.kind === NodeKind.Tuple) &&
    node.elements.some(({ kind }) => kind === NodeKind.Starred)
  );
}

function checkMixin(cx: Context, info: ClassInfo, at: ast.Span): void {
  const { db } = cx;
  if (isTypedDictClass(db, info) || ancestryOf(db, info).fault || inheritedLayouts(db, info).length > 1)
    report(cx, 'invalid-base', at, 'This class cannot be mixed into the enum');
}

/** Null, with the arguments not visited, when the call has no name to give. */
export function inferEnumCall(cx: Context, node: ast.Call, base: ClassType): Type | null {
  const { db } = cx;
  const nameNode = argumentOf(node, 0, 'value');
  if (!nameNode || hasUnpackedArguments(node)) return null;
  if (cx.sink) inferOrdinaryCall(cx, node, factorySignature(db, base), null);
  const namesNode = argumentOf(node, 1, 'names');
  const name = namesNode && checkClassName(cx, node, nameNode, base.info.name);
  if (!namesNode || name === null) return subclassOf(db, base);
  if (usesUnpacking(namesNode))
    report(
      cx,
      'invalid-argument-type',
      namesNode,
      'The members of an enum cannot be unpacked from another collection',
    );
  const quiet = silent(cx);
  const mixinNode = keywordValue(node, 'type');
  const mixin = mixinNode && inferExpression(quiet, mixinNode);
  const names = namesIn(db, cx.scope, namesNode);
  const entries = names ? numberedEntries(quiet, node, names, base, mixin) : pairedEntries(quiet, namesNode);
  const bases: [ast.Expression, Type][] = [[node.callee, base]];
  if (mixinNode && mixin?.kind === TypeKind.Class) bases.unshift([mixinNode, mixin]);
  const info = dynamicClassOf(
    db,
    cx.scope,
    node,
    name,
    new EnumRecipe(bases, entries ?? [], entries !== null),
  );
  if (cx.sink && mixinNode && bases.length > 1) checkMixin(cx, info, mixinNode);
  return classType(db, info);
}
