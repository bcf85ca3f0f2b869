/** The edits that are certain enough to offer for a diagnostic. Making one changes nothing. */
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { nextFixes } from '../../diagnostics/fixes/fix';
import { isUnusedComment } from '../../diagnostics/suppression/remove-unused';
import type { Project } from '../../project/project';
import { Access, NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import type { TextEdit } from '../../syntax/source-text';
import { forEachChild, nodesAt } from '../../syntax/walk';
import { otherCheckersOf } from '../other-checkers/import-settings';
import { isDoubtfulRemoval } from './doubt';
import { importEdit } from './imports';
import { isOnlyRead } from './read-only-parameter';

export interface FileEdit extends TextEdit {
  readonly path: string;
}

export interface QuickFix {
  readonly kind: 'spelling' | 'import' | 'await' | 'cleanup' | 'sequence' | 'optional';
  /** In words fit for a button. Text between backticks is code. */
  readonly title: string;
  readonly edits: readonly FileEdit[];
}

/** One file, as a fix needs it. */
class Subject {
  readonly text: string;

  constructor(
    readonly project: Project,
    readonly path: string,
    readonly root: ast.Module,
  ) {
    this.text = project.source(path).content.text;
  }

  static of(project: Project, path: string | null | undefined): Subject | null {
    const root = path && project.fileList.files.includes(path) && project.parse(path)?.root;
    return root ? new Subject(project, path, root) : null;
  }

  /** The nodes that cover a range, the innermost first. */
  around({ start, end }: ast.Span): ast.Node[] {
    return nodesAt(this.root, start)
      .filter((node) => node.end >= end && node.kind !== NodeKind.Identifier)
      .reverse();
  }

  replace({ start, end }: ast.Span, text: string): FileEdit {
    return { path: this.path, start, end, text };
  }

  insert(offset: number, text: string): FileEdit {
    return this.replace({ start: offset, end: offset }, text);
  }

  importing(statement: string): FileEdit {
    return { path: this.path, ...importEdit(this.project.source(this.path), this.root, statement) };
  }

  /** The edits after which the name means that of one of the modules. Null when the file has another use for the name. */
  bringIn(name: string, modules: readonly string[]): FileEdit[] | null {
    const imports = (node: ast.Statement): boolean =>
      node.kind === NodeKind.ImportFrom &&
      modules.includes(node.module?.name ?? '') &&
      node.names.some((alias) => alias.name.name === name && alias.asName === null);
    if (this.root.body.some(imports)) return [];
    return new RegExp(`\\b${name}\\b`).test(this.text)
      ? null
      : [this.importing(`from ${modules[0]} import ${name}`)];
  }
}

type Fixer = (file: Subject, diagnostic: Diagnostic, range: ast.Span) => QuickFix | null;

/**
 * A respelt import binds another name, so the uses of the old one must follow. Where the file has that
 * word in any other role, such as a parameter, the import keeps its name with `as`.
 */
function respelling(file: Subject, at: ast.Span, text: string): FileEdit[] {
  const [alias] = file.around(at);
  if (alias?.kind !== NodeKind.Alias || alias.asName !== null) return [file.replace(at, text)];
  const old = alias.name.name;
  const uses: ast.Span[] = [];
  const visit = (node: ast.Node): void => {
    if (node.kind === NodeKind.Name && node.name === old && node.access === Access.Load) uses.push(node);
    forEachChild(node, visit);
  };
  visit(file.root);
  const words = file.text.split(/[^\p{ID_Continue}]+/u);
  const isOnlyUsed = words.filter((word) => word === old).length === uses.length + 1;
  return uses.length === 0 || (isOnlyUsed && !words.includes(text))
    ? [at, ...uses].map((span) => file.replace(span, text))
    : [file.replace(at, `${text} as ${old}`)];
}

const suggested: Fixer = (file, { suggestion }) => {
  if (!suggestion) return null;
  return suggestion.kind === 'import'
    ? {
        kind: 'import',
        title: `Add \`${suggestion.statement}\``,
        edits: [file.importing(suggestion.statement)],
      }
    : {
        kind: 'spelling',
        title: `Change to \`${suggestion.text}\``,
        edits: respelling(file, suggestion, suggestion.text),
      };
};

/** A coroutine that is dropped or only tested, in a function that may wait. */
const forgottenAwait: Fixer = (file, { tyRule, hints }, range) => {
  const isTested =
    tyRule.startsWith('redundant-condition') && hints?.some((hint) => hint.includes('`await`'));
  if (tyRule !== 'unused-coroutine' && !isTested) return null;
  const around = file.around(range);
  const owner = around.find(({ kind }) =>
    [NodeKind.FunctionDef, NodeKind.Lambda, NodeKind.ClassDef, NodeKind.Generator].includes(kind),
  );
  const value = around[0].kind === NodeKind.ExpressionStatement ? around[0].value : around[0];
  if (owner?.kind !== NodeKind.FunctionDef || !owner.isAsync || value.kind !== NodeKind.Call) return null;
  return { kind: 'await', title: 'Add `await`', edits: [file.insert(value.start, 'await ')] };
};

/** What `--fix` does, but a `type: ignore` stays where mypy or Pyright may need it. */
const cleanup: Fixer = ({ project, path }, diagnostic) => {
  if (diagnostic.tyRule === 'unused-type-ignore-comment' && otherCheckersOf(project.setup).length > 0)
    return null;
  if (isDoubtfulRemoval(project, diagnostic)) return null;
  const fixes = nextFixes(project.source(path).content, () => project.parse(path), [diagnostic]);
  const title = isUnusedComment(diagnostic)
    ? 'Remove the unused comment'
    : diagnostic.respelling
      ? 'Respell the rule'
      : 'Remove the cast';
  return fixes && { kind: 'cleanup', title, edits: fixes.edits.map((edit) => ({ path, ...edit })) };
};

const noneDefault: Fixer = (file, { tyRule }, range) => {
  const parameter =
    tyRule === 'invalid-parameter-default'
      ? file.around(range).find((node) => node.kind === NodeKind.Parameter)
      : undefined;
  const annotation = parameter?.defaultValue?.kind === NodeKind.None ? parameter.annotation : null;
  if (
    !annotation ||
    ![NodeKind.Name, NodeKind.Attribute, NodeKind.Subscript, NodeKind.BinOp, NodeKind.Str].includes(
      annotation.kind,
    )
  )
    return null;
  const isQuoted = annotation.kind === NodeKind.Str;
  const hasUnionSyntax =
    file.project.setup.version.value >= 310 ||
    file.path.endsWith('.pyi') ||
    /^from __future__ import .*\bannotations\b/m.test(file.text);
  if (hasUnionSyntax) {
    const quotes = isQuoted
      ? (/(?:"""|'''|["'])$/.exec(file.text.slice(annotation.start + 1, annotation.end))?.[0].length ?? 0)
      : 0;
    return {
      kind: 'optional',
      title: 'Add `| None`',
      edits: [file.insert(annotation.end - quotes, ' | None')],
    };
  }
  const imports = file.bringIn('Optional', ['typing']);
  const wrapped = file.replace(annotation, `Optional[${file.text.slice(annotation.start, annotation.end)}]`);
  return imports && { kind: 'optional', title: 'Make it `Optional`', edits: [...imports, wrapped] };
};

/** The argument's elements fit, and only `list`'s invariance stands in the way. */
const listToSequence: Fixer = ({ project }, { tyRule, hints, related }) => {
  const declared =
    tyRule === 'invalid-argument-type' && hints?.some((hint) => hint.includes('`collections.abc.Sequence`'))
      ? related?.at(0)
      : null;
  const file = Subject.of(project, declared?.path);
  const [parameter, owner, outer] = declared && file ? file.around(declared.range) : [];
  if (!file || parameter?.kind !== NodeKind.Parameter || owner?.kind !== NodeKind.FunctionDef) return null;
  const { annotation } = parameter;
  const container = annotation?.kind === NodeKind.Subscript ? annotation.value : null;
  if (container?.kind !== NodeKind.Name || !['list', 'List'].includes(container.name)) return null;
  // Overrides of a method would have to change with it, and a decorator may read the annotation.
  const mayBeOverridden = outer?.kind === NodeKind.ClassDef && owner.name.name !== '__init__';
  if (mayBeOverridden || owner.decorators.length > 0 || !isOnlyRead(owner, parameter.name.name)) return null;
  const imports = file.bringIn(
    'Sequence',
    project.setup.version.value >= 309 ? ['collections.abc', 'typing'] : ['typing'],
  );
  const title = `Declare \`${parameter.name.name}\` as a \`Sequence\``;
  return imports && { kind: 'sequence', title, edits: [...imports, file.replace(container, 'Sequence')] };
};

const FIXERS: readonly Fixer[] = [suggested, forgottenAwait, cleanup, noneDefault, listToSequence];

export function quickFixFor(project: Project, diagnostic: Diagnostic): QuickFix | null {
  const { path, range } = diagnostic;
  const file = Subject.of(project, path);
  if (!file || !range) return null;
  for (const fixer of FIXERS) {
    const fix = fixer(file, diagnostic, range);
    if (fix) return fix;
  }
  return null;
}

/** The edits of many fixes, by file. One that several need is made once, and a fix that overlaps an earlier one waits for another time. */
export function mergeFixes(fixes: readonly QuickFix[]): Map<string, TextEdit[]> {
  const byFile = new Map<string, TextEdit[]>();
  const isSame = (a: TextEdit, b: TextEdit): boolean =>
    a.start === b.start && a.end === b.end && a.text === b.text;
  for (const { edits } of fixes) {
    const fresh = edits.filter((edit) => !byFile.get(edit.path)?.some((other) => isSame(edit, other)));
    if (
      fresh.some((edit) =>
        byFile.get(edit.path)?.some((other) => edit.start < other.end && other.start < edit.end),
      )
    )
      continue;
    for (const edit of fresh) byFile.set(edit.path, [...(byFile.get(edit.path) ?? []), edit]);
  }
  // An insertion goes before a replacement that starts at the same place.
  for (const edits of byFile.values()) edits.sort((a, b) => a.start - b.start || a.end - b.end);
  return byFile;
}
