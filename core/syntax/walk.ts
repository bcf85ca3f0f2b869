import { type Node, NodeKind, type StringPart, type ComprehensionExpression, type Expression } from './ast';

type Visitor = (child: Node) => void;

function each(nodes: readonly Node[], visit: Visitor): void {
  for (let i = 0; i < nodes.length; i++) visit(nodes[i]);
}

function maybe(node: Node | null, visit: Visitor): void {
  if (node !== null) visit(node);
}

function eachField(parts: readonly StringPart[], visit: Visitor): void {
  for (const part of parts) if (typeof part !== 'string') visit(part);
}

/** Positional and keyword arguments interleave, as in `f(a=1, *b)`. */
function eachArgument(positional: readonly Node[], keywords: readonly Node[], visit: Visitor): void {
  let next = 0;
  for (const argument of positional) {
    while (next < keywords.length && keywords[next].start < argument.start) visit(keywords[next++]);
    visit(argument);
  }
  while (next < keywords.length) visit(keywords[next++]);
}

/** Visits the direct children of a node in source order, identifiers included. */
export function forEachChild(node: Node, visit: Visitor): void {
  switch (node.kind) {
    case NodeKind.Module:
      return each(node.body, visit);
    case NodeKind.FunctionDef:
      each(node.decorators, visit);
      visit(node.name);
      each(node.typeParameters, visit);
      each(node.parameters, visit);
      maybe(node.returns, visit);
      return each(node.body, visit);
    case NodeKind.ClassDef:
      each(node.decorators, visit);
      visit(node.name);
      each(node.typeParameters, visit);
      eachArgument(node.bases, node.keywords, visit);
      return each(node.body, visit);
    case NodeKind.Return:
    case NodeKind.Yield:
    case NodeKind.ExpressionStatement:
    case NodeKind.Await:
    case NodeKind.YieldFrom:
    case NodeKind.Starred:
    case NodeKind.MatchValue:
      return maybe(node.value, visit);
    case NodeKind.Delete:
      return each(node.targets, visit);
    case NodeKind.Assign:
      each(node.targets, visit);
      return visit(node.value);
    case NodeKind.TypeAlias:
      visit(node.name);
      each(node.typeParameters, visit);
      return visit(node.value);
    case NodeKind.AugAssign:
    case NodeKind.Named:
      visit(node.target);
      return visit(node.value);
    case NodeKind.AnnAssign:
      visit(node.target);
      visit(node.annotation);
      return maybe(node.value, visit);
    case NodeKind.For:
      visit(node.target);
      visit(node.iterable);
      each(node.body, visit);
      return each(node.orElse, visit);
    case NodeKind.While:
      visit(node.test);
      each(node.body, visit);
      return each(node.orElse, visit);
    case NodeKind.If:
      for (const branch of node.branches) {
        visit(branch.test);
        each(branch.body, visit);
      }
      return each(node.orElse, visit);
    case NodeKind.With:
      each(node.items, visit);
      return each(node.body, visit);
    case NodeKind.Match:
      visit(node.subject);
      return each(node.cases, visit);
    case NodeKind.Raise:
      maybe(node.exception, visit);
      return maybe(node.cause, visit);
    case NodeKind.Try:
      each(node.body, visit);
      each(node.handlers, visit);
      each(node.orElse, visit);
      return each(node.finalBody, visit);
    case NodeKind.Assert:
      visit(node.test);
      return maybe(node.message, visit);
    case NodeKind.ImportFrom:
      maybe(node.module, visit);
      return each(node.names, visit);
    case NodeKind.Import:
    case NodeKind.Global:
    case NodeKind.Nonlocal:
      return each(node.names, visit);
    case NodeKind.BoolOp:
      return each(node.values, visit);
    case NodeKind.BinOp:
      visit(node.left);
      return visit(node.right);
    case NodeKind.UnaryOp:
      return visit(node.operand);
    case NodeKind.Lambda:
      each(node.parameters, visit);
      return visit(node.body);
    case NodeKind.IfExp:
      visit(node.body);
      visit(node.test);
      return visit(node.orElse);
    case NodeKind.Dict:
      for (const item of node.items) {
        maybe(item.key, visit);
        visit(item.value);
      }
      return;
    case NodeKind.Set:
    case NodeKind.List:
    case NodeKind.Tuple:
      return each(node.elements, visit);
    case NodeKind.ListComp:
    case NodeKind.SetComp:
    case NodeKind.Generator:
      visit(node.element);
      return each(node.generators, visit);
    case NodeKind.DictComp:
      maybe(node.key, visit);
      visit(node.value);
      return each(node.generators, visit);
    case NodeKind.Compare:
      visit(node.left);
      return each(node.comparators, visit);
    case NodeKind.Call:
      visit(node.callee);
      return eachArgument(node.args, node.keywords, visit);
    case NodeKind.FString:
    case NodeKind.TString:
      return eachField(node.parts, visit);
    case NodeKind.Attribute:
      visit(node.value);
      return visit(node.attribute);
    case NodeKind.Subscript:
      visit(node.value);
      return visit(node.index);
    case NodeKind.Slice:
      maybe(node.lower, visit);
      maybe(node.upper, visit);
      return maybe(node.step, visit);
    case NodeKind.MatchSequence:
    case NodeKind.MatchOr:
      return each(node.patterns, visit);
    case NodeKind.MatchMapping:
      node.keys.forEach((key, i) => {
        visit(key);
        visit(node.patterns[i]);
      });
      return maybe(node.rest, visit);
    case NodeKind.MatchClass:
      visit(node.cls);
      each(node.patterns, visit);
      for (const keyword of node.keywords) {
        visit(keyword.name);
        visit(keyword.pattern);
      }
      return;
    case NodeKind.MatchStar:
      return maybe(node.name, visit);
    case NodeKind.MatchAs:
      maybe(node.pattern, visit);
      return maybe(node.name, visit);
    case NodeKind.Parameter:
      visit(node.name);
      maybe(node.annotation, visit);
      return maybe(node.defaultValue, visit);
    case NodeKind.Keyword:
      maybe(node.name, visit);
      return visit(node.value);
    case NodeKind.Alias:
      visit(node.name);
      return maybe(node.asName, visit);
    case NodeKind.WithItem:
      visit(node.context);
      return maybe(node.target, visit);
    case NodeKind.MatchCase:
      visit(node.pattern);
      maybe(node.guard, visit);
      return each(node.body, visit);
    case NodeKind.ExceptHandler:
      maybe(node.type, visit);
      maybe(node.name, visit);
      return each(node.body, visit);
    case NodeKind.Comprehension:
      visit(node.target);
      visit(node.iterable);
      return each(node.conditions, visit);
    case NodeKind.TypeParameter:
      visit(node.name);
      maybe(node.bound, visit);
      return maybe(node.defaultValue, visit);
    case NodeKind.Interpolation:
      visit(node.value);
      return eachField(node.formatSpec ?? [], visit);
    default:
      return;
  }
}

/** What a comprehension makes in each round: an element, or a key and a value. */
export function resultsOf(node: ComprehensionExpression): Expression[] {
  if (node.kind !== NodeKind.DictComp) return [node.element];
  return node.key ? [node.key, node.value] : [node.value];
}

/** Where a node starts when its decorators count as part of it. */
export function outerStart(node: Node): number {
  const isDefinition = node.kind === NodeKind.FunctionDef || node.kind === NodeKind.ClassDef;
  return isDefinition && node.decorators.length > 0 ? node.decorators[0].start : node.start;
}

/** The nodes that hold the character at an offset, from `root` inwards. */
export function nodesAt(root: Node, offset: number): Node[] {
  const path = [root];
  for (let depth = 0; depth < path.length; depth++) {
    forEachChild(path[depth], (child) => {
      if (path.length === depth + 1 && outerStart(child) <= offset && offset < child.end) path.push(child);
    });
  }
  return path;
}
