/** From a value to the type that it spells: the class `int` spells its instances, `None` spells itself. */
import type * as ast from '../../syntax/ast';
import { ALWAYS_FALSY, ALWAYS_TRUTHY, ANY, LITERAL_STRING, NEVER, UNKNOWN } from '../../types/constants';
import {
  aliasType,
  callableType,
  instanceOf,
  newTypeInstance,
  typeFormType,
  subclassOf,
} from '../../types/create';
import { display } from '../../types/display';
import { intType, isNone, knownClassType, knownInstance, objectType } from '../../types/known';
import { Contains, Qualifier, TypeKind } from '../../types/model';
import type { ClassType, KnownType, Type, TypeVarType } from '../../types/model';
import { gradualSignature } from '../../types/signatures';
import { substitute, typeVarsIn, withDefaultArguments } from '../../types/substitution';
import { unionOf } from '../../types/unions';
import { unalias } from '../../types/views';
import { report, type Context } from '../context';
import { bindTypeVar, isAliasParameter, isBoundAround, selfTypeAt, TypeVarObject } from '../generics';
import type { Program } from '../program';
import { asType, invalidForm, QUALIFIER_FORMS, type Form } from './forms';
import { SentinelObject } from './sentinels';
import { aliasedClassName, shortName } from './special-forms';
import { subclassesOf } from './subclasses';
import { AliasObject, NewTypeObject, Spelling, spellingOf } from './type-objects';
import { intersect } from '../../types/intersections';
import { tupleType } from '../../types/tuples';

/** What a name with this value spells; a value that is no type is reported. */
export function formOfValue(cx: Context, at: ast.Span, value: Type): Form {
  return spelledForm(cx, at, value) ?? rejectValue(cx, at, value);
}

/** Null for a value that is no type. */
export function spelledForm(cx: Context, at: ast.Span, value: Type): Form | null {
  switch (value.kind) {
    case TypeKind.Class:
      if (value.info.known === 'dataclasses.InitVar')
        return { kind: 'qualified', type: null, qualifiers: Qualifier.InitVar };
      if (value.info.known === 'typing.NamedTuple') return anyNamedTuple(cx.db);
      if (cx.sink) checkMissingArguments(cx, at, value);
      return withAliasDefaults(cx, at, instancesOfClass(cx.db, value), value);
    case TypeKind.Dynamic:
      return value;
    case TypeKind.SpecialForm:
      return bareSpecialForm(cx, at, value.name);
    case TypeKind.Known:
      return formOfObject(cx, at, value);
    case TypeKind.Instance:
      if (isNone(value)) return value;
      return OPAQUE_TYPE_OBJECTS.has(value.cls.info.known ?? '') ? UNKNOWN : null;
    case TypeKind.Union:
      return unionOf(
        cx.db,
        value.members.map((member) => asType(cx, at, formOfValue(cx, at, member))),
      );
    case TypeKind.Intersection:
      return UNKNOWN;
    case TypeKind.Alias:
      return spelledForm(cx, at, unalias(cx.db, value));

    default:
      return null;
  }
}

/** No class inherits from `NamedTuple` at run time, so as a type it means a tuple with the members of one. */
function anyNamedTuple(db: Program): Type {
  return intersect(db, tupleType(db, [], objectType(db)), knownInstance(db, 'ty_extensions.NamedTupleLike'));
}

/** Instances of these are types, but which ones has been lost. */
const OPAQUE_TYPE_OBJECTS: ReadonlySet<string> = new Set([
  'typing.TypeVar',
  'typing.TypeVarTuple',
  'typing.TypeAliasType',
]);

/** An annotation of `float` also admits `int`, and one of `complex` admits both. */
export function instancesOfClass(db: Program, cls: ClassType): Type {
  const instance = instanceOf(db, cls);
  const { known } = cls.info;
  if (known === 'builtins.type' && db.host.isBareTypeGradual) return subclassOf(db, ANY);
  if (known === 'builtins.float') return unionOf(db, [intType(db), instance]);
  if (known === 'builtins.complex')
    return unionOf(db, [intType(db), knownInstance(db, 'builtins.float'), instance]);
  return instance;
}

export function checkMissingArguments(cx: Context, at: ast.Span, cls: ClassType): void {
  if (cls.args) return;
  const { facts } = cx.db;
  const missing = facts.classTypeParameters(cls.info).filter((each) => facts.typeVarDefault(each) === null);
  if (missing.length > 0) reportMissingArguments(cx, at, cls.info.name);
}

export function reportMissingArguments(cx: Context, at: ast.Span, name: string): void {
  report(cx, 'missing-type-argument', at, `\`${name}\` is generic but has no type arguments here`);
}

