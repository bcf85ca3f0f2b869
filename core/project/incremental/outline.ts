/**
 * What a module offers its importers, as a list of items of source text. Comments and most function
 * bodies are no part of it:
 *
 *     class Cart:                   # an item that defines `Cart`
 *         def clear(self) -> None:  # another that defines `Cart`
 *             self.total = 0        # an item that defines `total`
 *     def main():                   # an item that defines `main`
 *         print(Cart())             # nothing
 *
 * The checker must let an importer see no more of a body than is kept here.
 */
import { Access, NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { forEachChild, outerStart } from '../../syntax/walk';

export interface Item {
  readonly text: string;
  /** The names whose meaning depends on the text. Null when anything in the module may. */
  readonly defines: readonly string[] | null;
  /** When it defines attributes: the top-level class that has them. */
  readonly owner: string | null;
  /** Its meaning depends on none of the names in its text. */
  readonly isInert: boolean;
  /** For the body of a method: importers see only these attributes of it. */
  readonly attributes?: readonly string[];
}

interface Owner {
  readonly name: string;
  /** The variance of a type parameter may be inferred from any attribute. */
  readonly isGeneric: boolean;
}

export function wordsIn(text: string): Set<string> {
  return new Set(text.normalize('NFKC').match(/[\w\u0080-\uffff]+/g));
}

class Outliner {
  readonly items: Item[] = [];
  private readonly variables: ReadonlySet<string>;

  constructor(
    private readonly text: string,
    root: ast.Module,
  ) {
    const variables = new Set<string>();
    const collect = (node: ast.Node): void => {
      if (node.kind === NodeKind.Assign)
        for (const name of node.targets.flatMap((target) => boundNames(target) ?? [])) variables.add(name);
      else if (node.kind !== NodeKind.FunctionDef && node.kind !== NodeKind.ClassDef)
        forEachChild(node, collect);
    };
    collect(root);
    this.variables = variables;
    this.block(root.body, null);
  }

  private slice({ start, end }: ast.Span): string {
    return this.text.slice(start, end);
  }

  /** Inside a class, everything defines the class. */
  private add(text: string, names: readonly string[] | null, owner: Owner | null, isInert = false): void {
    const defines = owner ? [owner.name] : text.includes(':=') ? null : names;
    this.items.push({ text, defines, owner: null, isInert });
  }

  private block(body: ast.Block, owner: Owner | null): void {
    for (const statement of body) this.statement(statement, owner);
  }

  private branch(heading: string, body: ast.Block, owner: Owner | null): void {
    this.add(`<${heading}>`, null, owner);
    this.block(body, owner);
    this.add('</>', null, owner);
  }

  private statement(node: ast.Statement, owner: Owner | null): void {
    switch (node.kind) {
      case NodeKind.FunctionDef:
        return this.function(node, owner);
      case NodeKind.ClassDef: {
        const { name } = node.name;
        const isGeneric =
          node.typeParameters.length > 0 || node.bases.some(({ kind }) => kind === NodeKind.Subscript);
        const inner = { name: owner?.name ?? name, isGeneric };
        this.add(this.heading(node), [name], owner);
        this.block(node.body, inner);
        return this.add(`</${name}>`, null, inner, true);
      }
      case NodeKind.If:
        for (const [position, { test, body }] of node.branches.entries())
          this.branch(`${position} ${this.slice(test)}`, body, owner);
        return this.branch('else', node.orElse, owner);
      case NodeKind.Import:
      case NodeKind.ImportFrom:
        return this.import(node, owner);
      case NodeKind.Assign:
        return this.assignment(node, node.targets, owner);
      case NodeKind.AnnAssign:
      case NodeKind.AugAssign:
        return this.assignment(node, [node.target], owner);
      case NodeKind.TypeAlias:
        return this.add(this.slice(node), [node.name.name], owner);
      case NodeKind.ExpressionStatement:
        return node.value.kind === NodeKind.Str
          ? this.add('""', ['__doc__'], owner)
          : this.whole(node, owner);
      default:
        return this.whole(node, owner);
    }
  }

  /** A statement that is not taken apart. In a class it may hold a `global`, so even there it counts for the module. */
  private whole(node: ast.Statement, owner: Owner | null): void {
    const text = this.slice(node);
    this.add(text, null, text.includes('global') ? null : owner);
  }

  private heading(node: ast.FunctionDef | ast.ClassDef): string {
    const end = node.body.length > 0 ? outerStart(node.body[0]) : node.end;
    const text = this.slice({ start: outerStart(node), end });
    // What follows the last line of code is comments and indentation.
    return text.replace(/(?:[\r\n][ \t]*(?:#.*)?)*$/, '');
  }

  private assignment(node: ast.Statement, targets: readonly ast.Expression[], owner: Owner | null): void {
    const text = this.slice(node);
    const bound = targets.map(boundNames);
    if (bound.includes(null)) return this.add(text, null, owner);
    const names = bound.flatMap((own) => own ?? []);
    // How a variable is used can decide what a collection assigned to it holds.
    const used = [...wordsIn(text)].filter((word) => this.variables.has(word));
    this.add(text, [...names, ...used], owner, owner === null && names[0] === '__all__');
  }

  private import(node: ast.Import | ast.ImportFrom, owner: Owner | null): void {
    const from =
      node.kind === NodeKind.ImportFrom ? `${'.'.repeat(node.level)}${node.module?.name ?? ''}` : '';
    for (const { name, asName } of node.names) {
      // Importing a submodule also makes it an attribute of its package.
      const parts = `${from}.${name.name}`.split('.').filter((part) => part !== '');
      this.items.push({
        text: `import ${from} ${name.name}`,
        defines: name.name === '*' ? null : parts,
        owner: null,
        isInert: true,
      });
      this.add(`${name.name} as ${asName?.name ?? ''}`, [asName?.name ?? name.name.split('.')[0]], owner);
    }
  }

  private function(node: ast.FunctionDef, owner: Owner | null): void {
    const self = owner ? node.parameters.at(0)?.name.name : undefined;
    const attributes = new Set<string>();
    const globals = new Set<string>();
    const imports: (ast.Import | ast.ImportFrom)[] = [];
    let yields = false;
    const visit = (inner: ast.Node, isNested: boolean): void => {
      if (inner.kind === NodeKind.Attribute && inner.access !== Access.Load) {
        if (inner.value.kind === NodeKind.Name && inner.value.name === self)
          attributes.add(inner.attribute.name);
      } else if (inner.kind === NodeKind.Global) for (const { name } of inner.names) globals.add(name);
      else if (inner.kind === NodeKind.Import || inner.kind === NodeKind.ImportFrom) imports.push(inner);
      else if (inner.kind === NodeKind.Yield || inner.kind === NodeKind.YieldFrom) yields ||= !isNested;
      const isScope = inner.kind === NodeKind.FunctionDef || inner.kind === NodeKind.Lambda;
      forEachChild(inner, (child) => visit(child, isNested || isScope));
    };
    for (const statement of node.body) visit(statement, false);

    this.add(
      `${this.heading(node)} <${Number(yields)} ${this.placeholder(node.body)}>`,
      [node.name.name],
      owner,
    );
    for (const statement of imports) {
      const text = this.slice(statement);
      this.items.push({
        text,
        defines: [...wordsIn(text.replace(/\b(from|import|as)\b/g, ''))],
        owner: null,
        isInert: true,
      });
    }
    const text = this.slice({ start: outerStart(node), end: node.end });
    if (globals.size > 0) this.items.push({ text, defines: [...globals], owner: null, isInert: false });
    if (owner === null || attributes.size === 0) return;
    const defined = owner.isGeneric
      ? { defines: [owner.name], owner: null }
      : { defines: [...attributes], owner: owner.name };
    this.items.push({ text, ...defined, isInert: false, attributes: [...attributes] });
  }

  /** A body that does nothing, or only raises, can make a method abstract. */
  private placeholder(body: ast.Block): string {
    const effective = body.filter((statement) =>
      statement.kind === NodeKind.ExpressionStatement
        ? statement.value.kind !== NodeKind.Str && statement.value.kind !== NodeKind.Ellipsis
        : statement.kind !== NodeKind.Pass,
    );
    return effective.every(({ kind }) => kind === NodeKind.Raise)
      ? effective.map((raise) => this.slice(raise)).join()
      : '+';
  }
}

/** Null for a target that is not made of plain names. */
function boundNames(target: ast.Expression): string[] | null {
  if (target.kind === NodeKind.Name) return [target.name];
  if (target.kind !== NodeKind.Tuple && target.kind !== NodeKind.List) return null;
  const parts = target.elements.map(boundNames);
  return parts.includes(null) ? null : parts.flatMap((names) => names ?? []);
}

export function outlineOf(text: string, root: ast.Module): readonly Item[] {
  return new Outliner(text, root).items;
}

/** The items of either outline that lie between their first difference and their last. */
export function changedItems(before: readonly Item[], after: readonly Item[]): Item[] {
  const same = (a: Item | undefined, b: Item | undefined): boolean =>
    a?.text === b?.text && a?.defines?.join() === b?.defines?.join() && a?.owner === b?.owner;
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && same(before[head], after[head])) head++;
  let tail = 0;
  while (head + tail < shorter && same(before.at(-1 - tail), after.at(-1 - tail))) tail++;
  return [before, after].flatMap((items) => items.slice(head, items.length - tail));
}
