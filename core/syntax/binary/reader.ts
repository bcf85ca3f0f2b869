/** Reads what `writer.ts` wrote, field for field. The state is in the module because this is a hot loop. */
import { type CompareOperator, type Module, type Node, NodeKind, type StringPart } from '../ast';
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
  return (encoded.names[index] ??= internName(encoded.spellings[index]));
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

function anyNode(): Node {
  const kind: NodeKind = integer();
  const id = (lastId += difference());
  const start = (lastStart += difference());
  const end = start + integer();
  // prettier-ignore
  switch (kind) {
    case NodeKind.Module:
      return new ModuleNode(id, start, end, encoded.tree, nodes());
    case NodeKind.FunctionDef:
      return new FunctionNode(id, start, end, encoded.tree, { name: node(), isAsync: flag(), decorators: nodes(), typeParameters: nodes(), parameters: nodes(), returns: optional() }, pendingBody(id, start));
    case NodeKind.ClassDef:
      return new ClassNode(id, start, end, encoded.tree, { name: node(), decorators: nodes(), typeParameters: nodes(), bases: nodes(), keywords: nodes() }, pendingBody(id, start));
    case NodeKind.Return:
      return { kind, id, start, end, value: optional() };
    case NodeKind.Yield:
      return { kind, id, start, end, value: optional() };
    case NodeKind.Delete:
      return { kind, id, start, end, targets: nodes() };
    case NodeKind.Assign:
      return { kind, id, start, end, targets: nodes(), value: node() };
    case NodeKind.TypeAlias:
      return { kind, id, start, end, name: node(), typeParameters: nodes(), value: node() };
    case NodeKind.AugAssign:
      return { kind, id, start, end, target: node(), operator: constant(), value: node() };
    case NodeKind.AnnAssign:
      return { kind, id, start, end, target: node(), annotation: node(), value: optional() };
    case NodeKind.For:
      return { kind, id, start, end, isAsync: flag(), target: node(), iterable: node(), body: nodes(), orElse: nodes() };
    case NodeKind.While:
      return { kind, id, start, end, test: node(), body: nodes(), orElse: nodes() };
    case NodeKind.If:
      return { kind, id, start, end, branches: list(() => ({ test: node(), body: nodes() })), orElse: nodes() };
    case NodeKind.With:
      return { kind, id, start, end, isAsync: flag(), items: nodes(), body: nodes() };
    case NodeKind.Match:
      return { kind, id, start, end, subject: node(), cases: nodes() };
    case NodeKind.Raise:
      return { kind, id, start, end, exception: optional(), cause: optional() };
    case NodeKind.Try:
      return { kind, id, start, end, body: nodes(), handlers: nodes(), orElse: nodes(), finalBody: nodes() };
    case NodeKind.Assert:
      return { kind, id, start, end, test: node(), message: optional() };
    case NodeKind.Import:
      return { kind, id, start, end, isLazy: flag(), names: nodes() };
    case NodeKind.Global:
    case NodeKind.Nonlocal:
      return { kind, id, start, end, names: nodes() };
    case NodeKind.ImportFrom:
      return { kind, id, start, end, isLazy: flag(), level: integer(), module: optional(), names: nodes() };
    case NodeKind.ExpressionStatement:
      return { kind, id, start, end, value: node() };
    case NodeKind.Await:
      return { kind, id, start, end, value: node() };
    case NodeKind.YieldFrom:
      return { kind, id, start, end, value: node() };
    case NodeKind.MatchValue:
      return { kind, id, start, end, value: node() };
    case NodeKind.Pass:
    case NodeKind.Break:
    case NodeKind.Continue:
    case NodeKind.None:
    case NodeKind.Ellipsis:
    case NodeKind.Invalid:
      return { kind, id, start, end };
    case NodeKind.BoolOp:
      return { kind, id, start, end, operator: constant(), values: nodes() };
    case NodeKind.Named:
      return { kind, id, start, end, target: node(), value: node() };
    case NodeKind.BinOp:
      return { kind, id, start, end, left: node(), operator: constant(), right: node() };
    case NodeKind.UnaryOp:
      return { kind, id, start, end, operator: constant(), operand: node() };
    case NodeKind.Lambda:
      return { kind, id, start, end, parameters: nodes(), body: node() };
    case NodeKind.IfExp:
      return { kind, id, start, end, test: node(), body: node(), orElse: node() };
    case NodeKind.Dict:
      return { kind, id, start, end, items: list(() => ({ key: optional(), value: node() })) };
    case NodeKind.Set:
      return { kind, id, start, end, elements: nodes() };
    case NodeKind.ListComp:
    case NodeKind.SetComp:
    case NodeKind.Generator:
      return { kind, id, start, end, element: node(), generators: nodes() };
    case NodeKind.DictComp:
      return { kind, id, start, end, key: optional(), value: node(), generators: nodes() };
    case NodeKind.Compare:
      return { kind, id, start, end, left: node(), operators: list(constant<CompareOperator>), comparators: nodes() };
    case NodeKind.Call:
      return { kind, id, start, end, callee: node(), args: nodes(), keywords: nodes() };
    case NodeKind.FString:
    case NodeKind.TString:
      return { kind, id, start, end, parts: parts() };
    case NodeKind.Str:
      return { kind, id, start, end, value: constant<string>(), form: integer() };
    case NodeKind.Bytes:
      return { kind, id, start, end, value: constant() };
    case NodeKind.Int:
      return { kind, id, start, end, value: BigInt(constant<string>()) };
    case NodeKind.Float:
      return { kind, id, start, end, value: Number(constant<string>()) };
    case NodeKind.Complex:
      return { kind, id, start, end, imaginary: Number(constant<string>()) };
    case NodeKind.Bool:
      return { kind, id, start, end, value: flag() };
    case NodeKind.Attribute:
      return { kind, id, start, end, value: node(), attribute: node(), access: integer() };
    case NodeKind.Subscript:
      return { kind, id, start, end, value: node(), index: node(), access: integer() };
    case NodeKind.Starred:
      return { kind, id, start, end, value: node(), access: integer() };
    case NodeKind.Name:
      return { kind, id, start, end, name: name(), access: integer() };
    case NodeKind.List:
      return { kind, id, start, end, elements: nodes(), access: integer() };
    case NodeKind.Tuple:
      return { kind, id, start, end, elements: nodes(), access: integer(), parenthesized: flag() };
    case NodeKind.Slice:
      return { kind, id, start, end, lower: optional(), upper: optional(), step: optional() };
    case NodeKind.MatchSingleton:
      return { kind, id, start, end, value: constant() };
    case NodeKind.MatchSequence:
    case NodeKind.MatchOr:
      return { kind, id, start, end, patterns: nodes() };
    case NodeKind.MatchMapping:
      return { kind, id, start, end, keys: nodes(), patterns: nodes(), rest: optional() };
    case NodeKind.MatchClass:
      return { kind, id, start, end, cls: node(), patterns: nodes(), keywords: list(() => ({ name: node(), pattern: node() })) };
    case NodeKind.MatchStar:
      return { kind, id, start, end, name: optional() };
    case NodeKind.MatchAs:
      return { kind, id, start, end, pattern: optional(), name: optional() };
    case NodeKind.Identifier:
      return { kind, id, start, end, name: name() };
    case NodeKind.Parameter:
      return { kind, id, start, end, parameterKind: integer(), name: node(), annotation: optional(), defaultValue: optional() };
    case NodeKind.Keyword:
      return { kind, id, start, end, name: optional(), value: node() };
    case NodeKind.Alias:
      return { kind, id, start, end, name: node(), asName: optional() };
    case NodeKind.WithItem:
      return { kind, id, start, end, context: node(), target: optional() };
    case NodeKind.MatchCase:
      return { kind, id, start, end, pattern: node(), guard: optional(), body: nodes() };
    case NodeKind.ExceptHandler:
      return { kind, id, start, end, isStar: flag(), type: optional(), name: optional(), body: nodes() };
    case NodeKind.Comprehension:
      return { kind, id, start, end, isAsync: flag(), target: node(), iterable: node(), conditions: nodes() };
    case NodeKind.TypeParameter:
      return { kind, id, start, end, flavor: constant(), name: node(), bound: optional(), defaultValue: optional() };
    case NodeKind.Interpolation:
      return { kind, id, start, end, value: node(), conversion: constant(), isDebug: flag(), formatSpec: flag() ? parts() : null };
    default:
      throw new Error('The encoded module is damaged.');
  }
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