/** The type variables that subscripting an old-style alias with this value fills. */
export function aliasParametersOf(db: Program, value: Type): readonly TypeVarType[] {
  if (value.kind === TypeKind.Class && !(value.contains & Contains.TypeVar)) return [];
  const spelled = spellingOf(value);
  if (spelled) return spelled.parameters;
  const isAlias = value.kind === TypeKind.Known && value.detail instanceof AliasObject;
  const found = typeVarsIn(db, isAlias ? value.detail.alias : value).filter(isAliasParameter);
  // The assignment lists them as written, even those that an unresolved part has swallowed.
  const binder = found.at(0)?.binder;
  const written = binder ? db.facts.aliasTypeParameters(binder) : [];
  return value.contains & Contains.Dynamic && found.every((each) => written.includes(each)) ? written : found;
}

/** A generic alias that is used bare has its defaults for arguments, except inside its own definition. */
export function withAliasDefaults(cx: Context, at: ast.Span, type: Type, value: Type): Type {
  if (!(type.contains & Contains.TypeVar)) return type;
  const parameters = aliasParametersOf(cx.db, value).filter((each) => !isBoundAround(cx, at, each));
  return applyArguments(cx.db, type, parameters, withDefaultArguments(cx.db, parameters, []));
}

export function applyArguments(
  db: Program,
  type: Type,
  parameters: readonly TypeVarType[],
  args: readonly Type[],
): Type {
  if (parameters.length === 0) return type;
  return substitute(db, type, new Map(parameters.map((each, index) => [each, args[index]])));
}

function formOfObject(cx: Context, at: ast.Span, value: KnownType): Form | null {
  const { db } = cx;
  const { detail } = value;
  if (detail instanceof TypeVarObject)
    return (
      bindTypeVar(cx, at, detail.info, detail.component) ?? {
        kind: 'unbound',
        info: detail.info,
        component: detail.component,
      }
    );
  if (detail instanceof Spelling) {
    const spelled = withAliasDefaults(cx, at, detail.spelled, value);
    return detail.style === 'subclass' ? subclassesOf(db, spelled) : spelled;
  }
  if (detail instanceof SentinelObject) return value;
  if (detail instanceof NewTypeObject) return newTypeInstance(db, detail.info);
  if (!(detail instanceof AliasObject)) return null;
  const { alias } = detail;
  if (alias.args) return withAliasDefaults(cx, at, alias, value);
  const parameters = db.facts.aliasTypeParameters(alias.info);
  return parameters.length === 0
    ? alias
    : aliasType(db, alias.info, withDefaultArguments(db, parameters, []));
}

function bareSpecialForm(cx: Context, at: ast.Span, name: string): Form {
  const { db } = cx;
  switch (name) {
    case 'typing.Any':
      return ANY;
    case 'typing.Self':
      return selfTypeAt(cx, at);
    case 'typing.Never':
    case 'typing.NoReturn':
      return NEVER;
    case 'typing.LiteralString':
      return LITERAL_STRING;
    case 'typing.TypeAlias':
      return { kind: 'alias-marker' };
    case 'typing.TypeForm':
      return typeFormType(db, ANY);
    case 'typing.Callable':
    case 'collections.abc.Callable':
      reportMissingArguments(cx, at, 'Callable');
      return callableType(db, [gradualSignature(db, UNKNOWN)]);
    case 'ty_extensions.Unknown':
      return UNKNOWN;
    case 'ty_extensions.JustFloat':
      return knownInstance(db, 'builtins.float');
    case 'ty_extensions.JustComplex':
      return knownInstance(db, 'builtins.complex');
    case 'ty_extensions.AlwaysTruthy':
      return ALWAYS_TRUTHY;
    case 'ty_extensions.AlwaysFalsy':
      return ALWAYS_FALSY;
    case 'typing.Generic':
    case 'typing.Protocol':
    case 'typing.TypedDict':
      return invalidForm(cx, at, `\`${shortName(name)}\` is a base for classes, not a type`);
    default:
  }
  const qualifiers = QUALIFIER_FORMS.get(name);
  if (qualifiers !== undefined) return { kind: 'qualified', type: null, qualifiers };
  const className = aliasedClassName(name);
  if (className === null)
    return invalidForm(cx, at, `\`${shortName(name)}\` needs arguments in square brackets`);
  const cls = knownClassType(db, className);
  return cls ? instancesOfClass(db, cls) : UNKNOWN;
}

export function rejectValue(cx: Context, at: ast.Span, value: Type): Type {
  // It may stand for a class, as in `Union[self, other]` in a metaclass.
  if (value.kind === TypeKind.TypeVar) return UNKNOWN;
  if (value.kind === TypeKind.Module)
    return invalidForm(cx, at, 'A module is not a type', 'Name a class inside the module instead.');
  if (value.kind === TypeKind.Function) {
    const hint = value.info.known === 'builtins.callable' ? 'Use `collections.abc.Callable`.' : undefined;
    return invalidForm(cx, at, `Function \`${value.info.name}\` is not a type`, hint);
  }
  return invalidForm(
    cx,
    at,
    () => `A variable of type \`${display(cx.db, value)}\` is not allowed in a type`,
  );
}
