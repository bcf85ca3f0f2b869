/** The fields of a pydantic model, and the `__init__` that takes them. */
import type { AnnotatedDefinition, Scope } from '../../semantic/model';
import { NodeKind, ParameterKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { ANY, UNKNOWN } from '../../types/constants';
import { functionType, instanceOf } from '../../types/create';
import { intType, isNone, noneType } from '../../types/known';
import {
  Qualifier,
  TypeKind,
  type ClassInfo,
  type ClassType,
  type Member,
  type Parameter,
  type Signature,
  type Type,
} from '../../types/model';
import { fixedDefault, parameter, signature, signaturesOf } from '../../types/signatures';
import { substitute, substitutionOf } from '../../types/substitution';
import { defineMemo } from '../../types/tables';
import { identityClass } from '../../types/views';
import { keywordValue } from '../../inference/annotations';
import { inferOrdinaryCall } from '../../inference/calls';
import { report, silentContext, type Context } from '../../inference/context';
import { typeOfExpression } from '../../inference/expressions';
import { writtenMember } from '../../inference/members';
import { stringValue } from '../../inference/operations';
import { definitionsOfName } from '../../inference/places';
import type { Program } from '../../inference/program';
import {
  type AnnotatedField,
  annotatedFields,
  asReplacement,
  bodyOf,
  booleanValue,
  type DataclassOptions,
  dataclassOptionsOf,
  hasDynamicAncestor,
  isForm,
  lineageOf,
  mroOf,
  ordinaryParameter,
  selfInstance,
  type SpecifierCall,
  specifierCallOf,
  STANDARD_OPTIONS,
  synthesizedMethod,
  valueNodeOf,
} from '../../inference/classes';
import { ancestorNamed, inheritsNamed, isNamed } from '../names';
import { hasInBody, lastName } from '../reading';
import { coercibleTo } from './coercion';
import { modelConfigOf, type ModelConfig } from './config';

const SETTINGS = 'pydantic_settings.main.BaseSettings';
const STRICT_ALIASES = /^Strict(Bool|Bytes|Float|Int|Str)$/;

interface ModelField {
  readonly name: string;
  readonly type: Type;
  readonly hasDefault: boolean;
  /** Null when it has none, and the empty string when it has one that cannot be read. */
  readonly alias: string | null;
  readonly strict: boolean | null;
  readonly isFrozen: boolean;
}

/** The calls among the metadata of `Annotated[T, ...]`, also where a name of the same file stands for it. */
function metadataCalls(db: Program, scope: Scope, annotation: ast.Expression): ast.Call[] {
  const cx = silentContext(db, scope);
  const node =
    annotation.kind === NodeKind.Name ? valueNodeOf(definitionsOfName(cx, annotation).at(-1)) : annotation;
  if (node?.kind !== NodeKind.Subscript || node.index.kind !== NodeKind.Tuple) return [];
  const isAnnotated = isForm(typeOfExpression(db, scope, node.value), 'typing.Annotated');
  return isAnnotated ? node.index.elements.slice(1).filter((element) => element.kind === NodeKind.Call) : [];
}

/** To pydantic, a default of `...` says that the field is required. */
export function givesDefault(specifier: SpecifierCall): boolean {
  return specifier.hasDefault && specifier.written('default')?.kind !== NodeKind.Ellipsis;
}

/** `StrictInt`, or `Annotated[int, Strict()]`. */
function isMarkedStrict(db: Program, { scope, owner: { annotation } }: AnnotatedDefinition): boolean {
  const isMarker = (call: ast.Call): boolean =>
    lastName(call.callee) === 'Strict' && call.args.length + call.keywords.length === 0;
  return (
    STRICT_ALIASES.test(lastName(annotation) ?? '') || metadataCalls(db, scope, annotation).some(isMarker)
  );
}

function modelField(
  db: Program,
  options: DataclassOptions,
  { name, type, definition, binding }: AnnotatedField,
): ModelField {
  const { scope } = definition;
  const assigned = specifierCallOf(db, scope, options, valueNodeOf(binding));
  const specifiers = metadataCalls(db, scope, definition.owner.annotation).flatMap(
    (call) => specifierCallOf(db, scope, options, call) ?? [],
  );
  if (assigned) specifiers.push(assigned);
  const setting = (parameter: string): Type | null =>
    specifiers
      .filter((each) => each.written(parameter))
      .at(-1)
      ?.argument(parameter) ?? null;
  const isSet = (parameter: string): boolean | null => {
    const value = setting(parameter);
    return value && booleanValue(value);
  };
  const alias = setting('validation_alias') ?? setting('alias');
  const hasPlainDefault = binding !== null && !assigned && valueNodeOf(binding)?.kind !== NodeKind.Ellipsis;
  return {
    name,
    type,
    hasDefault: hasPlainDefault || specifiers.some(givesDefault),
    alias: alias && !isNone(alias) ? (stringValue(alias) ?? '') : null,
    strict: isSet('strict') ?? (isMarkedStrict(db, definition) || null),
    isFrozen: isSet('frozen') ?? false,
  };
}

/** Every annotated name of every base is a field, in terms of the model's own type parameters. */
const modelFields = defineMemo((db: Program, info: ClassInfo): readonly ModelField[] => {
  const options = dataclassOptionsOf(db, info) ?? STANDARD_OPTIONS;
  const fields = new Map<string, ModelField>();
  for (const base of [...mroOf(db, identityClass(db, info))].reverse()) {
    if (base.kind !== TypeKind.Class || base.info.known || isNamed(base.info, 'pydantic.main.BaseModel'))
      continue;
    for (const field of annotatedFields(db, base.info)) {
      const type = substitute(db, field.type, substitutionOf(db, base));
      if (field.qualifiers & Qualifier.ClassVar) fields.delete(field.name);
      else if (field.name[0] !== '_' && field.name !== 'model_config')
        fields.set(field.name, modelField(db, options, { ...field, type }));
    }
  }
  return [...fields.values()];
});

/** The names of the fields whose input goes through a validator first; `*` stands for all. */
function prevalidatedNames(db: Program, info: ClassInfo): Set<string> {
  const names = new Set<string>();
  for (const { node, known } of lineageOf(db, info)) {
    if (known || node.kind !== NodeKind.ClassDef) continue;
    for (const decorator of node.body.flatMap((each) =>
      each.kind === NodeKind.FunctionDef ? each.decorators : [],
    )) {
      const mode = decorator.kind === NodeKind.Call ? keywordValue(decorator, 'mode') : null;
      if (decorator.kind !== NodeKind.Call || mode?.kind !== NodeKind.Str || mode.value === 'after') continue;
      for (const argument of decorator.args) names.add(argument.kind === NodeKind.Str ? argument.value : '*');
    }
  }
  return names;
}

/** The nearest `__init__` that the project wrote. */
function customInit(db: Program, info: ClassInfo): Type | null {
  const owner = lineageOf(db, info).find((ancestor) => bodyOf(ancestor)?.definitionsOf('__init__').length);
  return owner && !owner.known && !/^pydantic(_settings)?\./.test(owner.scope.file.moduleName)
    ? writtenMember(db, owner, '__init__').type
    : null;
}

function parameterNames({ name, alias }: ModelField, config: ModelConfig): string[] {
  if (!alias || alias === name || !config.byAlias) return [name];
  return config.byName ? [alias, name] : [alias];
}

/** `_env_file` and the other options that a settings class takes beside its fields. */
function settingsParameters(db: Program, info: ClassInfo): Parameter[] {
  const base = ancestorNamed(db, info, SETTINGS);
  const init = base && writtenMember(db, base, '__init__').type;
  const parameters = init?.kind === TypeKind.Function ? signaturesOf(db, init)[0].parameters.slice(1) : [];
  return parameters.filter(({ name }) => name?.startsWith('_')).map(asReplacement);
}

function fieldParameters(db: Program, cls: ClassType, config: ModelConfig): Parameter[] {
  const { info } = cls;
  const prevalidated = prevalidatedNames(db, info);
  const isRoot = inheritsNamed(db, info, 'pydantic.root_model.RootModel');
  // Settings are also read from the environment.
  const areOptional = config.generatesAliases || inheritsNamed(db, info, SETTINGS);
  return modelFields(db, info).flatMap((field) => {
    const names = parameterNames(field, config);
    const isOptional = areOptional || field.hasDefault || field.alias === '' || names.length > 1;
    const isStrict = field.strict ?? config.strict;
    const declared = substitute(db, field.type, substitutionOf(db, cls));
    const type =
      prevalidated.has(field.name) || prevalidated.has('*')
        ? ANY
        : isStrict
          ? declared
          : coercibleTo(db, declared);
    const kind = isRoot ? ParameterKind.PositionalOrKeyword : ParameterKind.KeywordOnly;
    return names.map((name) =>
      parameter({ kind, name, type, defaultType: isOptional ? fixedDefault(UNKNOWN) : null }),
    );
  });
}

/** Whether arguments other than the known fields may mean something. */
function takesUnlistedNames(db: Program, info: ClassInfo, config: ModelConfig): boolean {
  return (
    config.extra === 'allow' ||
    config.generatesAliases ||
    hasDynamicAncestor(db, info) ||
    customInit(db, info) !== null ||
    modelFields(db, info).some(({ alias }) => alias === '')
  );
}

/** Null when the model's own `__init__` does not pass its keywords on. */
function initParameters(db: Program, cls: ClassType, config: ModelConfig): Parameter[] | null {
  const { info } = cls;
  const custom = customInit(db, info);
  const passesOn = (each: Signature): boolean =>
    each.parameters.at(-1)?.kind === ParameterKind.KeywordVariadic;
  if (custom && (custom.kind !== TypeKind.Function || !signaturesOf(db, custom).some(passesOn))) return null;
  const parameters = [...fieldParameters(db, cls, config), ...settingsParameters(db, info)];
  if (config.extra !== 'forbid' || takesUnlistedNames(db, info, config)) {
    const name = parameters.some((each) => each.name === 'extra') ? 'extra_' : 'extra';
    parameters.push(parameter({ kind: ParameterKind.KeywordVariadic, name, type: ANY }));
  }
  return parameters;
}

/** What a value may be converted from depends on the type argument, so `Page[int](...)` has parameters of its own. */
export function inferSpecializedCall(cx: Context, node: ast.Call, cls: ClassType): Type | null {
  const { db } = cx;
  const config = cls.args && !customInit(db, cls.info) ? modelConfigOf(db, cls.info) : null;
  const parameters = config && initParameters(db, cls, config);
  if (!parameters) return null;
  const signatures = [signature(db, { parameters, returnType: instanceOf(db, cls) })];
  // Messages then name `BaseModel.__init__`, and not a whole signature.
  const init = writtenMember(
    db,
    ancestorNamed(db, cls.info, 'pydantic.main.BaseModel') ?? cls.info,
    '__init__',
  ).type;
  return init.kind === TypeKind.Function
    ? inferOrdinaryCall(cx, node, functionType(db, init.info, signatures), null)
    : null;
}

function modelReplace(db: Program, info: ClassInfo): Member {
  const self = selfInstance(db, info);
  const parameters = modelFields(db, info).map(({ name, type }) =>
    asReplacement(ordinaryParameter(name, type)),
  );
  return synthesizedMethod(db, self, parameters, self);
}

export function modelMember(db: Program, info: ClassInfo, name: string): Member | null {
  const isGenerated =
    name === '__init__' || name === '__hash__' || (name === '__replace__' && db.pythonVersion >= 313);
  const config = isGenerated && !hasInBody(info, name) ? modelConfigOf(db, info) : null;
  if (!config || !dataclassOptionsOf(db, info)) return null;
  if (name === '__replace__') return modelReplace(db, info);
  const self = selfInstance(db, info);
  if (name === '__hash__') return config.frozen ? synthesizedMethod(db, self, [], intType(db)) : null;
  const parameters = initParameters(db, identityClass(db, info), config);
  return parameters && synthesizedMethod(db, self, parameters, noneType(db));
}

export function isFrozenModelAttribute(
  db: Program,
  info: ClassInfo,
  config: ModelConfig,
  name: string,
): boolean {
  return (
    name[0] !== '_' &&
    (config.frozen || modelFields(db, info).some((field) => field.name === name && field.isFrozen))
  );
}

export function checkDiscardedArguments(cx: Context, node: ast.Call, info: ClassInfo): void {
  const { db } = cx;
  const config = cx.sink && node.keywords.length > 0 ? modelConfigOf(db, info) : null;
  if (config?.extra !== 'ignore' || takesUnlistedNames(db, info, config)) return;
  const known = [
    ...modelFields(db, info).flatMap((field) => parameterNames(field, config)),
    ...settingsParameters(db, info).map(({ name }) => name),
  ];
  const discarded = node.keywords.flatMap(({ name }) =>
    name && !known.includes(name.name) ? `\`${name.name}\`` : [],
  );
  if (discarded.length === 0) return;
  const at = { start: node.callee.end, end: node.end };
  report(
    cx,
    'pydantic-discarded-extra-argument',
    at,
    `\`${info.name}\` has no field for ${discarded.join(', ')}, so pydantic drops the value`,
    {
      hints: ['Check the spelling, or set `extra="allow"` on the model to keep such values.'],
    },
  );
}
