/** Our tree in the names and field order of CPython's `ast`, as nested lists, to compare with `dump_ast.py`. */
import { Access, type If, type Node, NodeKind, type Parameter, ParameterKind, type StringPart } from '../ast';
import type { LineIndex } from '../line-index';

export type Dump = string | number | boolean | null | readonly Dump[];

const RENAMED: Partial<Record<NodeKind, string>> = {
  [NodeKind.ExpressionStatement]: 'Expr',
  [NodeKind.Named]: 'NamedExpr',
  [NodeKind.Generator]: 'GeneratorExp',
  [NodeKind.FString]: 'JoinedStr',
  [NodeKind.TString]: 'TemplateStr',
  [NodeKind.Keyword]: 'keyword',
  [NodeKind.Alias]: 'alias',
  [NodeKind.WithItem]: 'withitem',
  [NodeKind.MatchCase]: 'match_case',
  [NodeKind.Comprehension]: 'comprehension',
};

const WITHOUT_SPAN = new Set([
  NodeKind.Module,
  NodeKind.WithItem,
  NodeKind.MatchCase,
  NodeKind.Comprehension,
]);

function floatBits(value: number): string {
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(value);
  return bytes.toString('hex');
}

function constantOf(node: Node): string | null {
  switch (node.kind) {
    case NodeKind.Str:
      return `str ${node.value}`;
    case NodeKind.Bytes:
      return `bytes ${node.value}`;
    case NodeKind.Int:
      return `int ${node.value.toString(16)}`;
    case NodeKind.Float:
      return `float ${floatBits(node.value)}`;
    case NodeKind.Complex:
      return `complex ${floatBits(node.imaginary)}`;
    case NodeKind.Bool:
      return node.value ? 'True' : 'False';
    case NodeKind.None:
    case NodeKind.Ellipsis:
      return NodeKind[node.kind];
    default:
      return null;
  }
}

function nameOf(node: Node): string {
  if (node.kind === NodeKind.TypeParameter) return node.flavor;
  if (node.kind === NodeKind.Try && node.handlers.some(({ isStar }) => isStar)) return 'TryStar';
  const isAsync = node.kind !== NodeKind.Comprehension && 'isAsync' in node && node.isAsync;
  return (isAsync ? 'Async' : '') + (RENAMED[node.kind] ?? NodeKind[node.kind]);
}

