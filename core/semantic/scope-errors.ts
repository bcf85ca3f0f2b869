/** Syntax errors that depend on the scope, loop or comprehension in which a construct stands. */
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import type { SyntaxProblem } from '../syntax/parsed-module';
import { isNotebookPath } from '../syntax/source-text';
import { forEachChild, resultsOf } from '../syntax/walk';
import { holdsAny } from './lists';
import { DefinitionKind, ScopeKind, type Definition, type Scope, type SourceFile } from './model';
import { Residence } from './place';
import { forEachTarget } from './statements';

type Body = ast.Module | ast.ClassDef | ast.FunctionDef | ast.Lambda;

/** Where a node stands. */
interface Position {
  readonly body: Body;
  readonly isInLoop: boolean;
  readonly isInTry: boolean;
  /** The comprehensions between the node and `body`, outermost first. */
  readonly comprehensions: readonly ast.ComprehensionExpression[];
  readonly isInIterable: boolean;
}

/** Any other node is sound unless it holds a restricted expression. */
// prettier-ignore
const MAY_HOLD_STATEMENT_ERROR: ReadonlySet<NodeKind> = new Set([
  NodeKind.FunctionDef, NodeKind.ClassDef, NodeKind.For, NodeKind.While, NodeKind.If, NodeKind.With,
  NodeKind.Try, NodeKind.ExceptHandler, NodeKind.Match, NodeKind.MatchCase, NodeKind.Break, NodeKind.Continue,
  NodeKind.Return, NodeKind.Import, NodeKind.ImportFrom, NodeKind.Global, NodeKind.Nonlocal,
]);

export function scopeProblems(file: SourceFile): SyntaxProblem[] {
  const finder = new ProblemFinder(file);
  finder.visitBody(file.parsed.root, file.parsed.root.body);
  return finder.problems;
}

class ProblemFinder {
  readonly problems: SyntaxProblem[] = [];
  private position: Position;
  private readonly visitChild = (node: ast.Node): void => this.visit(node);

  constructor(private readonly file: SourceFile) {
    this.position = {
      body: file.parsed.root,
      isInLoop: false,
      isInTry: false,
      comprehensions: [],
      isInIterable: false,
    };
  }

  visitBody(body: Body, nodes: readonly ast.Node[]): void {
    this.visitIn({ body, isInLoop: false, isInTry: false, comprehensions: [], isInIterable: false }, nodes);
  }

  private visitAt(change: Partial<Position>, nodes: readonly ast.Node[]): void {
    this.visitIn({ ...this.position, ...change }, nodes);
  }

  private visitIn(position: Position, nodes: readonly ast.Node[]): void {
    const outer = this.position;
    this.position = position;
    for (const node of nodes) this.visit(node);
    this.position = outer;
  }

  private add({ start, end }: ast.Span, message: string, since: number | null = null): void {
    this.problems.push({ start, end, message, since });
  }

