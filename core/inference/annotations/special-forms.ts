/** The names of `typing` and `ty_extensions` whose meaning no stub can spell. */
import { DefinitionKind, ScopeKind, type Definition } from '../../semantic/model';
import { specialForm } from '../../types/create';
import { TypeKind, type Type } from '../../types/model';
import type { Program } from '../program';

/** The capitalised aliases of standard collections, with the classes that they stand for. */
export const COLLECTION_ALIASES: ReadonlyMap<string, string> = new Map([
  ['typing.List', 'builtins.list'],
  ['typing.Dict', 'builtins.dict'],
  ['typing.Set', 'builtins.set'],
  ['typing.FrozenSet', 'builtins.frozenset'],
  ['typing.DefaultDict', 'collections.defaultdict'],
  ['typing.OrderedDict', 'collections.OrderedDict'],
  ['typing.Counter', 'collections.Counter'],
  ['typing.Deque', 'collections.deque'],
  ['typing.ChainMap', 'collections.ChainMap'],
]);

// prettier-ignore
const TYPING_FORMS = [
  'Annotated', 'Any', 'Callable', 'ClassVar', 'Concatenate', 'Final', 'Generic', 'Literal',
  'LiteralString', 'Never', 'NoReturn', 'NotRequired', 'Optional', 'Protocol', 'ReadOnly', 'Required',
  'Self', 'Tuple', 'Type', 'TypeAlias', 'TypedDict', 'TypeForm', 'TypeGuard', 'TypeIs', 'Union', 'Unpack',
];
const EXTENSION_FORMS = [
  'AlwaysFalsy',
  'AlwaysTruthy',
  'Bottom',
  'Intersection',
  'JustComplex',
  'JustFloat',
  'Not',
  'Top',
  'Unknown',
];

const SPECIAL_FORMS: ReadonlySet<string> = new Set([
  ...COLLECTION_ALIASES.keys(),
  ...TYPING_FORMS.map((name) => `typing.${name}`),
  ...EXTENSION_FORMS.map((name) => `ty_extensions.${name}`),
]);

/** The special form that a definition in `typing` or `ty_extensions` stands for, if any. */
export function specialFormOf(db: Program, definition: Definition): Type | null {
  const { scope, kind } = definition;
  if (scope.kind !== ScopeKind.Module || kind === DefinitionKind.ImportFrom) return null;
  const { moduleName } = scope.file;
  const name = `${moduleName === 'typing_extensions' ? 'typing' : moduleName}.${definition.place}`;
  if (name === 'typing._AbcCallable') return specialForm(db, 'collections.abc.Callable');
  return SPECIAL_FORMS.has(name) ? specialForm(db, name) : null;
}

export function isSpecialForm(value: Type, name: string): boolean {
  return value.kind === TypeKind.SpecialForm && value.name === name;
}

/** `Optional` for `typing.Optional`. */
export function shortName(qualifiedName: string): string {
  return qualifiedName.slice(qualifiedName.lastIndexOf('.') + 1);
}

/** The class that a bare `List`, `Tuple` or `Type` stands for. */
export function aliasedClassName(formName: string): string | null {
  if (formName === 'typing.Tuple') return 'builtins.tuple';
  if (formName === 'typing.Type') return 'builtins.type';
  return COLLECTION_ALIASES.get(formName) ?? null;
}

export function isCallableForm(name: string): boolean {
  return name === 'typing.Callable' || name === 'collections.abc.Callable';
}
