/** The import statements of a project, read from its syntax trees. No type is inferred. */
import { rangeIn } from '../../diagnostics/diagnostic';
import type { Resolver } from '../../modules/resolver';
import type { Project } from '../../project/project';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { forEachChild } from '../../syntax/walk';
import type { Source } from '../../project/source';
import { dottedName } from './causes/python-files';

export interface ImportUse {
  readonly importer: string;
  /** The number of leading dots. */
  readonly level: number;
  /** As written, without the dots. */
  readonly module: string | null;
  /** The names after `from ... import`. */
  readonly members: readonly string[];
  readonly start: number;
  readonly line: number;
  /** Under `if TYPE_CHECKING:`, or in a stub. */
  readonly typeOnly: boolean;
  /** In a function, so that it does not run when the module loads. */
  readonly deferred: boolean;
  /** The code around it catches `ImportError`, so it is written to do without the module. */
  readonly isOptional: boolean;
}

type Position = Pick<ImportUse, 'typeOnly' | 'deferred' | 'isOptional'>;

function isTypeChecking(test: ast.Expression): boolean {
  if (test.kind === NodeKind.BoolOp) return test.operator === 'and' && test.values.some(isTypeChecking);
  const name = test.kind === NodeKind.Attribute ? test.attribute : test;
  return 'name' in name && name.name === 'TYPE_CHECKING';
}

/** For the type in an `except` clause, or an argument of `suppress`. */
function namesImportError(node: ast.Expression | null): boolean {
  if (node?.kind === NodeKind.Tuple) return node.elements.some(namesImportError);
  return node?.kind === NodeKind.Name && ['ImportError', 'ModuleNotFoundError'].includes(node.name);
}

/** The statements whose failure to import is caught by this one. */
export function guardedBy(node: ast.Node): readonly ast.Node[] {
  if (node.kind === NodeKind.Try)
    return node.handlers.some(({ type }) => namesImportError(type)) ? node.body : [];
  const suppresses = ({ context }: ast.WithItem): boolean =>
    context.kind === NodeKind.Call &&
    /(^|\.)suppress$/.test(dottedName(context.callee) ?? '') &&
    context.args.some(namesImportError);
  return node.kind === NodeKind.With && node.items.some(suppresses) ? node.body : [];
}

const knownUses = new WeakMap<Source, ImportUse[]>();

export function usesIn(project: Project, importer: string): ImportUse[] {
  if (project.hasPanicked(importer)) return [];
  const source = project.source(importer);
  const known = knownUses.get(source);
  if (known) return known;
  const uses: ImportUse[] = [];
  const { lines, content } = source;
  const add = (
    at: ast.Span,
    position: Position,
    level: number,
    module: string | null,
    members: string[],
  ): void => {
    uses.push({
      importer,
      level,
      module,
      members,
      start: at.start,
      line: rangeIn(lines, content.notebook, at).line,
      ...position,
    });
  };
  const visit = (node: ast.Node, position: Position): void => {
    if (node.kind === NodeKind.Import)
      for (const alias of node.names) add(alias, position, 0, alias.name.name, []);
    else if (node.kind === NodeKind.ImportFrom) {
      const members = node.names.map(({ name }) => name.name).filter((name) => name !== '*');
      add(node, position, node.level, node.module?.name ?? null, members);
    } else if (node.kind === NodeKind.If) {
      let rest = position;
      for (const { test, body } of node.branches) {
        for (const statement of body)
          visit(statement, isTypeChecking(test) ? { ...rest, typeOnly: true } : rest);
        if (test.kind === NodeKind.UnaryOp && test.operator === 'not' && isTypeChecking(test.operand))
          rest = { ...rest, typeOnly: true };
      }
      for (const statement of node.orElse) visit(statement, rest);
    } else if ('body' in node || node.kind === NodeKind.Match) {
      // Most functions import nothing, and their bodies then need not be decoded.
      if (node.kind === NodeKind.FunctionDef && !content.text.slice(node.start, node.end).includes('import'))
        return;
      const inner =
        node.kind === NodeKind.FunctionDef ? { ...position, deferred: true, isOptional: false } : position;
      const guarded = guardedBy(node);
      forEachChild(node, (child) =>
        visit(child, guarded.includes(child) ? { ...inner, isOptional: true } : inner),
      );
    }
  };
  const root = project.parse(importer)?.root;
  if (root) visit(root, { typeOnly: importer.endsWith('.pyi'), deferred: false, isOptional: false });
  knownUses.set(source, uses);
  return uses;
}

/** Every import in the checked files, in order. */
export function importUses(project: Project): ImportUse[] {
  return project.fileList.files.flatMap((path) => usesIn(project, path));
}

/** The absolute name of the module that a use names, or its written form when it has none. */
export function importedName(resolver: Resolver, { importer, level, module }: ImportUse): string {
  return resolver.absoluteName(importer, level, module) ?? '.'.repeat(level) + (module ?? '');
}

/** The one of a file's uses that an offset in an import statement belongs to. */
export function useAt(uses: readonly ImportUse[], offset: number): ImportUse | undefined {
  return uses.findLast(({ start }) => start <= offset);
}
