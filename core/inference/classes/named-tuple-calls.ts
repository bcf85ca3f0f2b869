/** `namedtuple("P", "x y")` and `NamedTuple("P", [("x", int)])`. */
import type { Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { ANY, UNKNOWN } from '../../types/constants';
import { classType, specialForm } from '../../types/create';
import { intersectionOf } from '../../types/intersections';
import { knownInstance, strType } from '../../types/known';
import { Truthiness, type ClassInfo, type Type } from '../../types/model';
import { defineObjectQuery } from '../../types/query';
import { fixedDefault } from '../../types/signatures';
import { tupleSpecOf, tupleType } from '../../types/tuples';
import { metaTypeOf } from '../../types/views';
import { argumentOf, hasUnpackedArguments, inferTypeExpression, keywordValue } from '../annotations';
import { inferOrdinaryCall } from '../calls';
import { report, silentContext, type Context } from '../context';
import { inferExpression, typeOfExpression } from '../expressions';
import { stringValue, truthinessOf } from '../operations';
import type { Program } from '../program';
import { isNamedTupleForm } from './bases';
import { checkArgumentType, checkClassName, UNKNOWN_NAME, visitArguments } from './class-factories';
import { dynamicClassOf, type ClassRecipe } from './class-info';
import type { TupleField } from './named-tuples';
import { namesIn } from './synthesized';

const KEYWORDS: ReadonlySet<string> = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for
   from global if import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

/** Why a name cannot be that of a field that follows the `earlier` ones. */
function nameFault(name: string, earlier: readonly string[]): string | null {
  if (!/^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name)) return 'is not an identifier';
  if (KEYWORDS.has(name)) return 'is a keyword';
  if (name.startsWith('_')) return 'starts with an underscore';
  return earlier.includes(name) ? 'is used twice' : null;
}

function elementsOf(node: ast.Expression | null | undefined): readonly ast.Expression[] | null {
  const elements = node?.kind === NodeKind.List || node?.kind === NodeKind.Tuple ? node.elements : null;
  return elements?.some(({ kind }) => kind === NodeKind.Starred) ? null : elements;
}

/** The `(name, type)` pairs of a display that holds nothing else. */
function pairsOf(node: ast.Expression | undefined): (readonly ast.Expression[])[] | null {
  const elements = elementsOf(node);
  const pairs = elements
    ?.map(elementsOf)
    .filter((pair): pair is readonly ast.Expression[] => pair?.length === 2);
  return pairs && pairs.length === elements?.length ? pairs : null;
}

/** Through a query, since a field's type may name the tuple itself. */
const fieldType = defineObjectQuery<Program, ast.Expression, Type, Scope>({
  seed: () => UNKNOWN,
  compute: (db, node, scope) => inferTypeExpression(silentContext(db, scope), node),
});

function typedFields(db: Program, scope: Scope, node: ast.Call): TupleField[] | null {
  const pairs = pairsOf(node.args.at(1));
  const fields = pairs?.flatMap(([nameNode, typeNode]) => {
    const name = stringValue(typeOfExpression(db, scope, nameNode));
    return name === null ? [] : [{ name, type: fieldType(db, typeNode, scope), defaultType: null }];
  });
  return fields && fields.length === pairs?.length ? fields : null;
}

function writtenNames(db: Program, scope: Scope, node: ast.Call): string[] | null {
  const names = argumentOf(node, 1, 'field_names');
  return names && namesIn(db, scope, names);
}

function renames(db: Program, scope: Scope, node: ast.Call): boolean {
  const rename = keywordValue(node, 'rename');
  return rename !== null && truthinessOf(db, typeOfExpression(db, scope, rename)) !== Truthiness.AlwaysFalse;
}

/** The types of the `defaults`; null when their number is unknown. */
function defaultsOf(db: Program, scope: Scope, node: ast.Call): readonly Type[] | null {
  const defaults = keywordValue(node, 'defaults');
  if (!defaults || defaults.kind === NodeKind.None) return [];
  const elements = elementsOf(defaults);
  if (elements) return elements.map((element) => typeOfExpression(db, scope, element));
  const spec = tupleSpecOf(db, typeOfExpression(db, scope, defaults));
  return spec && !spec.variable ? spec.prefix : null;
}

function untypedFields(db: Program, scope: Scope, node: ast.Call): TupleField[] | null {
  const names = writtenNames(db, scope, node);
  if (!names) return null;
  const defaults = defaultsOf(db, scope, node) ?? names.map(() => UNKNOWN);
  const isRenamed = renames(db, scope, node);
  return names.map((name, index) => {
    const position = index - (names.length - defaults.length);
    return {
      name: isRenamed && nameFault(name, names.slice(0, index)) ? `_${index}` : name,
      type: ANY,
      defaultType: position >= 0 ? fixedDefault(defaults[position]) : null,
    };
  });
}

