import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { FlowNode, lastAtMost, StepKind } from './flow-graph';
import type { Definition, Scope, ScopeKind, ScopeNode, SourceFile } from './model';
import { Place } from './place';
import { placeKey } from './place-key';

interface Mark {
  readonly offset: number;
  readonly flow: FlowNode;
}

const START = { kind: StepKind.Start } as const;
const offsetOf = (mark: Mark): number => mark.offset;

/** A scope with the tables that indexing fills. */
export class IndexedScope implements Scope {
  isGenerator = false;
  isIndexed = false;
  readonly parent: Scope | null;
  readonly start: FlowNode;
  end: FlowNode;
  readonly starImports: FlowNode[] = [];
  readonly typeCheckingBlocks: ast.Span[] = [];
  /** What this scope and those inside it assign through `global` and `nonlocal`. */
  readonly outerWrites: Definition[] = [];
  private readonly places = new Map<string, Place>();
  private readonly definedNames: string[] = [];
  private readonly marks: Mark[] = [];

  constructor(
    readonly kind: ScopeKind,
    readonly node: ScopeNode,
    readonly file: SourceFile,
    readonly entry: FlowNode | null,
  ) {
    this.parent = entry?.scope ?? null;
    this.start = new FlowNode(START, this, 0, null, null);
    this.end = this.start;
  }

  names(): readonly string[] {
    return this.definedNames;
  }

  definitionsOf(place: string): readonly Definition[] {
    return this.places.get(place)?.definitions ?? [];
  }

  place(name: string): Place | null {
    return this.places.get(name) ?? (this.starImports.length > 0 ? this.ensureName(name) : null);
  }

  memberPlace(node: ast.Expression): Place | null {
    let root = node;
    while (root.kind === NodeKind.Attribute || root.kind === NodeKind.Subscript) root = root.value;
    const name = placeKey(root);
    return name !== null && this.places.has(name) ? this.ensurePlace(node) : null;
  }

  flowAt(offset: number): FlowNode {
    const index = lastAtMost(this.marks, offset, offsetOf);
    return index < 0 ? this.start : this.marks[index].flow;
  }

  ensureName(name: string): Place {
    return this.places.get(name) ?? this.addPlace(name, null);
  }

  /** Null when the expression names no place. */
  ensurePlace(node: ast.Expression): Place | null {
    const key = placeKey(node);
    if (key === null) return null;
    const isMember = node.kind === NodeKind.Attribute || node.kind === NodeKind.Subscript;
    return this.places.get(key) ?? this.addPlace(key, isMember ? this.ensurePlace(node.value) : null);
  }

  addDefinition(place: Place, definition: Definition): void {
    if (place.definitions.length === 0 && !place.base) this.definedNames.push(place.key);
    place.definitions.push(definition);
  }

  /** Notes that the code from this offset on runs at `flow`. */
  mark(offset: number, flow: FlowNode): void {
    const { marks } = this;
    let index = marks.length;
    // A conditional expression and a comprehension run in another order than they are written.
    while (index > 0 && marks[index - 1].offset > offset) index--;
    if (index === marks.length) marks.push({ offset, flow });
    else marks.splice(index, 0, { offset, flow });
  }

  private addPlace(key: string, base: Place | null): Place {
    const place = new Place(this, key, base);
    this.places.set(key, place);
    return place;
  }
}
