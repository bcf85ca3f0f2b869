/**
 * The folders that a file puts on `sys.path`, where its text spells them out:
 *
 *     sys.path.insert(0, str(Path(__file__).parent.parent / "common"))
 */
import type { PlatformPath } from 'node:path';
import { NodeKind } from '../../../syntax/ast';
import type * as ast from '../../../syntax/ast';
import { dottedName, nodesBelow } from './python-files';

/** Ends `here = os.path.dirname(here)`, and keeps the stack small. */
const MAX_DEPTH = 24;

const JOINING = ['join', 'joinpath', 'Path', 'PurePath'];
const UNCHANGING = ['str', 'fspath', 'as_posix', 'absolute'];
const NORMALIZING = ['abspath', 'realpath', 'normpath', 'resolve'];

function addedExpressions(node: ast.Node): readonly ast.Expression[] {
  const elementsOf = (value: ast.Expression | undefined): readonly ast.Expression[] =>
    value?.kind === NodeKind.BinOp
      ? [value.left, value.right].flatMap(elementsOf)
      : value && 'elements' in value
        ? value.elements
        : [];
  const isPath = (target: ast.Expression): boolean =>
    dottedName(target.kind === NodeKind.Subscript ? target.value : target) === 'sys.path';
  if (node.kind === NodeKind.AugAssign && isPath(node.target)) return elementsOf(node.value);
  if (node.kind === NodeKind.Assign && node.targets.some(isPath)) return elementsOf(node.value);
  if (node.kind !== NodeKind.Call) return [];
  const callee = dottedName(node.callee) ?? '';
  if (callee === 'sys.path.extend') return elementsOf(node.args.at(0));
  return ['sys.path.insert', 'sys.path.append', 'site.addsitedir'].includes(callee)
    ? node.args.slice(-1)
    : [];
}

class PathReader {
  constructor(
    private readonly paths: PlatformPath,
    private readonly file: string,
    private readonly assigned: ReadonlyMap<string, ast.Expression>,
  ) {}

  /** Null when only running the code would tell. */
  read(node: ast.Node | undefined, depth = 0): string | null {
    if (node === undefined || depth > MAX_DEPTH) return null;
    const inner = (child: ast.Node | undefined): string | null => this.read(child, depth + 1);
    switch (node.kind) {
      case NodeKind.Str:
        return node.value;
      case NodeKind.FString:
        return (
          allOf(node.parts.map((part) => (typeof part === 'string' ? part : inner(part.value))))?.join('') ??
          null
        );
      case NodeKind.Name:
        return node.name === '__file__' ? this.file : inner(this.assigned.get(node.name));
      case NodeKind.Attribute:
        if (node.attribute.name === 'pardir') return '..';
        return node.attribute.name === 'parent' ? this.above(inner(node.value), 1) : null;
      case NodeKind.Subscript: {
        const { value, index } = node;
        const isParents = value.kind === NodeKind.Attribute && value.attribute.name === 'parents';
        return isParents && index.kind === NodeKind.Int
          ? this.above(inner(value.value), Number(index.value) + 1)
          : null;
      }
      case NodeKind.BinOp: {
        const sides = allOf([inner(node.left), inner(node.right)]);
        if (sides === null) return null;
        return node.operator === '/' ? this.join(sides) : node.operator === '+' ? sides.join('') : null;
      }
      case NodeKind.Call:
        return this.call(node, inner);
      default:
        return null;
    }
  }

  private call({ callee, args }: ast.Call, inner: (child: ast.Node) => string | null): string | null {
    const name = callee.kind === NodeKind.Attribute ? callee.attribute.name : (dottedName(callee) ?? '');
    if (name === 'getcwd' || name === 'cwd') return '.';
    // In `os.path.join(a, b)` the receiver is a module, and in `a.joinpath(b)` a path.
    const receiver = callee.kind === NodeKind.Attribute && name !== 'join' ? inner(callee.value) : null;
    const values = allOf([...(receiver === null ? [] : [receiver]), ...args.map(inner)]);
    if (values === null || values.length === 0) return null;
    if (name === 'dirname') return this.above(values[0], 1);
    if (JOINING.includes(name)) return this.join(values);
    if (NORMALIZING.includes(name)) return this.paths.normalize(values[0]);
    return UNCHANGING.includes(name) ? values[0] : null;
  }

  private join(parts: readonly string[]): string {
    return parts.reduce((path, part) => (this.paths.isAbsolute(part) ? part : this.paths.join(path, part)));
  }

  private above(path: string | null, levels: number): string | null {
    return path === null || levels > MAX_DEPTH
      ? null
      : this.paths.join(path, ...Array<string>(levels).fill('..'));
  }
}

function allOf(values: readonly (string | null)[]): string[] | null {
  const known = values.filter((value) => value !== null);
  return known.length === values.length ? known : null;
}

/** A relative path depends on where Python is started, so it is taken from the project's root and from the file's folder. */
export function pathAdditions(paths: PlatformPath, root: string, file: string, tree: ast.Module): string[] {
  const nodes = nodesBelow(tree);
  const assigned = new Map<string, ast.Expression>();
  for (const node of nodes) {
    const target =
      node.kind === NodeKind.Assign ? node.targets[0] : node.kind === NodeKind.AnnAssign ? node.target : null;
    const value = node.kind === NodeKind.Assign || node.kind === NodeKind.AnnAssign ? node.value : null;
    if (target?.kind === NodeKind.Name && value) assigned.set(target.name, value);
  }
  const reader = new PathReader(paths, file, assigned);
  const written = nodes.flatMap(addedExpressions).flatMap((expression) => reader.read(expression) ?? []);
  return [
    ...new Set(
      written.flatMap((path) => [root, paths.dirname(file)].map((base) => paths.resolve(base, path))),
    ),
  ];
}
