/** From a name in the source to where it is defined. */
import type { Location } from '../diagnostics/finding';
import { silentContext } from '../inference/context';
import { bindingType } from '../inference/definitions';
import { typeOfExpression } from '../inference/expressions';
import { definitionsOfName, sourceModuleOf } from '../inference/places';
import type { Program } from '../inference/program';
import { sourcesFirst } from '../libraries/overlays';
import { causeOfMember } from '../libraries/registry';
import {
  DefinitionKind,
  type Definition,
  type Scope,
  type SourceFile,
  type ImportFromDefinition,
} from '../semantic/model';
import { Access, NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { nodesAt } from '../syntax/walk';
import { TypeKind, type ClassInfo, type Type } from '../types/model';
import { unionMembers } from '../types/unions';
import { instanceTypeOf, nominalClassOf, upperBoundOf } from '../types/views';
import { lineageOf } from '../inference/classes';

/** Chains of re-exports are followed this far. */
const MAX_IMPORT_HOPS = 12;

export function definitionsAt(db: Program, file: SourceFile, offset: number): Location[] {
  const path = nodesAt(file.parsed.root, offset);
  const scope = scopeAt(file, path, offset);
  const node = path.findLast(({ kind }) => kind !== NodeKind.Identifier);
  if (node?.kind === NodeKind.Attribute) {
    const owners = unionMembers(db, typeOfExpression(db, scope, node.value));
    return owners
      .flatMap((owner) => memberDefinitions(db, owner, node.attribute.name))
      .flatMap((each) => locate(db, each, 0));
  }
  if (node?.kind === NodeKind.Name && node.access === Access.Load) {
    return definitionsOfName(silentContext(db, scope), node).flatMap((each) => locate(db, each, 0));
  }
  const definition = node?.kind === NodeKind.Alias ? file.index.definitionOf(node) : null;
  return definition ? locate(db, definition, 0) : [];
}

export function scopeAt({ index }: SourceFile, path: readonly ast.Node[], offset: number): Scope {
  const within = (span: ast.Span): boolean => span.start <= offset && offset <= span.end;
  let scope = index.moduleScope;
  for (const node of path) {
    if (node.kind === NodeKind.FunctionDef || node.kind === NodeKind.ClassDef) {
      if (offset >= (node.body[0]?.start ?? node.end)) scope = index.scopeOf(node);
      else if (offset >= node.name.end) scope = index.typeParameterScopeOf(node) ?? scope;
    } else if (node.kind === NodeKind.Lambda || node.kind === NodeKind.TypeAlias) {
      if (within(node.kind === NodeKind.Lambda ? node.body : node.value)) scope = index.scopeOf(node);
    } else if ('generators' in node && !within(node.generators[0].iterable)) {
      scope = index.scopeOf(node);
    }
  }
  return scope;
}

function moduleDefinitions(db: Program, path: string | null, name: string): readonly Definition[] {
  return (path === null ? null : db.file(path))?.index.moduleScope.definitionsOf(name) ?? [];
}

export function memberDefinitions(db: Program, owner: Type, name: string): readonly Definition[] {
  if (owner.kind === TypeKind.Module) return moduleDefinitions(db, owner.module.path, name);
  if (owner.kind === TypeKind.TypeVar) return memberDefinitions(db, upperBoundOf(db, owner), name);
  if (owner.kind === TypeKind.Intersection)
    return owner.positive.flatMap((part) => memberDefinitions(db, part, name));
  const instance = instanceTypeOf(db, owner) ?? owner;
  const cls = nominalClassOf(db, instance.kind === TypeKind.TypeVar ? upperBoundOf(db, instance) : instance);
  const cause = cls && causeOfMember(db, cls.info, name);
  if (cause) return [cause];
  for (const info of cls ? sourcesFirst(lineageOf(db, cls.info)) : []) {
    const found = ownDefinitions(info, name);
    if (found.length > 0) return found;
  }
  return [];
}

/** In the class's body, or else through the first parameter of its methods. */
function ownDefinitions({ node, scope }: ClassInfo, name: string): readonly Definition[] {
  if (node.kind !== NodeKind.ClassDef) return [];
  const { index } = scope.file;
  const inBody = index.scopeOf(node).definitionsOf(name);
  if (inBody.length > 0) return inBody;
  return node.body.flatMap((method) =>
    method.kind === NodeKind.FunctionDef && method.parameters.length > 0
      ? index.scopeOf(method).definitionsOf(`${method.parameters[0].name.name}.${name}`)
      : [],
  );
}

/** The definitions that `from module import name` names, in that module. */
export function importedDefinitions(
  db: Program,
  { scope, owner, target, place }: ImportFromDefinition,
): readonly Definition[] {
  const imported = target.name.name === '*' ? place : target.name.name;
  return moduleDefinitions(db, sourceModuleOf(db, scope.file, owner)?.path ?? null, imported);
}

/** Looks through imports to what they bring in. */
function locate(db: Program, definition: Definition, hops: number): Location[] {
  const { file } = definition.scope;
  if (
    hops < MAX_IMPORT_HOPS &&
    (definition.kind === DefinitionKind.Import || definition.kind === DefinitionKind.ImportFrom)
  ) {
    const type = bindingType(db, definition);
    if (type.kind === TypeKind.Module && type.module.path !== null)
      return [{ path: type.module.path, start: 0, end: 0 }];
    if (definition.kind === DefinitionKind.ImportFrom) {
      const sources = importedDefinitions(db, definition);
      if (sources.length > 0) return sources.flatMap((source) => locate(db, source, hops + 1));
    }
  }
  return [{ path: file.path, start: definition.target.start, end: definition.target.end }];
}
