/** Where a file's types are `Unknown`, so that no mistake there can be found, and what makes them so. */
import { bindingType } from '../../inference/definitions';
import { typeOfExpression } from '../../inference/expressions';
import type { Program } from '../../inference/program';
import { type Definition, DefinitionKind, type Scope, type SourceFile } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { forEachChild, nodesAt } from '../../syntax/walk';
import { type Type, TypeKind } from '../../types/model';
import { unionMembers } from '../../types/unions';
import { scopeAt } from '../navigation';
import type { Cause } from './causes';
import { assignedValue, definitionsOf, describeDefinition, isExpression, MAX_HOPS, scopeName } from './site';

export interface FileCoverage {
  readonly expressions: number;
  readonly unknown: readonly (ast.Span & { readonly cause: Cause | null })[];
}

export type Observations = readonly (ast.Span & { readonly type: Type })[];

/** `Any` was asked for, so it does not count. With `Unknown | None`, mistakes on the unknown part are missed all the same. */
function isUnknown(db: Program, type: Type): boolean {
  return unionMembers(db, type).some((member) => {
    const parts = member.kind === TypeKind.Intersection ? member.positive : [member];
    return parts.length > 0 && parts.every((part) => part.kind === TypeKind.Dynamic && part.flavor !== 'Any');
  });
}

class Blamer {
  private readonly known = new Map<Definition, Cause | null>();

  constructor(private readonly db: Program) {}

  ofValue(scope: Scope, node: ast.Expression, hops = 0): Cause | null {
    const { db } = this;
    const inner =
      node.kind === NodeKind.Call
        ? node.callee
        : 'value' in node && typeof node.value === 'object'
          ? node.value
          : null;
    if (inner && isUnknown(db, typeOfExpression(db, scope, inner))) return this.ofValue(scope, inner, hops);
    if (node.kind === NodeKind.Call)
      return this.first(
        definitionsOf(db, scope, node.callee).filter(({ kind }) => kind === DefinitionKind.Function),
        hops,
      );
    if (node.kind === NodeKind.Name || node.kind === NodeKind.Attribute)
      return this.first(definitionsOf(db, scope, node), hops);
    let cause: Cause | null = null;
    if (!('generators' in node) && node.kind !== NodeKind.Lambda)
      forEachChild(node, (child) => {
        if (!cause && isExpression(child) && isUnknown(db, typeOfExpression(db, scope, child)))
          cause = this.ofValue(scope, child, hops);
      });
    return cause;
  }

  /** The cause behind the first of them that has one. */
  first(definitions: readonly Definition[], hops: number): Cause | null {
    for (const definition of hops < MAX_HOPS ? definitions : []) {
      if (!this.known.has(definition)) {
        this.known.set(definition, null);
        this.known.set(definition, this.ofDefinition(definition, hops + 1));
      }
      const cause = this.known.get(definition);
      if (cause) return cause;
    }
    return null;
  }

  private ofDefinition(definition: Definition, hops: number): Cause | null {
    const { db } = this;
    const { scope, kind, owner } = definition;
    const unannotated = (name: string, { start, end }: ast.Span): Cause => ({
      label: `${name}, which lacks annotations`,
      at: { path: scope.file.path, start, end },
    });
    if (kind === DefinitionKind.Function)
      return owner.returns ? null : unannotated(describeDefinition(definition), owner.name);
    if (kind === DefinitionKind.Parameter)
      return owner.annotation || scope.node.kind !== NodeKind.FunctionDef
        ? null
        : unannotated(`\`${scopeName(scope)}\``, scope.node.name);
    if (!isUnknown(db, bindingType(db, definition))) return null;
    if (kind === DefinitionKind.Import || kind === DefinitionKind.ImportFrom) {
      const module =
        kind === DefinitionKind.Import
          ? definition.target.name.name
          : owner.level === 0
            ? owner.module?.name
            : null;
      const isAbsent = module && db.host.resolver.resolve(module, scope.file.path) === null;
      return isAbsent ? { label: `the unresolved module \`${module.split('.')[0]}\``, at: null } : null;
    }
    const value = kind === DefinitionKind.For ? owner.iterable : assignedValue(definition);
    return value && this.ofValue(scope, value, hops);
  }
}

/** `observed` has the type of each expression as the check of the file saw it. */
export function coverageOf(db: Program, file: SourceFile, observed: Observations): FileCoverage {
  const last = new Map(observed.map((each) => [`${each.start} ${each.end}`, each]));
  const blamer = new Blamer(db);
  const unknown = [...last.values()]
    .filter(({ type }) => isUnknown(db, type))
    .map(({ start, end }) => {
      const path = nodesAt(file.parsed.root, start);
      const node = path.findLast((each) => each.start === start && each.end === end);
      const defined = node && file.index.definitionOf(node);
      const cause = defined
        ? blamer.first([defined], 0)
        : isExpression(node)
          ? blamer.ofValue(scopeAt(file, path, start), node)
          : null;
      return { start, end, cause };
    });
  return { expressions: last.size, unknown };
}
