/**
 * Which parts of a file an edit has changed, by the fingerprints of its statements before and after.
 *
 *     import os                 # an item that defines `os`
 *     if os.name == "nt":       # control flow, which any name of the module may depend on
 *         def main(): ...       # an item that defines `main`; its body is a part of its own
 *
 * An item that is new, gone, different or in another order changes the names that it defines. A change of
 * control flow changes the whole module or class.
 */
import type { Scope, SourceFile } from '../../semantic/model';
import { findsTheSame } from '../../semantic/name-scans';
import { Part } from '../../semantic/reads';
import { attributesAssignedBy, innerBlocks } from '../../semantic/statements';
import { DETACHED_ID, NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { fingerprintOf } from '../../syntax/bodies';
import { forEachChild } from '../../syntax/walk';

interface Item {
  readonly fingerprint: string;
  /** Null for control flow. */
  readonly defines: readonly string[] | null;
  /** Set when the item is the header of a function or class. */
  readonly header?: ast.FunctionDef | ast.ClassDef;
}

/** What `find` picks in a node, without looking into the bodies of functions and classes unless `isDeep`. */
function collect<Found>(
  root: ast.Node,
  isDeep: boolean,
  find: (node: ast.Node) => readonly Found[],
): Found[] {
  const found: Found[] = [];
  const visit = (node: ast.Node): void => {
    found.push(...find(node));
    const hasBody = node.kind === NodeKind.FunctionDef || node.kind === NodeKind.ClassDef;
    const bodyStart = hasBody && !isDeep ? (node.unwatchedBody.at(0)?.start ?? node.end) : Infinity;
    forEachChild(node, (child) => {
      if (child.start < bodyStart) visit(child);
    });
  };
  visit(root);
  return found;
}

class ItemList {
  readonly items: Item[] = [];
  /** The names that each statement, or each alias of an import, defines. */
  private readonly defined = new Map<ast.Node, string[]>();

  constructor(
    private readonly scope: Scope,
    body: ast.Block,
    /** `flag = x is None` can make `if flag:` narrow `x`, so whatever defines a tested name is control flow. */
    private readonly tested: ReadonlySet<string>,
  ) {
    for (const name of scope.names()) {
      for (const { owner, target } of scope.definitionsOf(name)) {
        const isWrittenAlias = target.kind === NodeKind.Alias && target.id !== DETACHED_ID;
        const key = isWrittenAlias ? target : owner;
        this.defined.set(key, [...(this.defined.get(key) ?? []), name]);
      }
    }
    this.addBlock(body, false);
  }

  private add(fingerprint: string, defines: readonly string[] | null, header?: Item['header']): void {
    const isFlow = defines?.some((name) => this.tested.has(name));
    this.items.push({ fingerprint, defines: isFlow ? null : defines, header });
  }

  /** In a `try` or `with`, each statement is a point from which control may leave. */
  private addBlock(block: ast.Block, isGuarded: boolean): void {
    for (const statement of block) {
      const blocks = innerBlocks(statement);
      if (blocks.length === 0) {
        this.addSimple(statement, isGuarded);
        continue;
      }
      this.add(fingerprintOf(statement, new Set(blocks)), null);
      for (const inner of blocks) {
        this.addBlock(
          inner,
          isGuarded || statement.kind === NodeKind.Try || statement.kind === NodeKind.With,
        );
        this.add('end', null);
      }
    }
  }

  private addSimple(node: ast.Statement, isGuarded: boolean): void {
    const names = isGuarded ? null : this.namesDefinedBy(node);
    if (names !== null && (node.kind === NodeKind.Import || node.kind === NodeKind.ImportFrom)) {
      const source = fingerprintOf(node, new Set([node.names]));
      // In a package, `from .a import b` also binds `a`.
      if (names.length > 0) this.add(`${source} ${names.join()}`, names);
      for (const alias of node.names)
        this.add(source + fingerprintOf(alias), this.defined.get(alias) ?? null);
    } else if (node.kind === NodeKind.FunctionDef || node.kind === NodeKind.ClassDef) {
      const fingerprint = fingerprintOf(node, new Set([node.unwatchedBody]));
      this.add(fingerprint, names, node);
      if (node.kind === NodeKind.FunctionDef && this.scope.node.kind === NodeKind.ClassDef)
        for (const name of attributesAssignedBy(node)) this.add(`${fingerprint} ${name}`, [name]);
      if (this.scope.parent === null && this.scope.file.index.mayWriteOutside(node)) {
        const globals = collect(node, true, (inner) => (inner.kind === NodeKind.Global ? inner.names : []));
        this.add(
          `global ${fingerprintOf(node)}`,
          globals.map(({ name }) => name),
        );
      }
    } else this.add(isDocstring(node) ? 'docstring' : fingerprintOf(node), names);
  }

  /** Null for a statement that may do more than define names. */
  private namesDefinedBy(node: ast.Statement): readonly string[] | null {
    const isUnusual = (inner: ast.Node): boolean =>
      inner.kind === NodeKind.Named || (inner.kind === NodeKind.Identifier && inner.name === '__future__');
    if (collect(node, false, (inner) => (isUnusual(inner) ? [inner] : [])).length > 0) return null;
    const names = this.defined.get(node) ?? [];
    switch (node.kind) {
      case NodeKind.Assign:
        return node.targets.every(({ kind }) => kind === NodeKind.Name) ? names : null;
      case NodeKind.AnnAssign:
      case NodeKind.AugAssign:
        return node.target.kind === NodeKind.Name ? names : null;
      case NodeKind.ExpressionStatement:
        return isDocstring(node) || node.value.kind === NodeKind.Ellipsis ? names : null;
      case NodeKind.FunctionDef:
      case NodeKind.ClassDef:
      case NodeKind.TypeAlias:
      case NodeKind.Import:
      case NodeKind.ImportFrom:
      case NodeKind.Pass:
        return names;
      default:
        return null;
    }
  }
}

/** No type depends on its text, which skimming drops. */
function isDocstring(node: ast.Statement): boolean {
  return node.kind === NodeKind.ExpressionStatement && node.value.kind === NodeKind.Str;
}

/** Pairs equal items that are in the same order in both lists. It need not find the most pairs. */
function match(before: readonly Item[], after: readonly Item[]): Map<Item, Item> {
  const pairs = new Map<Item, Item>();
  let [beforeEnd, afterEnd] = [before.length, after.length];
  while (
    beforeEnd > 0 &&
    afterEnd > 0 &&
    before[beforeEnd - 1].fingerprint === after[afterEnd - 1].fingerprint
  )
    pairs.set(before[--beforeEnd], after[--afterEnd]);
  const positions = new Map<string, number[]>();
  for (let position = afterEnd - 1; position >= 0; position--) {
    const { fingerprint } = after[position];
    const known = positions.get(fingerprint);
    if (known) known.push(position);
    else positions.set(fingerprint, [position]);
  }
  let next = 0;
  for (const item of before.slice(0, beforeEnd)) {
    const candidates = positions.get(item.fingerprint) ?? [];
    let position = candidates.pop();
    while (position !== undefined && position < next) position = candidates.pop();
    if (position === undefined) continue;
    pairs.set(item, after[position]);
    next = position + 1;
  }
  return pairs;
}

export class ChangedParts {
  /** The parts found changed so far, which are all but bodies and traits. */
  private readonly changed = new Set<string>();
  /** By its dotted name, the two versions of each function whose header is unchanged. */
  private readonly functions = new Map<string, [ast.FunctionDef, ast.FunctionDef][]>();
  private readonly isFlowChanged: boolean;

  constructor(
    private readonly before: SourceFile,
    private readonly after: SourceFile,
  ) {
    this.isFlowChanged = !this.compare('', before.parsed.root, after.parsed.root);
  }

  has(part: string): boolean {
    if (this.isFlowChanged) return true;
    const name = part.slice(1);
    switch (part[0]) {
      case Part.Whole:
        return true;
      case Part.Imports:
        return importsOf(this.before) !== importsOf(this.after);
      case Part.Scan:
        return !findsTheSame(name, this.before, this.after);
      case Part.Body:
      case Part.BodyBehindAttribute:
        return this.differs(name, (_, node) => fingerprintOf(node.unwatchedBody));
      case Part.Traits:
        return this.differs(name, (file, node) =>
          [file.index.isGenerator(node), ...attributesAssignedBy(node)].join(),
        );
      default:
        return this.changed.has(part);
    }
  }

  private differs(name: string, describe: (file: SourceFile, node: ast.FunctionDef) => string): boolean {
    const pairs = this.changed.has(Part.Name + name) ? undefined : this.functions.get(name);
    return pairs?.some(([old, now]) => describe(this.before, old) !== describe(this.after, now)) ?? true;
  }

  /** Notes what has changed in a module or class. False when that may be anything. */
  private compare(name: string, old: ast.Module | ast.ClassDef, now: ast.Module | ast.ClassDef): boolean {
    const [oldScope, newScope] = [this.before.index.scopeOf(old), this.after.index.scopeOf(now)];
    const tested = new Set([...oldScope.testedNames(), ...newScope.testedNames()]);
    const before = new ItemList(oldScope, old.unwatchedBody, tested).items;
    const after = new ItemList(newScope, now.unwatchedBody, tested).items;
    const pairs = match(before, after);
    const paired = new Set(pairs.values());
    const change = (names: readonly string[]): void => {
      this.changed.add(Part.Outline + name);
      for (const each of names) this.changed.add(`${Part.Name}${name}.${each}`);
    };
    for (const item of [...before, ...after]) {
      if (pairs.has(item) || paired.has(item)) continue;
      if (item.defines === null) return false;
      change(item.defines);
    }
    if (oldScope.names().join() !== newScope.names().join()) this.changed.add(Part.NameList + name);

    for (const [{ header }, { header: other }] of pairs) {
      if (header === undefined) continue;
      const inner = `${name}.${header.name.name}`;
      if (header.kind === NodeKind.FunctionDef && other?.kind === NodeKind.FunctionDef)
        this.functions.set(inner, [...(this.functions.get(inner) ?? []), [header, other]]);
      // Whoever reads anything of a class has read its name first.
      else if (header.kind === NodeKind.ClassDef && other?.kind === NodeKind.ClassDef)
        if (!this.compare(inner, header, other)) change([header.name.name]);
    }
    return true;
  }
}

function importsOf(file: SourceFile): string {
  return [...file.index.importedModules()].sort().join();
}
