/**
 * A module as a stream of variable-length integers, with its names and other constants in two tables.
 * A node is its kind, its id and start as differences from the node before, its length, and its fields.
 * The body of a class or function is preceded by its size and counts from its owner, so a reader can leave
 * it for later. A size of zero stands for a body that skimming left out.
 */
import {
  type BinOp,
  type ClassDef,
  type FunctionDef,
  type Identifier,
  type Name,
  type Node,
  NodeKind,
  type StringPart,
} from '../ast';
import type { ParsedModule } from '../parsed-module';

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

  private integer(value: number): void {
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

  private flag(value: boolean): void {
    this.integer(value ? 1 : 0);
  }

  private name(value: string): void {
    this.integer(indexIn(this.names, value));
  }

  private constant(value: Constant): void {
    this.integer(indexIn(this.constants, value));
  }

  private list<Item>(items: readonly Item[], write: (item: Item) => void): void {
    this.integer(items.length);
    for (const item of items) write(item);
  }

  private nodes(items: readonly Node[]): void {
    this.integer(items.length);
    for (const item of items) this.node(item);
  }

  private parts(items: readonly StringPart[]): void {
    this.list(items, (part) => {
      this.flag(typeof part === 'string');
      if (typeof part === 'string') this.constant(part);
      else this.node(part);
    });
  }

  private body({ id, start, unwatchedBody }: ClassDef | FunctionDef): void {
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

  private node(node: Node | null): void {
    if (node === null) return this.integer(NO_NODE);
    const { kind, id, start, end } = node;
    this.integer(kind);
    this.difference(id - this.lastId);
    this.difference(start - this.lastStart);
    this.integer(end - start);
    this.lastId = id;
    this.lastStart = start;
    // Names are half of all nodes, and V8 optimises this sooner without the other kinds.
    switch (kind) {
      case NodeKind.Identifier:
        return this.name(node.name);
      case NodeKind.Name:
        this.name(node.name);
        return this.integer(node.access);
      case NodeKind.BinOp:
        // A long sum is a deep tree, and here it takes one frame a level.
        this.node(node.left);
        this.constant(node.operator);
        return this.node(node.right);
      default:
        return this.fields(node);
    }
  }

  private fields(node: Exclude<Node, Identifier | Name | BinOp>): void {
    switch (node.kind) {
      case NodeKind.Module:
        return this.nodes(node.unwatchedBody);
      case NodeKind.FunctionDef:
        this.node(node.name);
        this.flag(node.isAsync);
        this.nodes(node.decorators);
        this.nodes(node.typeParameters);
        this.nodes(node.parameters);
        this.node(node.returns);
        return node.isSkipped ? this.integer(0) : this.body(node);
      case NodeKind.ClassDef:
        this.node(node.name);
        this.nodes(node.decorators);
        this.nodes(node.typeParameters);
        this.nodes(node.bases);
        this.nodes(node.keywords);
        return this.body(node);
      case NodeKind.Return:
      case NodeKind.Yield:
        return this.node(node.value);
      case NodeKind.Delete:
        return this.nodes(node.targets);
      case NodeKind.Assign:
        this.nodes(node.targets);
        return this.node(node.value);
      case NodeKind.TypeAlias:
        this.node(node.name);
        this.nodes(node.typeParameters);
        return this.node(node.value);
      case NodeKind.AugAssign:
        this.node(node.target);
        this.constant(node.operator);
        return this.node(node.value);
      case NodeKind.AnnAssign:
        this.node(node.target);
        this.node(node.annotation);
        return this.node(node.value);
      case NodeKind.For:
        this.flag(node.isAsync);
        this.node(node.target);
        this.node(node.iterable);
        this.nodes(node.body);
        return this.nodes(node.orElse);
      case NodeKind.While:
        this.node(node.test);
        this.nodes(node.body);
        return this.nodes(node.orElse);
      case NodeKind.If:
        this.list(node.branches, ({ test, body }) => {
          this.node(test);
          this.nodes(body);
        });
        return this.nodes(node.orElse);
      case NodeKind.With:
        this.flag(node.isAsync);
        this.nodes(node.items);
        return this.nodes(node.body);
      case NodeKind.Match:
        this.node(node.subject);
        return this.nodes(node.cases);
      case NodeKind.Raise:
        this.node(node.exception);
        return this.node(node.cause);
      case NodeKind.Try:
        this.nodes(node.body);
        this.nodes(node.handlers);
        this.nodes(node.orElse);
        return this.nodes(node.finalBody);
      case NodeKind.Assert:
        this.node(node.test);
        return this.node(node.message);
      case NodeKind.Import:
        this.flag(node.isLazy);
        return this.nodes(node.names);
      case NodeKind.Global:
      case NodeKind.Nonlocal:
        return this.nodes(node.names);
      case NodeKind.ImportFrom:
        this.flag(node.isLazy);
        this.integer(node.level);
        this.node(node.module);
        return this.nodes(node.names);
      case NodeKind.ExpressionStatement:
      case NodeKind.Await:
      case NodeKind.YieldFrom:
      case NodeKind.MatchValue:
        return this.node(node.value);
      case NodeKind.Pass:
      case NodeKind.Break:
      case NodeKind.Continue:
      case NodeKind.None:
      case NodeKind.Ellipsis:
      case NodeKind.Invalid:
        return;
      case NodeKind.BoolOp:
        this.constant(node.operator);
        return this.nodes(node.values);
      case NodeKind.Named:
        this.node(node.target);
        return this.node(node.value);
      case NodeKind.UnaryOp:
        this.constant(node.operator);
        return this.node(node.operand);
      case NodeKind.Lambda:
        this.nodes(node.parameters);
        return this.node(node.body);
      case NodeKind.IfExp:
        this.node(node.test);
        this.node(node.body);
        return this.node(node.orElse);
      case NodeKind.Dict:
        return this.list(node.items, ({ key, value }) => {
          this.node(key);
          this.node(value);
        });
      case NodeKind.Set:
        return this.nodes(node.elements);
      case NodeKind.ListComp:
      case NodeKind.SetComp:
      case NodeKind.Generator:
        this.node(node.element);
        return this.nodes(node.generators);
      case NodeKind.DictComp:
        this.node(node.key);
        this.node(node.value);
        return this.nodes(node.generators);
      case NodeKind.Compare:
        this.node(node.left);
        this.list(node.operators, (operator) => this.constant(operator));
        return this.nodes(node.comparators);
      case NodeKind.Call:
        this.node(node.callee);
        this.nodes(node.args);
        return this.nodes(node.keywords);
      case NodeKind.FString:
      case NodeKind.TString:
        return this.parts(node.parts);
      case NodeKind.Str:
        this.constant(node.value);
        return this.integer(node.form);
      case NodeKind.Bytes:
        return this.constant(node.value);
      case NodeKind.Int:
        return this.constant(String(node.value));
      case NodeKind.Float:
        return this.constant(String(node.value));
      case NodeKind.Complex:
        return this.constant(String(node.imaginary));
      case NodeKind.Bool:
        return this.flag(node.value);
      case NodeKind.Attribute:
        this.node(node.value);
        this.node(node.attribute);
        return this.integer(node.access);
      case NodeKind.Subscript:
        this.node(node.value);
        this.node(node.index);
        return this.integer(node.access);
      case NodeKind.Starred:
        this.node(node.value);
        return this.integer(node.access);
      case NodeKind.List:
        this.nodes(node.elements);
        return this.integer(node.access);
      case NodeKind.Tuple:
        this.nodes(node.elements);
        this.integer(node.access);
        return this.flag(node.parenthesized);
      case NodeKind.Slice:
        this.node(node.lower);
        this.node(node.upper);
        return this.node(node.step);
      case NodeKind.MatchSingleton:
        return this.constant(node.value);
      case NodeKind.MatchSequence:
      case NodeKind.MatchOr:
        return this.nodes(node.patterns);
      case NodeKind.MatchMapping:
        this.nodes(node.keys);
        this.nodes(node.patterns);
        return this.node(node.rest);
      case NodeKind.MatchClass:
        this.node(node.cls);
        this.nodes(node.patterns);
        return this.list(node.keywords, ({ name, pattern }) => {
          this.node(name);
          this.node(pattern);
        });
      case NodeKind.MatchStar:
        return this.node(node.name);
      case NodeKind.MatchAs:
        this.node(node.pattern);
        return this.node(node.name);
      case NodeKind.Parameter:
        this.integer(node.parameterKind);
        this.node(node.name);
        this.node(node.annotation);
        return this.node(node.defaultValue);
      case NodeKind.Keyword:
        this.node(node.name);
        return this.node(node.value);
      case NodeKind.Alias:
        this.node(node.name);
        return this.node(node.asName);
      case NodeKind.WithItem:
        this.node(node.context);
        return this.node(node.target);
      case NodeKind.MatchCase:
        this.node(node.pattern);
        this.node(node.guard);
        return this.nodes(node.body);
      case NodeKind.ExceptHandler:
        this.flag(node.isStar);
        this.node(node.type);
        this.node(node.name);
        return this.nodes(node.body);
      case NodeKind.Comprehension:
        this.flag(node.isAsync);
        this.node(node.target);
        this.node(node.iterable);
        return this.nodes(node.conditions);
      case NodeKind.TypeParameter:
        this.constant(node.flavor);
        this.node(node.name);
        this.node(node.bound);
        return this.node(node.defaultValue);
      case NodeKind.Interpolation:
        this.node(node.value);
        this.constant(node.conversion);
        this.flag(node.isDebug);
        this.flag(node.formatSpec !== null);
        return node.formatSpec === null ? undefined : this.parts(node.formatSpec);
    }
  }
}
