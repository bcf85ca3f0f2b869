/** Calls that name a model's fields: its constructor, and the methods of its managers and query sets. */
import { argumentOf } from '../../inference/annotations';
import { inferOrdinaryCall } from '../../inference/calls';
import {
  bodyOf,
  checkArgumentType,
  hasDynamicAncestor,
  lineageOf,
  valueNodeOf,
} from '../../inference/classes';
import { silent, type Context } from '../../inference/context';
import { inferExpression } from '../../inference/expressions';
import { managedAttributeOf, ownClassMember } from '../../inference/members';
import type { Program } from '../../inference/program';
import { DefinitionKind } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { ANY, NEVER, UNKNOWN } from '../../types/constants';
import { shapeType } from '../../types/create';
import { intersect } from '../../types/intersections';
import { boolType, intType, isNone, knownInstance } from '../../types/known';
import { TypeKind, type ClassInfo, type ClassType, type Type } from '../../types/model';
import { tupleType } from '../../types/tuples';
import { filterUnion } from '../../types/unions';
import { instanceTypeOf } from '../../types/views';
import { classOfInstance, flagOf, hasInBody, lastName, writerOf } from '../reading';
import { reportUnknownName } from '../reporting';
import { annotationsIn, historyOf, isPlainManager, type QueryHistory } from './annotations';
import { fieldNamesOf, followPath, stepOf } from './lookups';
import { managersOf } from './managers';
import { isDjangos, isRootModel, modelOfInstance } from './models';
import { isQuerySetClass, queryArguments, queryInstance } from './query-classes';

/** Keywords of Django's methods that name no field. */
const OPTIONS: ReadonlySet<string> = new Set(['defaults', 'create_defaults', 'through_defaults', 'klass']);

const TAKES_LOOKUPS = /^(filter|exclude|a?get|a?get_or_create|a?update_or_create)$/;
const TAKES_PATHS = /^(order_by|values|values_list|a?earliest|a?latest|only|defer|select_related)$/;

/** A query set with one of these, as django-polymorphic's, rewrites the names that it is given. */
const REWRITERS = ['_filter_or_exclude', '_filter_or_exclude_inplace', '_rewrite_filter_or_exclude'];

function checkLookups(
  cx: Context,
  node: ast.Call,
  model: ClassInfo,
  annotations: ReadonlySet<string> | null,
): void {
  for (const keyword of node.keywords) {
    const { name } = keyword;
    if (name && !OPTIONS.has(name.name) && name.name[0] !== '_')
      followPath(cx, keyword, model, name.name, annotations);
  }
  node.args.forEach((argument) => checkConditions(cx, argument, model, annotations));
}

/** The lookups in `Q(...) | ~Q(...)`. */
function checkConditions(
  cx: Context,
  node: ast.Expression,
  model: ClassInfo,
  annotations: ReadonlySet<string> | null,
): void {
  if (node.kind === NodeKind.Call && lastName(node.callee) === 'Q')
    checkLookups(cx, node, model, annotations);
  const operands =
    node.kind === NodeKind.BinOp
      ? [node.left, node.right]
      : node.kind === NodeKind.UnaryOp
        ? [node.operand]
        : [];
  for (const operand of operands) checkConditions(cx, operand, model, annotations);
}

/** The constructor also sets a property. */
function mayBeProperty(db: Program, model: ClassInfo, name: string): boolean {
  const writer = writerOf(db, model, name);
  const definitions = (writer && bodyOf(writer)?.definitionsOf(name)) ?? [];
  return definitions.some((each) =>
    each.kind === DefinitionKind.Function
      ? each.owner.decorators.length > 0
      : valueNodeOf(each)?.kind !== NodeKind.None,
  );
}

/** The keywords of `Book(...)`, `create(...)` and `update(...)`. */
function checkFieldValues(cx: Context, node: ast.Call, model: ClassInfo): void {
  const { db } = cx;
  for (const keyword of node.keywords) {
    const name = keyword.name?.name;
    if (name === undefined || OPTIONS.has(name)) continue;
    const accepted = managedAttributeOf(ownClassMember(db, model, name).type)?.accepted;
    if (accepted && accepted !== NEVER) {
      // `save` may fill in what the constructor left empty.
      const given = filterUnion(db, inferExpression(silent(cx), keyword.value), (member) => !isNone(member));
      checkArgumentType(cx, keyword, given, accepted, `${model.name}.${name}`);
    } else if (!mayBeProperty(db, model, name) && !stepOf(cx, model, name)) {
      reportUnknownName(
        cx,
        keyword,
        `\`${model.name}\` has no field \`${name}\``,
        name,
        fieldNamesOf(db, model),
      );
    }
  }
}

/** Unless the model has an `__init__` of its own, which may take anything. */
export function checkConstruction(cx: Context, node: ast.Call, model: ClassInfo): void {
  const initializer = cx.sink && node.keywords.length > 0 ? writerOf(cx.db, model, '__init__') : null;
  if (initializer && isRootModel(initializer)) checkFieldValues(cx, node, model);
}

function readsNamesAsDjangoDoes(db: Program, { info }: ClassType): boolean {
  const rewrites = (each: ClassInfo): boolean =>
    !isDjangos(each) && REWRITERS.some((name) => hasInBody(each, name));
  return !hasDynamicAncestor(db, info) && !lineageOf(db, info).some(rewrites);
}

