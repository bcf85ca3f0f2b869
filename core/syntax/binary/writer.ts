/**
 * A module as a stream of variable-length integers, with its names and other constants in two tables.
 * A node is its kind, its id and start as differences from the node before, its length, and its fields.
 * The body of a class or function is preceded by its size and counts from its owner, so a reader can leave
 * it for later. A size of zero stands for a body that skimming left out.
 */
import { type ClassDef, type FunctionDef, type Node, NodeKind, type StringPart } from '../ast';
import type { ParsedModule } from '../parsed-module';
import { writeFields } from './fields';

export type Constant = string | number | boolean | null;

/** Stands in place of a kind for an absent child. */
export const NO_NODE = 0x7f;

const MAX_INTEGER_BYTES = 5;

function indexIn<Key>(table: Map<Key, number>, key: Key): number {
  const known = table.get(key);
  if (known !== undefined) return known;
  table.set(key, table.size);
  return table.size - 1;
}

export class ModuleWriter {
  private bytes = new Uint8Array(1 << 12);
  private length = 0;
  private readonly names = new Map<string, number>();
  private readonly constants = new Map<Constant, number>();
  private lastId = 0;
  private lastStart = 0;

  write(module: ParsedModule): { tables: string; stream: Uint8Array } {
    const { root, nodeCount, problems, comments } = module;
    this.node(root);
    this.integer(nodeCount);
    this.list(problems, ({ start, end, message, since }) => {
      this.integer(start);
      this.integer(end);
      this.constant(message);
      this.constant(since);
    });
    this.list(comments, ({ start, end }) => {
      this.integer(start);
      this.integer(end);
    });
    this.list(module.importedModules, (name) => this.name(name));
    this.list(module.outerNameOffsets, (offset) => this.integer(offset));
    this.list(module.restrictedOffsets, (offset) => this.integer(offset));
    this.list(module.testOffsets, (offset) => this.integer(offset));
    const tables = JSON.stringify([[...this.names.keys()], [...this.constants.keys()]]);
    return { tables, stream: this.bytes.subarray(0, this.length) };
  }

  integer(value: number): void {
    if (this.length + MAX_INTEGER_BYTES > this.bytes.length) {
      const larger = new Uint8Array(this.bytes.length * 2);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    let rest = value >>> 0;
    for (; rest >= 0x80; rest >>>= 7) this.bytes[this.length++] = rest | 0x80;
    this.bytes[this.length++] = rest;
  }

  /** Folds the sign into the lowest bit, so that small negative numbers stay short. */
  private difference(value: number): void {
    this.integer((value << 1) ^ (value >> 31));
  }

  flag(value: boolean): void {
    this.integer(value ? 1 : 0);
  }

  name(value: string): void {
    this.integer(indexIn(this.names, value));
  }

  constant(value: Constant): void {
    this.integer(indexIn(this.constants, value));
  }

  list<Item>(items: readonly Item[], write: (item: Item) => void): void {
    this.integer(items.length);
    for (const item of items) write(item);
  }

  nodes(items: readonly Node[]): void {
    this.integer(items.length);
    for (const item of items) this.node(item);
  }

  parts(items: readonly StringPart[]): void {
    this.list(items, (part) => {
      this.flag(typeof part === 'string');
      if (typeof part === 'string') this.constant(part);
      else this.node(part);
    });
  }

  body({ id, start, unwatchedBody }: ClassDef | FunctionDef): void {
    const sizeAt = this.length;
    for (let byte = 0; byte < MAX_INTEGER_BYTES; byte++) this.integer(0);
    this.lastId = id;
    this.lastStart = start;
    this.nodes(unwatchedBody);
    this.lastId = id;
    this.lastStart = start;
    // The size is known only now, so it is padded to the room that was left for it.
    const size = this.length - sizeAt - MAX_INTEGER_BYTES;
    for (let byte = 0; byte < MAX_INTEGER_BYTES; byte++)
      this.bytes[sizeAt + byte] = ((size >>> (7 * byte)) & 0x7f) | (byte + 1 < MAX_INTEGER_BYTES ? 0x80 : 0);
  }

  node(node: Node | null): void {
    if (node === null) return this.integer(NO_NODE);
    const { kind, id, start, end } = node;
    this.integer(kind);
    this.difference(id - this.lastId);
    this.difference(start - this.lastStart);
    this.integer(end - start);
    this.lastId = id;
    this.lastStart = start;
    if (kind !== NodeKind.BinOp) return writeFields(this, kind, node);
    // A long sum is a deep tree, and here it takes one frame a level.
    this.node(node.left);
    this.constant(node.operator);
    this.node(node.right);
  }
}
