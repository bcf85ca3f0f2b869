/**
 * Turns each look into a file into a read of one of its parts. A part has a dotted name, which an edit
 * elsewhere in the file leaves as it is:
 *
 *     class Cart:               # the name `.Cart`
 *         def clear(self):      # the name `.Cart.clear`
 *             def inner(): ...  # in the body `.Cart.clear`, like all that a function holds
 */
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import type { BodyOwner, BodyWatcher } from '../syntax/bodies';
import type { Place } from './place';
import { newLeaf, Part, type Recorder, type Trace } from './reads';
import { innerBlocks } from './statements';

/** Watches the names of a module, or of a class that no function holds. */
export class NameWatcher {
  private readonly leaves = new Map<string, Trace>();
  private attributes: Map<string, Trace> | null = null;
  private nameList: Trace | null = null;
  private readonly prefix: string;

  constructor(
    private readonly reads: Recorder,
    private readonly path: string,
    private readonly scopeName: string,
  ) {
    this.prefix = `${Part.Name}${scopeName}.`;
  }

  /** Takes a place, of which only the name at the start counts. */
  sawName(place: string): void {
    this.reads.note(this.leaves.get(place) ?? this.addLeaf(place));
  }

  /** The same for a place that the scope has, which keeps its own read. */
  sawPlace(place: Place): void {
    const { root } = place;
    this.reads.note((root.read ??= this.leafOf(root.key)));
  }

  sawNameList(): void {
    this.reads.note((this.nameList ??= newLeaf(this.path, Part.NameList + this.scopeName)));
  }

  /** Runs `infer`, which must give nothing but the type and presence of an attribute that methods assign. */
  attribute<Result>(name: string, infer: () => Result): Result {
    const { reads, path, scopeName } = this;
    const outer = reads.open();
    const result = infer();
    const attributes = (this.attributes ??= new Map<string, Trace>());
    let leaf = attributes.get(name);
    if (leaf === undefined) {
      leaf = newLeaf(
        path,
        `${Part.Attribute}${scopeName}.${name}`,
        reads.leaf(path, Part.Outline + scopeName),
      );
      attributes.set(name, leaf);
    }
    reads.closeAttribute(outer, leaf);
    return result;
  }

  private addLeaf(place: string): Trace {
    const leaf = this.leafOf(place.includes('.') || place.includes('[') ? place.split(/[.[]/, 1)[0] : place);
    this.leaves.set(place, leaf);
    return leaf;
  }

  private leafOf(name: string): Trace {
    return newLeaf(this.path, this.prefix + name);
  }
}

/** A node's dotted name, or that of the outermost function around it. */
interface Address {
  readonly name: string;
  readonly isInFunction: boolean;
  /** What reading the node's body reads. */
  readonly body: Trace;
  traits: Trace | null;
}

export class FileWatcher implements BodyWatcher {
  private readonly addresses = new Map<BodyOwner, Address>();

  constructor(
    readonly reads: Recorder,
    private readonly path: string,
    private readonly root: ast.Module,
  ) {}

  sawBody(node: BodyOwner): void {
    this.reads.note(this.addressOf(node).body);
  }

  sawTraits(node: ast.FunctionDef): void {
    const address = this.addressOf(node);
    address.traits ??= address.isInFunction ? address.body : newLeaf(this.path, Part.Traits + address.name);
    this.reads.note(address.traits);
  }

  sawScan(label: string): void {
    this.reads.note(this.reads.leaf(this.path, Part.Scan + label));
  }

  sawImports(): void {
    this.reads.note(this.reads.leaf(this.path, Part.Imports));
  }

  /** Null inside a function, whose whole body was read on the way there. */
  namesOf(node: ast.Module | ast.ClassDef): NameWatcher | null {
    const { name, isInFunction } = this.addressOf(node);
    return isInFunction ? null : new NameWatcher(this.reads, this.path, name);
  }

  private addressOf(node: BodyOwner): Address {
    let address = this.addresses.get(node);
    if (address === undefined) this.addresses.set(node, (address = this.locate(node)));
    return address;
  }

  private locate(node: BodyOwner): Address {
    const { reads, path } = this;
    let name = '';
    for (let outer: BodyOwner = this.root; outer !== node;) {
      const inner = definitionAround(outer.unwatchedBody, node);
      if (inner === null)
        return { name, isInFunction: true, body: reads.leaf(path, Part.Whole), traits: null };
      const innerName = `${name}.${inner.name.name}`;
      if (inner.kind === NodeKind.FunctionDef) {
        const body = reads.leaf(path, Part.Body + innerName, reads.leaf(path, Part.Outline + name));
        return { name: innerName, isInFunction: inner !== node, body, traits: null };
      }
      name = innerName;
      outer = inner;
    }
    return { name, isInFunction: false, body: reads.leaf(path, Part.Outline + name), traits: null };
  }
}

/** The function or class of a block's own scope that is `node`, or holds it. */
function definitionAround(block: ast.Block, node: ast.Span): ast.FunctionDef | ast.ClassDef | null {
  let low = 0;
  for (let high = block.length; low < high;) {
    const middle = (low + high) >> 1;
    if (block[middle].end <= node.start) low = middle + 1;
    else high = middle;
  }
  const statement = block.at(low);
  if (statement === undefined || statement.start > node.start) return null;
  if (statement.kind === NodeKind.FunctionDef || statement.kind === NodeKind.ClassDef) return statement;
  for (const inner of innerBlocks(statement)) {
    const found = definitionAround(inner, node);
    if (found) return found;
  }
  return null;
}