  private visit(node: ast.Node): void {
    const { body } = this.position;
    const { kind } = node;
    if (!MAY_HOLD_STATEMENT_ERROR.has(kind) && !holdsAny(this.file.parsed.restrictedOffsets, node)) return;
    switch (kind) {
      case NodeKind.BinOp: {
        let left: ast.Expression = node;
        for (; left.kind === NodeKind.BinOp; left = left.left) this.visit(left.right);
        return this.visit(left);
      }
      case NodeKind.FunctionDef:
      case NodeKind.ClassDef: {
        const bodyStart = node.body.at(0)?.start ?? node.end;
        forEachChild(node, (child) => {
          if (child.end <= bodyStart) this.visit(child);
        });
        return this.visitBody(node, node.body);
      }
      case NodeKind.Lambda:
        node.parameters.forEach(this.visitChild);
        return this.visitBody(node, [node.body]);
      case NodeKind.ListComp:
      case NodeKind.SetComp:
      case NodeKind.DictComp:
      case NodeKind.Generator:
        return this.visitComprehension(node);
      case NodeKind.For:
      case NodeKind.While:
        if (node.kind === NodeKind.For && node.isAsync) this.checkAsync(node.target, '`async for`');
        (node.kind === NodeKind.For ? [node.target, node.iterable] : [node.test]).forEach(this.visitChild);
        this.visitAt({ isInLoop: true }, node.body);
        return node.orElse.forEach(this.visitChild);
      case NodeKind.With:
        if (node.isAsync) this.checkAsync(node.items.at(0) ?? node, '`async with`');
        break;
      case NodeKind.Await:
        this.checkAsync(node, '`await`');
        break;
      case NodeKind.Break:
      case NodeKind.Continue:
        if (!this.position.isInLoop)
          this.add(
            node,
            `\`${node.kind === NodeKind.Break ? 'break' : 'continue'}\` can only be used in a loop`,
          );
        return;
      case NodeKind.Return:
        this.checkReturn(node);
        break;
      case NodeKind.Yield:
      case NodeKind.YieldFrom:
        this.checkYield(node);
        break;
      case NodeKind.Named:
        this.checkNamed(node);
        break;
      case NodeKind.Try:
        return this.visitAt({ isInTry: true }, [
          ...node.body,
          ...node.handlers,
          ...node.orElse,
          ...node.finalBody,
        ]);
      case NodeKind.Import:
      case NodeKind.ImportFrom:
        if (node.isLazy && (body.kind !== NodeKind.Module || this.position.isInTry))
          this.add(node, 'A lazy import cannot stand in a function, a class or a `try` statement');
        else if (body.kind !== NodeKind.Module && node.names.some(({ name }) => name.name === '*'))
          this.add(node, '`import *` can only be used at the top level of a module');
        return;
      case NodeKind.Global:
      case NodeKind.Nonlocal:
        return this.checkOuterNames(node);
    }
    forEachChild(node, this.visitChild);
  }

  private visitComprehension(node: ast.ComprehensionExpression): void {
    const comprehensions = [...this.position.comprehensions, node];
    const firstAsync = node.generators.find((generator) => generator.isAsync);
    if (firstAsync && node.kind !== NodeKind.Generator) this.checkAsyncComprehension(firstAsync);
    node.generators.forEach(({ iterable, conditions, target }, index) => {
      this.visitAt(index === 0 ? { isInIterable: true } : { isInIterable: true, comprehensions }, [iterable]);
      this.visitAt({ comprehensions }, [target, ...conditions]);
    });
    this.visitAt({ comprehensions }, resultsOf(node));
  }

  private checkAsyncComprehension(clause: ast.Comprehension): void {
    const outer = this.position.comprehensions.at(-1);
    if (!this.checkAsync(clause, 'An asynchronous comprehension')) return;
    if (outer && outer.kind !== NodeKind.Generator && !outer.generators.some(({ isAsync }) => isAsync))
      this.add(
        clause,
        'An asynchronous comprehension inside a synchronous one needs Python 3.11 or later',
        311,
      );
  }

  private checkAsync(at: ast.Span, construct: string): boolean {
    const { body, comprehensions } = this.position;
    const isAllowed =
      (body.kind === NodeKind.FunctionDef && body.isAsync) ||
      (body.kind === NodeKind.Module && isNotebookPath(this.file.path)) ||
      comprehensions.some(({ kind }) => kind === NodeKind.Generator);
    if (!isAllowed) this.add(at, `${construct} can only be used in an \`async\` function`);
    return isAllowed;
  }

  private checkReturn(node: ast.Return): void {
    const { body } = this.position;
    if (body.kind !== NodeKind.FunctionDef) this.add(node, '`return` can only be used in a function');
    else if (node.value && body.isAsync && this.file.index.scopeOf(body).isGenerator)
      this.add(node, 'An asynchronous generator cannot return a value');
  }

  private checkYield(node: ast.Yield | ast.YieldFrom): void {
    const { body, comprehensions } = this.position;
    const keyword = node.kind === NodeKind.Yield ? '`yield`' : '`yield from`';
    if (body.kind === NodeKind.Module || body.kind === NodeKind.ClassDef)
      this.add(node, `${keyword} can only be used in a function`);
    else if (comprehensions.length > 0) this.add(node, `${keyword} cannot be used in a comprehension`);
    else if (node.kind === NodeKind.YieldFrom && body.kind === NodeKind.FunctionDef && body.isAsync)
      this.add(node, '`yield from` cannot be used in an `async` function; use `async for` instead');
  }