export class NamedTupleRecipe implements ClassRecipe {
  constructor(
    private readonly node: ast.Call,
    private readonly isTyped: boolean,
  ) {}

  bases(db: Program): [ast.Expression, Type][] {
    return [[this.node, specialForm(db, 'typing.NamedTuple')]];
  }

  fields(db: Program, { scope }: ClassInfo): TupleField[] | null {
    return (this.isTyped ? typedFields : untypedFields)(db, scope, this.node);
  }
}

function checkFieldNames(cx: Context, at: ast.Span, names: readonly string[]): void {
  names.forEach((name, index) => {
    const fault = nameFault(name, names.slice(0, index));
    if (fault) report(cx, 'invalid-named-tuple', at, `The field name \`${name}\` ${fault}`);
  });
}

function checkTypedFields(cx: Context, node: ast.Expression): void {
  const pairs = pairsOf(node);
  if (!pairs) inferExpression(cx, node);
  const names = pairs?.map(([name, type]) => {
    inferTypeExpression(cx, type);
    return stringValue(inferExpression(cx, name));
  });
  if (names?.every((name) => name !== null)) return checkFieldNames(cx, node, names);
  const message =
    'The fields of a `NamedTuple` must be written out as a list or tuple of `(name, type)` pairs';
  report(cx, 'invalid-named-tuple', node, message);
}

function checkTypedCall(cx: Context, node: ast.Call): void {
  const [name, fields, ...surplus] = node.args;
  if (node.args.length < 2 || hasUnpackedArguments(node)) {
    visitArguments(cx, node);
    if (hasUnpackedArguments(node))
      return report(cx, 'invalid-argument-type', node, 'The arguments of `NamedTuple` cannot be unpacked');
    return report(
      cx,
      'missing-argument',
      node,
      '`NamedTuple` takes a name and a list of fields, both by position',
    );
  }
  checkArgumentType(cx, name, inferExpression(cx, name), strType(cx.db), 'typename');
  checkTypedFields(cx, fields);
  for (const argument of surplus) inferExpression(cx, argument);
  if (surplus.length > 0)
    report(
      cx,
      'too-many-positional-arguments',
      surplus[0],
      '`NamedTuple` takes only a name and a list of fields',
    );
  for (const keyword of node.keywords) {
    inferExpression(cx, keyword.value);
    report(
      cx,
      'unknown-argument',
      keyword,
      `\`NamedTuple\` has no parameter named \`${keyword.name?.name}\``,
    );
  }
}

function checkUntypedCall(cx: Context, node: ast.Call, callee: Type): void {
  const { db, scope } = cx;
  if (hasUnpackedArguments(node)) return visitArguments(cx, node);
  inferOrdinaryCall(cx, node, callee, null);
  const names = writtenNames(db, scope, node);
  if (!names) return;
  if (!renames(db, scope, node)) checkFieldNames(cx, argumentOf(node, 1, 'field_names') ?? node, names);
  if ((defaultsOf(db, scope, node)?.length ?? 0) > names.length)
    report(
      cx,
      'invalid-named-tuple',
      keywordValue(node, 'defaults') ?? node,
      'There are more defaults than fields',
    );
}

/** Some named tuple class, of which nothing more is known. */
function unknownNamedTuple(db: Program): Type {
  const classes = [tupleType(db, [], UNKNOWN), knownInstance(db, 'ty_extensions.NamedTupleLike')];
  return intersectionOf(db, [...classes.map((instance) => metaTypeOf(db, instance)), UNKNOWN]);
}

export function inferNamedTupleCall(cx: Context, node: ast.Call, callee: Type): Type {
  const { db } = cx;
  const isTyped = isNamedTupleForm(callee);
  if (cx.sink && isTyped) checkTypedCall(cx, node);
  else if (cx.sink) checkUntypedCall(cx, node, callee);
  const nameNode = isTyped ? node.args.length > 1 && node.args[0] : argumentOf(node, 0, 'typename');
  if (!nameNode || hasUnpackedArguments(node)) return unknownNamedTuple(db);
  const name = checkClassName(cx, node, nameNode, isTyped ? 'NamedTuple' : 'namedtuple');
  return classType(
    db,
    dynamicClassOf(db, cx.scope, node, name ?? UNKNOWN_NAME, new NamedTupleRecipe(node, isTyped)),
  );
}
