import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { countUpTo } from '../syntax/line-index';
import type { NameWatcher } from './file-watcher';
import { FlowNode, StepKind } from './flow-graph';
import { appended, NONE } from './lists';
import type { Definition, Scope, ScopeKind, ScopeNode, SourceFile } from './model';
import { Place } from './place';
import { placeKey } from './place-key';
import { methodsByAttribute } from './statements';

const START = { kind: StepKind.Start } as const;
/** Stands in until a scope has a place. It is never written. */
const NO_PLACES = new Map<string, Place>();

/** A scope with the tables that indexing fills. */
export class IndexedScope implements Scope {
  isGenerator = false;
  isIndexed = false;
  readonly parent: Scope | null;
  readonly start: FlowNode;
  end: FlowNode;
  starImports: FlowNode[] = NONE;
  typeCheckingBlocks: ast.Span[] = NONE;
  /** What this scope and those inside it assign through `global` and `nonlocal`. */
  outerWrites: Definition[] = NONE;
  /** Set once a module or class is indexed, so that the indexer's own lookups do not count. */
  watcher: NameWatcher | null = null;
  private assigners: ReadonlyMap<string, readonly ast.FunctionDef[]> | null = null;
  private places = NO_PLACES;
  private definedNames: string[] = NONE;
  /** The code from each offset on runs at the flow with the same index. */
  private markOffsets: number[] = NONE;
  private markFlows: FlowNode[] = NONE;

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
    this.watcher?.sawNameList();
    return this.definedNames;
  }

  definitionsOf(place: string): readonly Definition[] {
    return this.lookUp(place)?.definitions ?? NONE;
  }

  place(name: string): Place | null {
    return this.lookUp(name) ?? (this.starImports.length > 0 ? this.ensureName(name) : null);
  }

  memberPlace(node: ast.Expression): Place | null {
    let root = node;
    while (root.kind === NodeKind.Attribute || root.kind === NodeKind.Subscript) root = root.value;
    const name = placeKey(root);
    if (name === null) return null;
    return this.lookUp(name) ? this.ensurePlace(node) : null;
  }

  testedNames(): string[] {
    return [...this.places.values()].flatMap((place) =>
      place.conditions.length > 0 ? [place.root.key] : [],
    );
  }

  methodsAssigning(attribute: string): readonly ast.FunctionDef[] {
    if (this.node.kind !== NodeKind.ClassDef) return NONE;
    this.watcher?.sawName(attribute);
    return (this.assigners ??= methodsByAttribute(this.node)).get(attribute) ?? NONE;
  }

  inferAttribute<Result>(attribute: string, infer: () => Result): Result {
    return this.watcher ? this.watcher.attribute(attribute, infer) : infer();
  }

  flowAt(offset: number): FlowNode {
    const index = countUpTo(this.markOffsets, offset) - 1;
    return index < 0 ? this.start : this.markFlows[index];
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
    if (place.definitions.length === 0 && !place.base)
      this.definedNames = appended(this.definedNames, place.key);
    place.definitions = appended(place.definitions, definition);
  }

  addOuterWrite(definition: Definition): void {
    this.outerWrites = appended(this.outerWrites, definition);
  }

  addTypeCheckingBlock(span: ast.Span): void {
    this.typeCheckingBlocks = appended(this.typeCheckingBlocks, span);
  }

  /** Notes that the code from this offset on runs at `flow`. */
  mark(offset: number, flow: FlowNode): void {
    const { markOffsets, markFlows } = this;
    let index = markOffsets.length;
    // A conditional expression and a comprehension run in another order than they are written.
    while (index > 0 && markOffsets[index - 1] > offset) index--;
    if (index === markOffsets.length) {
      this.markOffsets = appended(markOffsets, offset);
      this.markFlows = appended(markFlows, flow);
    } else {
      markOffsets.splice(index, 0, offset);
      markFlows.splice(index, 0, flow);
    }
  }

  private lookUp(key: string): Place | undefined {
    const place = this.places.get(key);
    if (place === undefined) this.watcher?.sawName(key);
    else this.watcher?.sawPlace(place);
    return place;
  }

  private addPlace(key: string, base: Place | null): Place {
    const place = new Place(this, key, base);
    if (this.places === NO_PLACES) this.places = new Map();
    this.places.set(key, place);
    return place;
  }
}