  private checkNamed(node: ast.Named): void {
    const { body, comprehensions, isInIterable } = this.position;
    const { name } = node.target;
    if (isInIterable) this.add(node, "`:=` cannot be used in a comprehension's iterable");
    else if (comprehensions.length > 0 && body.kind === NodeKind.ClassDef)
      this.add(node, '`:=` cannot be used in a comprehension in a class body');
    const last = comprehensions.at(-1);
    // An outer comprehension's variable counts only once its clause has run.
    const rebinds = comprehensions.some((comprehension) =>
      comprehension.generators.some(
        (clause) =>
          (comprehension === last ||
            clause.start < node.start ||
            node.end <= comprehension.generators[0].start) &&
          bindsName(clause.target, name),
      ),
    );
    if (rebinds)
      this.add(node.target, `\`:=\` cannot assign to \`${name}\`, a variable of the comprehension`);
  }

  private checkOuterNames(node: ast.Global | ast.Nonlocal): void {
    const { body } = this.position;
    const keyword = node.kind === NodeKind.Global ? 'global' : 'nonlocal';
    if (node.kind === NodeKind.Nonlocal && body.kind === NodeKind.Module)
      return this.add(node, '`nonlocal` cannot be used at the top level of a module');
    const scope = this.file.index.scopeOf(body);
    for (const identifier of node.names) {
      const { name } = identifier;
      const definitions = scope.definitionsOf(name);
      const earlier = body.kind === NodeKind.Lambda ? null : earlierMention(body.body, name, node.start);
      if (definitions.some(({ kind }) => kind === DefinitionKind.Parameter))
        this.add(identifier, `\`${name}\` is a parameter, so it cannot be \`${keyword}\``);
      else if (earlier?.kind === NodeKind.Name || definitions.some((each) => isAssignedBefore(each, node)))
        this.add(identifier, `\`${name}\` is used before its \`${keyword}\` statement`);
      else if (earlier && earlier.kind !== node.kind)
        this.add(identifier, `\`${name}\` cannot be both \`global\` and \`nonlocal\``);
      else if (node.kind === NodeKind.Nonlocal && !hasEnclosingVariable(scope, name))
        this.add(identifier, `No function around this one has a variable \`${name}\``);
      if (earlier || body.kind === NodeKind.Module) continue;
      for (const { kind, target } of definitions) {
        if (kind === DefinitionKind.AnnotatedAssignment && target.start > node.start)
          this.add(target, `\`${name}\` is \`${keyword}\`, so it cannot be annotated here`);
      }
    }
  }
}

function isAssignedBefore({ kind, target }: Definition, statement: ast.Span): boolean {
  return (
    kind !== DefinitionKind.Import && kind !== DefinitionKind.ImportFrom && target.start < statement.start
  );
}

function bindsName(target: ast.Expression, name: string): boolean {
  let binds = false;
  forEachTarget(target, (leaf) => (binds ||= leaf.kind === NodeKind.Name && leaf.name === name));
  return binds;
}

/** A use of the name in a scope's own code before an offset, or else an earlier statement that lists it. */
function earlierMention(
  block: ast.Block,
  name: string,
  offset: number,
): ast.Name | ast.Global | ast.Nonlocal | null {
  let listing: ast.Global | ast.Nonlocal | null = null;
  const pending: ast.Node[] = [...block];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.start >= offset) continue;
    switch (node.kind) {
      case NodeKind.Name:
        if (node.name === name) return node;
        break;
      case NodeKind.Global:
      case NodeKind.Nonlocal:
        if (node.names.some((each) => each.name === name)) listing = node;
        break;
      case NodeKind.FunctionDef:
      case NodeKind.ClassDef:
      case NodeKind.Lambda:
      case NodeKind.ListComp:
      case NodeKind.SetComp:
      case NodeKind.DictComp:
      case NodeKind.Generator:
        break;
      default:
        forEachChild(node, (child) => pending.push(child));
    }
  }
  return listing;
}

function hasEnclosingVariable(scope: Scope, name: string): boolean {
  for (let outer = scope.parent; outer?.parent; outer = outer.parent) {
    if (outer.kind === ScopeKind.Class) {
      if (name === '__class__') return true;
      continue;
    }
    const residence = outer.place(name)?.residence;
    if (residence === Residence.Local || residence === Residence.Global) return residence === Residence.Local;
  }
  return false;
}
