/** Reads what `writer.ts` wrote, field for field. The state is in the module because this is a hot loop. */
import {
  type CompareOperator,
  type Expression,
  type Module,
  type Node,
  NodeKind,
  type StringPart,
} from '../ast';
import { ClassNode, FunctionNode, ModuleNode, type PendingBody, Tree } from '../bodies';
import { internName } from '../names';
import type { ParsedModule } from '../parsed-module';
import { type Constant, NO_NODE } from './writer';

/** One encoded module. A name is interned when it is first read. */
interface Encoded {
  readonly stream: Uint8Array;
  readonly spellings: readonly string[];
  readonly names: (string | undefined)[];
  readonly constants: readonly Constant[];
  readonly tree: Tree;
}

/** V8's `JSON.parse` gives strings up to this length as its own unique ones already. */
const INTERNED_BY_JSON = 10;

const NOTHING: readonly never[] = [];
const CLOSED: Encoded = {
  stream: new Uint8Array(0),
  spellings: NOTHING,
  names: [],
  constants: NOTHING,
  tree: new Tree(),
};

let encoded = CLOSED;
let bytes = CLOSED.stream;
let position = 0;
let lastId = 0;
let lastStart = 0;

function seek(source: Encoded, offset: number, id: number, start: number): void {
  encoded = source;
  bytes = source.stream;
  position = offset;
  lastId = id;
  lastStart = start;
}

/** Most bodies of a library are never looked into, so one is read when it is first asked for. */
function pendingBody(id: number, start: number): PendingBody | null {
  const size = integer();
  if (size === 0) return null;
  const source = encoded;
  const offset = position;
  seek(source, offset + size, id, start);
  return () => {
    seek(source, offset, id, start);
    return nodes();
  };
}

function integer(): number {
  let byte = bytes[position++];
  if (byte < 0x80) return byte;
  let value = byte & 0x7f;
  for (let shift = 7; byte >= 0x80; shift += 7) {
    byte = bytes[position++];
    value |= (byte & 0x7f) << shift;
  }
  if (position > bytes.length) throw new Error('The encoded module is cut short.');
  return value;
}

function difference(): number {
  const folded = integer();
  return (folded >> 1) ^ -(folded & 1);
}

function flag(): boolean {
  return integer() === 1;
}

function name(): string {
  const index = integer();
  const spelling = encoded.spellings[index];
  return spelling.length <= INTERNED_BY_JSON ? spelling : (encoded.names[index] ??= internName(spelling));
}

// In `constant`, `node` and `nodes`, the field being read gives the type: the writer put that same field here.
function constant<Value extends Constant>(): Value {
  return encoded.constants[integer()] as Value;
}

function node<Expected extends Node>(): Expected {
  return anyNode() as Expected;
}

function optional<Expected extends Node>(): Expected | null {
  if (bytes[position] !== NO_NODE) return node();
  position++;
  return null;
}

function list<Item>(item: () => Item): readonly Item[] {
  const length = integer();
  if (length === 0) return NOTHING;
  const items = new Array<Item>(length);
  for (let i = 0; i < length; i++) items[i] = item();
  return items;
}

function nodes<Expected extends Node>(): readonly Expected[] {
  // Spelled out, since it is the hottest use of `list`.
  const length = integer();
  if (length === 0) return NOTHING;
  const items = new Array<Expected>(length);
  for (let i = 0; i < length; i++) items[i] = anyNode() as Expected;
  return items;
}

function parts(): readonly StringPart[] {
  return list((): StringPart => (flag() ? constant<string>() : node()));
}

/** A long sum is a deep tree, so its left operands are followed in a loop. */
function operatorChain(outerId: number, outerStart: number, outerEnd: number): Expression {
  const heads = [{ id: outerId, start: outerStart, end: outerEnd }];
  while (bytes[position] === NodeKind.BinOp) {
    position++;
    const id = (lastId += difference());
    const start = (lastStart += difference());
    heads.push({ id, start, end: start + integer() });
  }
  let left = node<Expression>();
  for (let head; (head = heads.pop());) {
    const { id, start, end } = head;
    left = { kind: NodeKind.BinOp, id, start, end, left, operator: constant(), right: node() };
  }
  return left;
}

