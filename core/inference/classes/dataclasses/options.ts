/** Which classes are dataclasses, by `@dataclass` or by `dataclass_transform`, and with which options. */
import type { Scope } from '../../../semantic/model';
import { NodeKind, ParameterKind } from '../../../syntax/ast';
import type * as ast from '../../../syntax/ast';
import { ANY } from '../../../types/constants';
import { callableType } from '../../../types/create';
import type { TypeDb } from '../../../types/db';
import {
  TypeKind,
  type ClassInfo,
  type FunctionInfo,
  type KnownDetail,
  type Type,
} from '../../../types/model';
import { defineQuery } from '../../../types/query';
import { parameter, signature } from '../../../types/signatures';
import { tupleSpecOf } from '../../../types/tuples';
import { keywordValue } from '../../annotations';
import { silent, silentContext, type Context } from '../../context';
import { inferExpression, typeOfExpression } from '../../expressions';
import { overloadsOf } from '../../functions';
import type { Program } from '../../program';
import { headerContext, parentsOf } from '../bases';
import { decoratorsOf, isKnownFunction } from '../class-decorators';
import { recipeOf } from '../class-info';
import { metaclassOf } from '../metaclass';
import { derivesFromKnown, lineageOf } from '../mro';
import { booleanValue } from '../synthesized';
import { DataclassRecipe } from './calls';

const FLAGS = [
  'init',
  'eq',
  'order',
  'unsafe_hash',
  'frozen',
  'match_args',
  'kw_only',
  'slots',
  'weakref_slot',
] as const;
type Flag = (typeof FLAGS)[number];

/** The flags go by the names of the arguments that set them. */
export interface DataclassOptions extends Readonly<Record<Flag, boolean>> {
  /** The functions and classes whose calls describe a field; null for the standard library's `field`. */
  readonly specifiers: readonly Type[] | null;
}

export const STANDARD_OPTIONS: DataclassOptions = {
  init: true,
  eq: true,
  order: false,
  unsafe_hash: false,
  frozen: false,
  match_args: true,
  kw_only: false,
  slots: false,
  weakref_slot: false,
  specifiers: null,
};

function keyOf(options: DataclassOptions | null): string {
  if (!options) return '';
  return `${FLAGS.map((flag) => Number(options[flag])).join('')} ${options.specifiers?.map(({ id }) => id).join()}`;
}

function sameOptions(a: DataclassOptions | null, b: DataclassOptions | null): boolean {
  return keyOf(a) === keyOf(b);
}

/** The result of `dataclass(...)` or of a function like it, or else of `dataclass_transform(...)`. */
export class DataclassDecorator implements KnownDetail {
  readonly key: string;
  readonly parts: readonly Type[] = [];

  constructor(
    readonly options: DataclassOptions,
    readonly isTransform: boolean,
  ) {
    this.key = `DataclassDecorator ${isTransform} ${keyOf(options)}`;
  }

  display(): string {
    return `<decorator produced by ${this.isTransform ? 'typing.dataclass_transform' : 'dataclass-like function'}>`;
  }

  callable(db: TypeDb): Type {
    const decorated = parameter({ kind: ParameterKind.PositionalOnly, name: null, type: ANY });
    return callableType(db, [signature(db, { parameters: [decorated], returnType: ANY })]);
  }
}

export function dataclassDecoratorOf(type: Type): DataclassDecorator | null {
  return type.kind === TypeKind.Known && type.detail instanceof DataclassDecorator ? type.detail : null;
}

/** Overrides the flags that keywords set to a literal. The keywords of `dataclass_transform` end in `_default`. */
export function withKeywords(
  cx: Context,
  options: DataclassOptions,
  keywords: readonly ast.Keyword[],
  suffix = '',
): DataclassOptions {
  let result = options;
  for (const { name, value } of keywords) {
    const flag = FLAGS.find((each) => each + suffix === name?.name);
    const given = flag && booleanValue(inferExpression(silent(cx), value));
    if (flag && typeof given === 'boolean') result = { ...result, [flag]: given };
  }
  return result;
}

/** Libraries that are older than `dataclass_transform` define it themselves under this name. */
export function isTransformFunction(type: Type): boolean {
  return (
    isKnownFunction(type, 'typing.dataclass_transform') ||
    (type.kind === TypeKind.Function && type.info.name === '__dataclass_transform__')
  );
}

