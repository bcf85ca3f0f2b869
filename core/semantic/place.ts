import { DETACHED_ID } from '../syntax/ast';
import { StepKind, type FlowNode } from './flow-graph';
import { History, inOrder } from './history';
import { NONE } from './lists';
import { DefinitionKind, type Definition, type Scope } from './model';
import type { Trace } from './reads';

/** Where a name lives, as far as one scope's own code says. */
export enum Residence {
  /** The scope only reads it. */
  Free,
  Local,
  Global,
  Nonlocal,
  /** The target of an assignment expression in a comprehension. */
  Enclosing,
}

let placeCount = 0;

/** All that one scope does with a name or a path. Its histories are valid once the scope is indexed. */
export class Place {
  readonly id = placeCount++;
  residence = Residence.Free;
  definitions: Definition[] = NONE;
  /** The steps that bind or delete exactly this place. */
  writes: FlowNode[] = NONE;
  conditions: FlowNode[] = NONE;
  declarationSteps: FlowNode[] = NONE;
  hasNestedWrites = false;
  /** The read of its name, once a watched scope has been asked for it. */
  read: Trace | null = null;
  private valueHistory: History | null = null;
  private declarationHistory: History | null = null;

  constructor(
    readonly scope: Scope,
    readonly key: string,
    /** `x` for `x.y`. Assigning to it voids what is known about this place. */
    readonly base: Place | null,
  ) {}

  /** The name at the start of the path. */
  get root(): Place {
    return this.base?.root ?? this;
  }

  get values(): History {
    return (this.valueHistory ??= new History(this, this.allWrites(), this.conditions, true));
  }

  get declarations(): History {
    return (this.declarationHistory ??= new History(
      this,
      this.withStarImports(this.declarationSteps),
      NONE,
      false,
    ));
  }

  /** The assignments of nested scopes, made through `global` or `nonlocal`, that are set up before `point`. */
  nestedWritesBefore(point: FlowNode | null): readonly Definition[] {
    if (!this.hasNestedWrites) return [];
    return this.writes.flatMap(({ step, order }) =>
      step.kind === StepKind.NestedWrites && (!point || order <= point.order) ? step.definitions : [],
    );
  }

  private allWrites(): readonly FlowNode[] {
    if (!this.base) return this.withStarImports(this.writes);
    const all = [...this.writes, ...this.scope.starImports];
    for (let base: Place | null = this.base; base; base = base.base) {
      for (const write of base.writes) if (write.step.kind !== StepKind.NestedWrites) all.push(write);
    }
    return inOrder(all);
  }

  private withStarImports(steps: readonly FlowNode[]): readonly FlowNode[] {
    const { starImports } = this.scope;
    return starImports.length === 0 || this.base ? steps : inOrder([...steps, ...starImports]);
  }
}

let definitionCount = 0;

export function freshDefinitionId(): number {
  return definitionCount++;
}

/** The definition gives its place a value. In a stub, `x: int` counts as one. */
export function isBinding(definition: Definition): boolean {
  return (
    definition.kind !== DefinitionKind.AnnotatedAssignment ||
    definition.owner.value !== null ||
    definition.scope.file.isStub
  );
}

/** The `a` that `from .a import b` binds in a package's `__init__`; nobody wrote its alias. */
export function isSubmoduleBinding(definition: Definition): boolean {
  return definition.kind === DefinitionKind.ImportFrom && definition.target.id === DETACHED_ID;
}

/** The definition bounds the type of later bindings. An import does not: it only binds. */
export function isDeclaration(definition: Definition): boolean {
  switch (definition.kind) {
    case DefinitionKind.Function:
    case DefinitionKind.Class:
    case DefinitionKind.TypeAlias:
    case DefinitionKind.TypeParameter:
    case DefinitionKind.AnnotatedAssignment:
      return true;
    case DefinitionKind.Parameter:
      return definition.owner.annotation !== null;
    default:
      return false;
  }
}