/** Not one `switch`, which V8 would optimise afresh, at great cost, for each kind that it meets late. */
// prettier-ignore
const READERS: Readonly<Record<NodeKind, (id: number, start: number, end: number) => Node>> = {
  [NodeKind.Module]: (id, start, end) => new ModuleNode(id, start, end, encoded.tree, nodes()),
  [NodeKind.FunctionDef]: (id, start, end) => new FunctionNode(id, start, end, encoded.tree, { name: node(), isAsync: flag(), decorators: nodes(), typeParameters: nodes(), parameters: nodes(), returns: optional() }, pendingBody(id, start)),
  [NodeKind.ClassDef]: (id, start, end) => new ClassNode(id, start, end, encoded.tree, { name: node(), decorators: nodes(), typeParameters: nodes(), bases: nodes(), keywords: nodes() }, pendingBody(id, start)),
  [NodeKind.Return]: (id, start, end) => ({ kind: NodeKind.Return, id, start, end, value: optional() }),
  [NodeKind.Yield]: (id, start, end) => ({ kind: NodeKind.Yield, id, start, end, value: optional() }),
  [NodeKind.Delete]: (id, start, end) => ({ kind: NodeKind.Delete, id, start, end, targets: nodes() }),
  [NodeKind.Assign]: (id, start, end) => ({ kind: NodeKind.Assign, id, start, end, targets: nodes(), value: node() }),
  [NodeKind.TypeAlias]: (id, start, end) => ({ kind: NodeKind.TypeAlias, id, start, end, name: node(), typeParameters: nodes(), value: node() }),
  [NodeKind.AugAssign]: (id, start, end) => ({ kind: NodeKind.AugAssign, id, start, end, target: node(), operator: constant(), value: node() }),
  [NodeKind.AnnAssign]: (id, start, end) => ({ kind: NodeKind.AnnAssign, id, start, end, target: node(), annotation: node(), value: optional() }),
  [NodeKind.For]: (id, start, end) => ({ kind: NodeKind.For, id, start, end, isAsync: flag(), target: node(), iterable: node(), body: nodes(), orElse: nodes() }),
  [NodeKind.While]: (id, start, end) => ({ kind: NodeKind.While, id, start, end, test: node(), body: nodes(), orElse: nodes() }),
  [NodeKind.If]: (id, start, end) => ({ kind: NodeKind.If, id, start, end, branches: list(() => ({ test: node(), body: nodes() })), orElse: nodes() }),
  [NodeKind.With]: (id, start, end) => ({ kind: NodeKind.With, id, start, end, isAsync: flag(), items: nodes(), body: nodes() }),
  [NodeKind.Match]: (id, start, end) => ({ kind: NodeKind.Match, id, start, end, subject: node(), cases: nodes() }),
  [NodeKind.Raise]: (id, start, end) => ({ kind: NodeKind.Raise, id, start, end, exception: optional(), cause: optional() }),
  [NodeKind.Try]: (id, start, end) => ({ kind: NodeKind.Try, id, start, end, body: nodes(), handlers: nodes(), orElse: nodes(), finalBody: nodes() }),
  [NodeKind.Assert]: (id, start, end) => ({ kind: NodeKind.Assert, id, start, end, test: node(), message: optional() }),
  [NodeKind.Import]: (id, start, end) => ({ kind: NodeKind.Import, id, start, end, isLazy: flag(), names: nodes() }),
  [NodeKind.Global]: (id, start, end) => ({ kind: NodeKind.Global, id, start, end, names: nodes() }),
  [NodeKind.Nonlocal]: (id, start, end) => ({ kind: NodeKind.Nonlocal, id, start, end, names: nodes() }),
  [NodeKind.ImportFrom]: (id, start, end) => ({ kind: NodeKind.ImportFrom, id, start, end, isLazy: flag(), level: integer(), module: optional(), names: nodes() }),
  [NodeKind.ExpressionStatement]: (id, start, end) => ({ kind: NodeKind.ExpressionStatement, id, start, end, value: node() }),
  [NodeKind.Await]: (id, start, end) => ({ kind: NodeKind.Await, id, start, end, value: node() }),
  [NodeKind.YieldFrom]: (id, start, end) => ({ kind: NodeKind.YieldFrom, id, start, end, value: node() }),
  [NodeKind.MatchValue]: (id, start, end) => ({ kind: NodeKind.MatchValue, id, start, end, value: node() }),
  [NodeKind.Pass]: (id, start, end) => ({ kind: NodeKind.Pass, id, start, end }),
  [NodeKind.Break]: (id, start, end) => ({ kind: NodeKind.Break, id, start, end }),
  [NodeKind.Continue]: (id, start, end) => ({ kind: NodeKind.Continue, id, start, end }),
  [NodeKind.None]: (id, start, end) => ({ kind: NodeKind.None, id, start, end }),
  [NodeKind.Ellipsis]: (id, start, end) => ({ kind: NodeKind.Ellipsis, id, start, end }),
  [NodeKind.Invalid]: (id, start, end) => ({ kind: NodeKind.Invalid, id, start, end }),
  [NodeKind.BoolOp]: (id, start, end) => ({ kind: NodeKind.BoolOp, id, start, end, operator: constant(), values: nodes() }),
  [NodeKind.Named]: (id, start, end) => ({ kind: NodeKind.Named, id, start, end, target: node(), value: node() }),
  [NodeKind.BinOp]: operatorChain,
  [NodeKind.UnaryOp]: (id, start, end) => ({ kind: NodeKind.UnaryOp, id, start, end, operator: constant(), operand: node() }),
  [NodeKind.Lambda]: (id, start, end) => ({ kind: NodeKind.Lambda, id, start, end, parameters: nodes(), body: node() }),
  [NodeKind.IfExp]: (id, start, end) => ({ kind: NodeKind.IfExp, id, start, end, test: node(), body: node(), orElse: node() }),
  [NodeKind.Dict]: (id, start, end) => ({ kind: NodeKind.Dict, id, start, end, items: list(() => ({ key: optional(), value: node() })) }),
  [NodeKind.Set]: (id, start, end) => ({ kind: NodeKind.Set, id, start, end, elements: nodes() }),
  [NodeKind.ListComp]: (id, start, end) => ({ kind: NodeKind.ListComp, id, start, end, element: node(), generators: nodes() }),
  [NodeKind.SetComp]: (id, start, end) => ({ kind: NodeKind.SetComp, id, start, end, element: node(), generators: nodes() }),
  [NodeKind.Generator]: (id, start, end) => ({ kind: NodeKind.Generator, id, start, end, element: node(), generators: nodes() }),
  [NodeKind.DictComp]: (id, start, end) => ({ kind: NodeKind.DictComp, id, start, end, key: optional(), value: node(), generators: nodes() }),
  [NodeKind.Compare]: (id, start, end) => ({ kind: NodeKind.Compare, id, start, end, left: node(), operators: list(constant<CompareOperator>), comparators: nodes() }),
  [NodeKind.Call]: (id, start, end) => ({ kind: NodeKind.Call, id, start, end, callee: node(), args: nodes(), keywords: nodes() }),
  [NodeKind.FString]: (id, start, end) => ({ kind: NodeKind.FString, id, start, end, parts: parts() }),
  [NodeKind.TString]: (id, start, end) => ({ kind: NodeKind.TString, id, start, end, parts: parts() }),
  [NodeKind.Str]: (id, start, end) => ({ kind: NodeKind.Str, id, start, end, value: constant<string>(), form: integer() }),
  [NodeKind.Bytes]: (id, start, end) => ({ kind: NodeKind.Bytes, id, start, end, value: constant() }),
  [NodeKind.Int]: (id, start, end) => ({ kind: NodeKind.Int, id, start, end, value: BigInt(constant<string>()) }),
  [NodeKind.Float]: (id, start, end) => ({ kind: NodeKind.Float, id, start, end, value: Number(constant<string>()) }),
  [NodeKind.Complex]: (id, start, end) => ({ kind: NodeKind.Complex, id, start, end, imaginary: Number(constant<string>()) }),
  [NodeKind.Bool]: (id, start, end) => ({ kind: NodeKind.Bool, id, start, end, value: flag() }),
  [NodeKind.Attribute]: (id, start, end) => ({ kind: NodeKind.Attribute, id, start, end, value: node(), attribute: node(), access: integer() }),
  [NodeKind.Subscript]: (id, start, end) => ({ kind: NodeKind.Subscript, id, start, end, value: node(), index: node(), access: integer() }),
  [NodeKind.Starred]: (id, start, end) => ({ kind: NodeKind.Starred, id, start, end, value: node(), access: integer() }),
  [NodeKind.Name]: (id, start, end) => ({ kind: NodeKind.Name, id, start, end, name: name(), access: integer() }),
  [NodeKind.List]: (id, start, end) => ({ kind: NodeKind.List, id, start, end, elements: nodes(), access: integer() }),
  [NodeKind.Tuple]: (id, start, end) => ({ kind: NodeKind.Tuple, id, start, end, elements: nodes(), access: integer(), parenthesized: flag() }),
  [NodeKind.Slice]: (id, start, end) => ({ kind: NodeKind.Slice, id, start, end, lower: optional(), upper: optional(), step: optional() }),
  [NodeKind.MatchSingleton]: (id, start, end) => ({ kind: NodeKind.MatchSingleton, id, start, end, value: constant() }),
  [NodeKind.MatchSequence]: (id, start, end) => ({ kind: NodeKind.MatchSequence, id, start, end, patterns: nodes() }),
  [NodeKind.MatchOr]: (id, start, end) => ({ kind: NodeKind.MatchOr, id, start, end, patterns: nodes() }),
  [NodeKind.MatchMapping]: (id, start, end) => ({ kind: NodeKind.MatchMapping, id, start, end, keys: nodes(), patterns: nodes(), rest: optional() }),
  [NodeKind.MatchClass]: (id, start, end) => ({ kind: NodeKind.MatchClass, id, start, end, cls: node(), patterns: nodes(), keywords: list(() => ({ name: node(), pattern: node() })) }),
  [NodeKind.MatchStar]: (id, start, end) => ({ kind: NodeKind.MatchStar, id, start, end, name: optional() }),
  [NodeKind.MatchAs]: (id, start, end) => ({ kind: NodeKind.MatchAs, id, start, end, pattern: optional(), name: optional() }),
  [NodeKind.Identifier]: (id, start, end) => ({ kind: NodeKind.Identifier, id, start, end, name: name() }),
  [NodeKind.Parameter]: (id, start, end) => ({ kind: NodeKind.Parameter, id, start, end, parameterKind: integer(), name: node(), annotation: optional(), defaultValue: optional() }),
  [NodeKind.Keyword]: (id, start, end) => ({ kind: NodeKind.Keyword, id, start, end, name: optional(), value: node() }),
  [NodeKind.Alias]: (id, start, end) => ({ kind: NodeKind.Alias, id, start, end, name: node(), asName: optional() }),
  [NodeKind.WithItem]: (id, start, end) => ({ kind: NodeKind.WithItem, id, start, end, context: node(), target: optional() }),
  [NodeKind.MatchCase]: (id, start, end) => ({ kind: NodeKind.MatchCase, id, start, end, pattern: node(), guard: optional(), body: nodes() }),
  [NodeKind.ExceptHandler]: (id, start, end) => ({ kind: NodeKind.ExceptHandler, id, start, end, isStar: flag(), type: optional(), name: optional(), body: nodes() }),
  [NodeKind.Comprehension]: (id, start, end) => ({ kind: NodeKind.Comprehension, id, start, end, isAsync: flag(), target: node(), iterable: node(), conditions: nodes() }),
  [NodeKind.TypeParameter]: (id, start, end) => ({ kind: NodeKind.TypeParameter, id, start, end, flavor: constant(), name: node(), bound: optional(), defaultValue: optional() }),
  [NodeKind.Interpolation]: (id, start, end) => ({ kind: NodeKind.Interpolation, id, start, end, value: node(), conversion: constant(), isDebug: flag(), formatSpec: flag() ? parts() : null }),
};

function anyNode(): Node {
  const kind: NodeKind = integer();
  if (kind > NodeKind.Interpolation) throw new Error('The encoded module is damaged.');
  const id = (lastId += difference());
  const start = (lastStart += difference());
  return READERS[kind](id, start, start + integer());
}

export function readModule(tables: string, stream: Uint8Array): ParsedModule {
  const [spellings, constants]: [string[], Constant[]] = JSON.parse(tables);
  const names = new Array<string | undefined>(spellings.length);
  seek({ stream, spellings, names, constants, tree: new Tree() }, 0, 0, 0);
  return {
    root: node<Module>(),
    nodeCount: integer(),
    problems: list(() => ({
      start: integer(),
      end: integer(),
      message: constant<string>(),
      since: constant<number | null>(),
    })),
    comments: list(() => ({ start: integer(), end: integer() })),
    importedModules: list(name),
    outerNameOffsets: list(integer),
    restrictedOffsets: list(integer),
    testOffsets: list(integer),
  };
}
