/** What is known of a `def` without evaluating its annotations. */
import { NONE } from '../../semantic/lists';
import { DefinitionKind, ScopeKind, type Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { internName } from '../../syntax/names';
import { IdKind } from '../../types/id-map';
import { TypeKind, type ClassInfo, type FunctionInfo, type Type } from '../../types/model';
import { defineQuery, defineTable } from '../../types/query';
import { isDottedName } from '../annotations';
import { silentContext } from '../context';
import { inferExpression } from '../expressions';
import { classOfScope } from '../generics';
import { mayBeFirstBinding, previousBindings } from '../places';
import type { Program } from '../program';

const functionInfos = defineTable<ast.FunctionDef, FunctionInfo>();

export function functionInfoOf(db: Program, scope: Scope, node: ast.FunctionDef): FunctionInfo {
  const table = functionInfos(db);
  let info = table.get(node);
  if (!info) {
    const { name } = node.name;
    const prefix = knownPrefix(db, scope);
    table.set(
      node,
      (info = {
        id: db.freshId(IdKind.Function),
        name,
        scope,
        node,
        known: prefix === null ? null : internName(`${prefix}.${name}`),
      }),
    );
  }
  return info;
}

function knownPrefix(db: Program, scope: Scope): string | null {
  const { isStandardLibrary, moduleName } = scope.file;
  if (!isStandardLibrary) return null;
  if (scope.kind === ScopeKind.Module) return moduleName === 'typing_extensions' ? 'typing' : moduleName;
  return classOfScope(db, scope)?.known ?? null;
}

/** The class whose body holds the `def`. */
export function owningClass(db: Program, info: FunctionInfo): ClassInfo | null {
  return classOfScope(db, info.scope);
}

function knownName(value: Type): string | null {
  if (value.kind === TypeKind.Function || value.kind === TypeKind.Class) return value.info.known;
  if (value.kind !== TypeKind.Union) return null;
  const [first, ...others] = value.members.map(knownName);
  return others.every((name) => name === first) ? first : null;
}

const decoratorNamesQuery = defineQuery<Program, FunctionInfo, readonly (string | null)[]>({
  compute(db, { node, scope }) {
    const cx = silentContext(db, scope);
    return node.decorators.map((decorator) => {
      const reference = decorator.kind === NodeKind.Call ? decorator.callee : decorator;
      const name = isDottedName(reference) ? knownName(inferExpression(cx, reference)) : null;
      if (name !== 'typing.deprecated' && name !== 'warnings.deprecated') return name;
      return decorator.kind === NodeKind.Call ? 'warnings.deprecated' : null;
    });
  },
  seed: (_db, { node }) => node.decorators.map(() => null),
  equal: (a, b) => a.every((name, index) => name === b[index]),
});

/** For each decorator, the known name of the function or class that it is or calls. */
export function decoratorNames(db: Program, info: FunctionInfo): readonly (string | null)[] {
  return info.node.decorators.length === 0 ? NONE : decoratorNamesQuery(db, info);
}

/** The known name of one of its decorators, such as `typing.final`, `abc.abstractmethod` or `builtins.property`. */
export function hasDecorator(db: Program, info: FunctionInfo, known: string): boolean {
  if (info.node.decorators.length === 0) return false;
  return decoratorNames(db, info).includes(known === 'typing.deprecated' ? 'warnings.deprecated' : known);
}

/** How the function binds; `__new__` and `__init_subclass__` need no decorator. */
export function methodKindOf(db: Program, info: FunctionInfo): 'instance' | 'class' | 'static' {
  for (const name of decoratorNames(db, info)) {
    if (name === 'builtins.staticmethod' || name === 'abc.abstractstaticmethod') return 'static';
    if (name === 'builtins.classmethod' || name === 'abc.abstractclassmethod') return 'class';
  }
  if (info.name === '__new__') return 'static';
  return info.name === '__init_subclass__' || info.name === '__class_getitem__' ? 'class' : 'instance';
}

function previousOverload(db: Program, { node, scope }: FunctionInfo): FunctionInfo | null {
  const definition = scope.file.index.definitionOf(node.name);
  if (!definition || scope.definitionsOf(node.name.name).length < 2 || mayBeFirstBinding(db, definition))
    return null;
  let latest: ast.FunctionDef | null = null;
  for (const { kind, owner } of previousBindings(db, definition))
    if (kind === DefinitionKind.Function && owner.start < node.start && owner.start > (latest?.start ?? -1))
      latest = owner;
  const previous = latest && functionInfoOf(db, scope, latest);
  return previous && hasDecorator(db, previous, 'typing.overload') ? previous : null;
}

/** The `@overload`s that lead up to this `def`, itself included if it is one. */
export const overloadsOf = defineQuery<Program, FunctionInfo, readonly FunctionInfo[]>({
  compute(db, info): readonly FunctionInfo[] {
    const own = hasDecorator(db, info, 'typing.overload') ? [info] : [];
    const previous = previousOverload(db, info);
    return previous ? overloadsOf(db, previous).concat(own) : own;
  },
  seed: () => [],
  equal: (a, b) => a.length === b.length,
});
