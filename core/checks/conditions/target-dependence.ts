/**
 * A condition that is fixed for the checked Python version or platform is not fixed for the others:
 *
 *     NEWLINE = "\r\n" if sys.platform == "win32" else "\n"
 *     if NEWLINE == "\n": ...
 */
import { silentContext } from '../../inference/context';
import { typeOfExpression } from '../../inference/expressions';
import { definitionsOfName } from '../../inference/places';
import type { Program } from '../../inference/program';
import { StepKind, type FlowNode } from '../../semantic/flow-graph';
import { DefinitionKind, type Definition, type Scope } from '../../semantic/model';
import { Access, NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { forEachChild } from '../../syntax/walk';
import { unionMembers } from '../../types/unions';
import { importedDefinitions, memberDefinitions } from '../navigation';

const TARGET_CONSTANTS: ReadonlySet<string> = new Set(['sys.version_info', 'sys.platform', 'os.name']);

/** A value that is this many definitions away from the target is taken not to depend on it. */
const MAX_DEFINITIONS = 200;

function assignedValue({ kind, owner }: Definition): ast.Expression | null {
  switch (kind) {
    case DefinitionKind.Assignment:
    case DefinitionKind.AnnotatedAssignment:
    case DefinitionKind.AugmentedAssignment:
    case DefinitionKind.Named:
      return owner.value;
    case DefinitionKind.For:
    case DefinitionKind.Comprehension:
      return owner.iterable;
    case DefinitionKind.Pattern:
      return owner.subject;
    default:
      return null;
  }
}

class Search {
  private readonly definitions = new Set<Definition>();
  private readonly points = new Set<FlowNode>();

  constructor(private readonly db: Program) {}

  inExpression(scope: Scope, node: ast.Node): boolean {
    const { db } = this;
    if (node.kind === NodeKind.Name) {
      if (node.name === 'TYPE_CHECKING') return true;
      return node.access === Access.Load && this.inAny(definitionsOfName(silentContext(db, scope), node));
    }
    if (node.kind === NodeKind.Attribute) {
      const { name } = node.attribute;
      const owners = unionMembers(db, typeOfExpression(db, scope, node.value));
      if (name === 'TYPE_CHECKING' || owners.some((owner) => this.inAny(memberDefinitions(db, owner, name))))
        return true;
    }
    if (node.kind === NodeKind.Lambda) return false;
    if ('generators' in node) return this.inExpression(scope, node.generators[0].iterable);
    let found = false;
    forEachChild(node, (child) => (found ||= this.inExpression(scope, child)));
    return found;
  }

  private inAny(definitions: readonly Definition[]): boolean {
    return definitions.some((definition) => this.inDefinition(definition));
  }

  private inDefinition(definition: Definition): boolean {
    const { scope, kind, place, flow } = definition;
    if (scope.file.isStandardLibrary && TARGET_CONSTANTS.has(`${scope.file.moduleName}.${place}`))
      return true;
    if (this.definitions.has(definition) || this.definitions.size >= MAX_DEFINITIONS) return false;
    this.definitions.add(definition);
    if (kind === DefinitionKind.ImportFrom && this.inAny(importedDefinitions(this.db, definition)))
      return true;
    const value = assignedValue(definition);
    const isImport = kind === DefinitionKind.Import || kind === DefinitionKind.ImportFrom;
    if (value && this.inExpression(scope, value)) return true;
    return (value !== null || isImport) && !scope.file.isStandardLibrary && this.inTestsBefore(flow);
  }

  /** The tests that decide whether a point is reached. */
  private inTestsBefore(point: FlowNode): boolean {
    for (let node: FlowNode | null = point; node && !this.points.has(node); node = node.dominator) {
      this.points.add(node);
      if (node.step.kind !== StepKind.Condition) continue;
      const { predicate } = node.step;
      if (
        this.inExpression(
          predicate.scope,
          predicate.kind === 'test' ? predicate.test : predicate.match.subject,
        )
      )
        return true;
    }
    return false;
  }
}

/** Whether a value derives from the Python version, the platform or `TYPE_CHECKING`, also in other modules. */
export function dependsOnTarget(db: Program, scope: Scope, node: ast.Expression): boolean {
  return new Search(db).inExpression(scope, node);
}