function checkQuery(
  cx: Context,
  node: ast.Call,
  method: string,
  model: ClassInfo,
  history: QueryHistory | null,
): void {
  const annotations = history?.annotations ?? null;
  if (TAKES_LOOKUPS.test(method)) return checkLookups(cx, node, model, annotations);
  if (/^a?create$/.test(method)) return checkConstruction(cx, node, model);
  if (/^a?update$/.test(method)) return checkFieldValues(cx, node, model);
  const known =
    annotations && new Set([...annotations, ...node.keywords.flatMap(({ name }) => name?.name ?? [])]);
  for (const argument of node.args)
    if (argument.kind === NodeKind.Str && /^-?\w+$/.test(argument.value))
      followPath(cx, argument, model, argument.value.replace(/^-/, ''), known);
}

function annotationType(db: Program, expression: ast.Expression): Type {
  const name = expression.kind === NodeKind.Call ? lastName(expression.callee) : null;
  return name === 'Count' ? intType(db) : name === 'Exists' ? boolType(db) : ANY;
}

/** The rows of `values_list(...)`; null when the declared result says as much. */
function listedRow(cx: Context, node: ast.Call, model: ClassInfo, history: QueryHistory | null): Type | null {
  const { db, scope } = cx;
  const [isFlat, isNamed] = ['flat', 'named'].map((name) => flagOf(db, { scope, node }, name, false));
  const isSpread = node.args.length === 0 || node.args.some(({ kind }) => kind === NodeKind.Starred);
  if (isFlat === null || isNamed !== false || isSpread) return null;
  const columns = node.args.map((argument) => {
    if (argument.kind !== NodeKind.Str) return ANY;
    const type = followPath(silent(cx), argument, model, argument.value, history?.annotations ?? null);
    // `exclude(pages=None)` leaves no `None`, and which filters do so is not worked out.
    return history && !history.isFiltered ? type : filterUnion(db, type, (member) => !isNone(member));
  });
  return isFlat ? columns[0] : tupleType(db, columns);
}

/** A call of one of Django's methods on a manager or a query set. Null leaves it to the ordinary rules. */
export function inferQueryCall(
  cx: Context,
  node: ast.Call,
  callee: Type,
  method: string,
  receiver: ClassType,
): Type | null {
  const { db } = cx;
  const [instance, row] = queryArguments(db, receiver);
  const model = instance && modelOfInstance(db, instance);
  const source = node.callee.kind === NodeKind.Attribute ? node.callee.value : null;
  const history = (): QueryHistory | null => source && historyOf(db, cx.scope, source);
  const namesFields =
    TAKES_LOOKUPS.test(method) || TAKES_PATHS.test(method) || /^a?(create|update)$/.test(method);
  if (cx.sink && model && namesFields && readsNamesAsDjangoDoes(db, receiver))
    checkQuery(cx, node, method, model, history());
  if (!model || (method !== 'annotate' && method !== 'values' && method !== 'values_list')) return null;

  const declared = inferOrdinaryCall(cx, node, callee, null);
  const result = isQuerySetClass(db, receiver.info) ? receiver : classOfInstance(db, declared);
  if (!result || queryArguments(db, result).length < 2) return declared;
  if (method !== 'annotate') {
    const listed = method === 'values_list' ? listedRow(cx, node, model, history()) : null;
    const declaredRow = declared.kind === TypeKind.Instance ? queryArguments(db, declared.cls)[1] : null;
    return queryInstance(db, result, instance, listed ?? declaredRow ?? ANY);
  }
  const added = annotationsIn(node);
  // A method that promises `Self` has to give back what it was given.
  if (added?.size === 0 || declared.kind === TypeKind.TypeVar) return declared;
  const attributes = added && new Map([...added].map(([name, value]) => [name, annotationType(db, value)]));
  const annotated = intersect(db, instance, attributes ? shapeType(db, attributes) : UNKNOWN);
  const keptRow = row?.kind === TypeKind.Instance && row.cls.tuple ? ANY : row;
  return queryInstance(db, result, annotated, row === undefined || row === instance ? annotated : keptRow);
}

/** `get_object_or_404` and `get_list_or_404`, which take a model, a manager or a query set. */
export function inferShortcutCall(cx: Context, node: ast.Call, callee: Type, name: string): Type | null {
  const { db } = cx;
  const source = argumentOf(node, 0, 'klass');
  if (!source || source.kind === NodeKind.Starred) return null;
  const given = inferExpression(silent(cx), source);
  const query = classOfInstance(db, given);
  const [instance, row = instance] = query ? queryArguments(db, query) : [instanceTypeOf(db, given)];
  const model = instance && modelOfInstance(db, instance);
  if (!model || !row) return null;
  if (cx.sink) {
    const isPlain = [...managersOf(db, model).values()].every(({ info }) => isPlainManager(db, info));
    const annotations = query
      ? historyOf(db, cx.scope, source)?.annotations
      : isPlain
        ? new Set<string>()
        : null;
    checkLookups(cx, node, model, annotations ?? null);
    inferOrdinaryCall(cx, node, callee, null);
  }
  const result = name.includes('list') ? knownInstance(db, 'builtins.list', [row]) : row;
  return name.startsWith('a') ? knownInstance(db, 'types.CoroutineType', [ANY, ANY, result]) : result;
}
