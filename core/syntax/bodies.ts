/**
 * The three nodes that have a body: a module, a class and a function. A body is behind a getter, for two
 * reasons. It is decoded or parsed only when it is asked for. And whoever asks is seen to depend on it,
 * so the checker cannot look into a body without that being recorded.
 */
import { NodeKind } from './ast';
import type * as ast from './ast';

export type BodyOwner = ast.Module | ast.ClassDef | ast.FunctionDef;

/** Produces a body when it is first asked for. */
export type PendingBody = (owner: ast.Span) => ast.Block;

export interface BodyWatcher {
  sawBody(node: BodyOwner): void;
  /** Something was told whether a function is a generator, or which attributes it assigns. */
  sawTraits(node: ast.FunctionDef): void;
}

/** What the nodes of one tree share. */
export class Tree {
  watcher: BodyWatcher | null = null;
  /** Parses the bodies that skimming left out. */
  parseSkipped: PendingBody | null = null;
}

abstract class WithBody {
  constructor(
    readonly id: number,
    readonly start: number,
    readonly end: number,
    readonly tree: Tree,
    /** Null for a body that skimming left out. */
    private content: ast.Block | PendingBody | null,
  ) {}

  get unwatchedBody(): ast.Block {
    const content = this.content ?? this.tree.parseSkipped;
    if (content === null) throw new Error('A skimmed tree was decoded without its text.');
    return typeof content === 'function' ? (this.content = content(this)) : content;
  }
}

export class ModuleNode extends WithBody implements ast.Module {
  readonly kind = NodeKind.Module;

  get body(): ast.Block {
    this.tree.watcher?.sawBody(this);
    return this.unwatchedBody;
  }
}

type Header<Node extends BodyOwner> = Omit<Node, keyof ModuleNode | 'isSkipped'>;

export class ClassNode extends WithBody implements ast.ClassDef {
  readonly kind = NodeKind.ClassDef;
  readonly name: ast.Identifier;
  readonly decorators: readonly ast.Expression[];
  readonly typeParameters: readonly ast.TypeParameter[];
  readonly bases: readonly ast.Expression[];
  readonly keywords: readonly ast.Keyword[];

  constructor(
    id: number,
    start: number,
    end: number,
    tree: Tree,
    header: Header<ast.ClassDef>,
    body: ast.Block | PendingBody | null,
  ) {
    super(id, start, end, tree, body);
    this.name = header.name;
    this.decorators = header.decorators;
    this.typeParameters = header.typeParameters;
    this.bases = header.bases;
    this.keywords = header.keywords;
  }

  get body(): ast.Block {
    this.tree.watcher?.sawBody(this);
    return this.unwatchedBody;
  }
}

export class FunctionNode extends WithBody implements ast.FunctionDef {
  readonly kind = NodeKind.FunctionDef;
  readonly name: ast.Identifier;
  readonly isAsync: boolean;
  readonly decorators: readonly ast.Expression[];
  readonly typeParameters: readonly ast.TypeParameter[];
  readonly parameters: readonly ast.Parameter[];
  readonly returns: ast.Expression | null;
  readonly isSkipped: boolean;

  constructor(
    id: number,
    start: number,
    end: number,
    tree: Tree,
    header: Header<ast.FunctionDef>,
    body: ast.Block | PendingBody | null,
  ) {
    super(id, start, end, tree, body);
    this.name = header.name;
    this.isAsync = header.isAsync;
    this.decorators = header.decorators;
    this.typeParameters = header.typeParameters;
    this.parameters = header.parameters;
    this.returns = header.returns;
    this.isSkipped = body === null;
  }

  get body(): ast.Block {
    this.tree.watcher?.sawBody(this);
    return this.unwatchedBody;
  }
}

/** Fields that say where a node is or how it is held, and not what it means. */
const INCIDENTAL = new Set(['id', 'start', 'end', 'tree', 'content', 'isSkipped']);

const NO_LISTS: ReadonlySet<unknown> = new Set();

/**
 * Text that is equal for two pieces of a tree exactly when they are the same code, whatever their place,
 * spacing and comments. The lists in `leftOut` count as empty.
 */
export function fingerprintOf(code: unknown, leftOut = NO_LISTS): string {
  if (typeof code === 'string') return JSON.stringify(code);
  if (typeof code !== 'object' || code === null) return String(code);
  if (Array.isArray(code))
    return leftOut.has(code) ? '[]' : `[${code.map((item) => fingerprintOf(item, leftOut)).join()}]`;
  let text = '{';
  for (const [field, value] of Object.entries(code))
    if (!INCIDENTAL.has(field)) text += `${fingerprintOf(value, leftOut)},`;
  return `${text}${code instanceof WithBody ? fingerprintOf(code.unwatchedBody, leftOut) : ''}}`;
}