export function transformOptions(cx: Context, node: ast.Call): DataclassOptions {
  const listed = keywordValue(node, 'field_specifiers') ?? keywordValue(node, 'field_descriptors');
  const specifiers = (listed && tupleSpecOf(cx.db, inferExpression(silent(cx), listed))?.prefix) ?? [];
  return withKeywords(cx, { ...STANDARD_OPTIONS, specifiers }, node.keywords, '_default');
}

function transformAmong(
  db: Program,
  scope: Scope,
  decorators: readonly ast.Expression[],
): DataclassOptions | null {
  if (scope.file.isStandardLibrary) return null;
  for (const decorator of decorators) {
    if (
      decorator.kind === NodeKind.Call &&
      isTransformFunction(typeOfExpression(db, scope, decorator.callee))
    )
      return transformOptions(silentContext(db, scope), decorator);
  }
  return null;
}

/** The defaults that `dataclass_transform` gives to a decorator function, on any of its overloads. */
export const transformOfFunction = defineQuery<Program, FunctionInfo, DataclassOptions | null>({
  seed: () => null,
  equal: sameOptions,
  compute(db, info) {
    if (info.known) return null;
    const transforms = [info, ...overloadsOf(db, info)].map(({ scope, node }) =>
      transformAmong(db, scope, node.decorators),
    );
    return transforms.find(Boolean) ?? null;
  },
});

const transformOfClass = defineQuery<Program, ClassInfo, DataclassOptions | null>({
  seed: () => null,
  equal: sameOptions,
  compute: (db, { node, scope }) =>
    node.kind === NodeKind.ClassDef ? transformAmong(db, scope, node.decorators) : null,
});

function nearestTransform(db: Program, classes: readonly ClassInfo[]): DataclassOptions | null {
  for (const info of classes) {
    const transform = transformOfClass(db, info);
    if (transform) return transform;
  }
  return null;
}

/** The options that a value gives to the class that it decorates. */
export function optionsOfDecorator(db: Program, decorator: Type): DataclassOptions | null {
  if (decorator.kind === TypeKind.Function)
    return decorator.info.known === 'dataclasses.dataclass'
      ? STANDARD_OPTIONS
      : transformOfFunction(db, decorator.info);
  const detail = dataclassDecoratorOf(decorator);
  return detail && !detail.isTransform ? detail.options : null;
}

export function decoratorOptions(db: Program, info: ClassInfo): DataclassOptions | null {
  const recipe = recipeOf(db, info);
  if (recipe instanceof DataclassRecipe) return recipe.options;
  return (
    decoratorsOf(db, info)
      .map((decorator) => optionsOfDecorator(db, decorator))
      .find(Boolean) ?? null
  );
}

function metaclassTransform(db: Program, info: ClassInfo): DataclassOptions | null {
  const metaclass = metaclassOf(db, info);
  if (metaclass.kind !== TypeKind.Class || metaclass.info.known) return null;
  return nearestTransform(db, lineageOf(db, metaclass.info));
}

/** The class that first names a transforming metaclass is neither frozen nor not frozen. */
export function isTransformRoot(db: Program, info: ClassInfo): boolean {
  return (
    !decoratorOptions(db, info) &&
    !parentsOf(db, info).some((parent) => metaclassTransform(db, parent)) &&
    metaclassTransform(db, info) !== null
  );
}

function inheritedOptions(db: Program, info: ClassInfo): DataclassOptions | null {
  if (info.scope.file.isStandardLibrary) return null;
  const transform =
    metaclassTransform(db, info) ??
    (derivesFromKnown(db, info, 'builtins.type') ? null : nearestTransform(db, lineageOf(db, info).slice(1)));
  return transform && withKeywords(headerContext(db, info), transform, info.node.keywords);
}

/** Null for a class that is no dataclass. */
export const dataclassOptionsOf = defineQuery<Program, ClassInfo, DataclassOptions | null>({
  seed: () => null,
  equal: sameOptions,
  compute: (db, info) =>
    info.known?.startsWith('builtins.') || info.known?.startsWith('typing.')
      ? null
      : (decoratorOptions(db, info) ?? inheritedOptions(db, info)),
});