export function dumpTree(root: Node, lines: LineIndex): Dump {
  const position = (offset: number): string => Object.values(lines.positionOf(offset)).join(':');
  const all = (nodes: readonly (Node | null)[]): Dump[] => nodes.map(dump);
  const parameters = (list: readonly Parameter[]): Dump =>
    list.map((it) => [ParameterKind[it.parameterKind], ...all([it.name, it.annotation, it.defaultValue])]);
  const parts = (list: readonly StringPart[]): Dump =>
    list.flatMap((part) =>
      typeof part === 'string' ? [] : [[dump(part.value), part.formatSpec && parts(part.formatSpec)]],
    );

  /** CPython nests each `elif` in the branch before it. We keep no start for it, which `*` says. */
  function branches({ branches: [first, ...rest], orElse, end }: If): Dump[] {
    const tail = rest.reduceRight<Dump>(
      (inner, { test, body }) => [['If', `*-${position(end)}`, dump(test), all(body), inner]],
      all(orElse),
    );
    return [dump(first.test), all(first.body), tail];
  }

  // prettier-ignore
  function fields(node: Node): Dump[] {
    switch (node.kind) {
      case NodeKind.Module: return [all(node.body)];
      case NodeKind.FunctionDef: return [dump(node.name), parameters(node.parameters), all(node.body), all(node.decorators), dump(node.returns), all(node.typeParameters)];
      case NodeKind.ClassDef: return [dump(node.name), ...[node.bases, node.keywords, node.body, node.decorators, node.typeParameters].map(all)];
      case NodeKind.Return: case NodeKind.ExpressionStatement: case NodeKind.Await: case NodeKind.Yield:
      case NodeKind.YieldFrom: case NodeKind.MatchValue: return [dump(node.value)];
      case NodeKind.Delete: return [all(node.targets)];
      case NodeKind.Assign: return [all(node.targets), dump(node.value)];
      case NodeKind.TypeAlias: return [dump(node.name), all(node.typeParameters), dump(node.value)];
      case NodeKind.AugAssign: return [dump(node.target), node.operator, dump(node.value)];
      case NodeKind.AnnAssign: return all([node.target, node.annotation, node.value]);
      case NodeKind.For: return [dump(node.target), dump(node.iterable), all(node.body), all(node.orElse)];
      case NodeKind.While: return [dump(node.test), all(node.body), all(node.orElse)];
      case NodeKind.If: return branches(node);
      case NodeKind.With: return [all(node.items), all(node.body)];
      case NodeKind.Match: return [dump(node.subject), all(node.cases)];
      case NodeKind.Raise: return all([node.exception, node.cause]);
      case NodeKind.Try: return [node.body, node.handlers, node.orElse, node.finalBody].map(all);
      case NodeKind.Assert: return all([node.test, node.message]);
      case NodeKind.Import: case NodeKind.Global: case NodeKind.Nonlocal: return [all(node.names)];
      case NodeKind.ImportFrom: return [dump(node.module), all(node.names), node.level];
      case NodeKind.BoolOp: return [node.operator, all(node.values)];
      case NodeKind.Named: return all([node.target, node.value]);
      case NodeKind.BinOp: return [dump(node.left), node.operator, dump(node.right)];
      case NodeKind.UnaryOp: return [node.operator, dump(node.operand)];
      case NodeKind.Lambda: return [parameters(node.parameters), dump(node.body)];
      case NodeKind.IfExp: return all([node.test, node.body, node.orElse]);
      case NodeKind.Dict: return [node.items.map(({ key }) => dump(key)), node.items.map(({ value }) => dump(value))];
      case NodeKind.Set: return [all(node.elements)];
      case NodeKind.ListComp: case NodeKind.SetComp: case NodeKind.Generator: return [dump(node.element), all(node.generators)];
      case NodeKind.DictComp: return [dump(node.key), dump(node.value), all(node.generators)];
      case NodeKind.Compare: return [dump(node.left), node.operators, all(node.comparators)];
      case NodeKind.Call: return [dump(node.callee), all(node.args), all(node.keywords)];
      case NodeKind.FString: case NodeKind.TString: return [parts(node.parts)];
      case NodeKind.Attribute: return [dump(node.value), dump(node.attribute), Access[node.access]];
      case NodeKind.Subscript: return [dump(node.value), dump(node.index), Access[node.access]];
      case NodeKind.Starred: return [dump(node.value), Access[node.access]];
      case NodeKind.Name: return [node.name, Access[node.access]];
      case NodeKind.List: case NodeKind.Tuple: return [all(node.elements), Access[node.access]];
      case NodeKind.Slice: return all([node.lower, node.upper, node.step]);
      case NodeKind.MatchSingleton: return [node.value];
      case NodeKind.MatchSequence: case NodeKind.MatchOr: return [all(node.patterns)];
      case NodeKind.MatchMapping: return [all(node.keys), all(node.patterns), dump(node.rest)];
      case NodeKind.MatchClass: return [dump(node.cls), all(node.patterns), node.keywords.map(({ name }) => name.name), node.keywords.map(({ pattern }) => dump(pattern))];
      case NodeKind.MatchStar: return [dump(node.name)];
      case NodeKind.MatchAs: return all([node.pattern, node.name]);
      case NodeKind.Keyword: return all([node.name, node.value]);
      case NodeKind.Alias: return all([node.name, node.asName]);
      case NodeKind.WithItem: return all([node.context, node.target]);
      case NodeKind.MatchCase: return [dump(node.pattern), dump(node.guard), all(node.body)];
      case NodeKind.ExceptHandler: return [dump(node.type), dump(node.name), all(node.body)];
      case NodeKind.Comprehension: return [dump(node.target), dump(node.iterable), all(node.conditions), Number(node.isAsync)];
      case NodeKind.TypeParameter: return all(node.flavor === 'TypeVar' ? [node.name, node.bound, node.defaultValue] : [node.name, node.defaultValue]);
      default: return [];
    }
  }

  function dump(node: Node | null): Dump {
    if (node === null) return null;
    if (node.kind === NodeKind.Identifier) return node.name;
    const span = WITHOUT_SPAN.has(node.kind) ? [] : [`${position(node.start)}-${position(node.end)}`];
    const constant = constantOf(node);
    return constant === null ? [nameOf(node), ...span, ...fields(node)] : ['Constant', ...span, constant];
  }

  return dump(root);
}
