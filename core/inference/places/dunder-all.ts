/** The names in a module's `__all__`, in the forms that the typing specification lists. */
import { DefinitionKind, type SourceFile } from '../../semantic/model';
import { innerBlocks } from '../../semantic/statements';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { Truthiness, TypeKind } from '../../types/model';
import { defineObjectQuery } from '../../types/query';
import { typeOfExpression } from '../expressions';
import { testTruthiness } from '../operations';
import type { Program } from '../program';
import { sourceModuleOf } from './imports';
import { fileOf } from './modules';
import { targetTruthiness } from './target-conditions';

/** Null when the module has no `__all__`, or builds it in a way that cannot be followed. */
export const exportedNames = defineObjectQuery<Program, SourceFile, ReadonlySet<string> | null>({
  compute(db, file) {
    const { moduleScope } = file.index;
    const definitions = moduleScope.definitionsOf('__all__');
    if (definitions.length === 0 && moduleScope.starImports.length === 0) return null;
    if (definitions.some(({ kind }) => kind === DefinitionKind.Named)) return null;
    const reader = new ListReader(db, file);
    reader.readBlock(file.parsed.root.body);
    return reader.isUnderstood ? reader.names : null;
  },
  seed: () => null,
  equal: (a, b) => a === b || (a !== null && b !== null && a.size === b.size),
});

function isDunderAll(node: ast.Expression): boolean {
  return node.kind === NodeKind.Name && node.name === '__all__';
}

function mentionsDunderAll(statement: ast.Statement): boolean {
  switch (statement.kind) {
    case NodeKind.Assign:
      return statement.targets.some(isDunderAll);
    case NodeKind.AnnAssign:
    case NodeKind.AugAssign:
      return isDunderAll(statement.target);
    case NodeKind.ImportFrom:
      return statement.names.some(({ name }) => name.name === '__all__' || name.name === '*');
    case NodeKind.ExpressionStatement: {
      const { value } = statement;
      return (
        value.kind === NodeKind.Call &&
        value.callee.kind === NodeKind.Attribute &&
        isDunderAll(value.callee.value)
      );
    }
    default:
      return innerBlocks(statement).some((block) => block.some(mentionsDunderAll));
  }
}

class ListReader {
  names: Set<string> | null = null;
  isUnderstood = true;

  constructor(
    private readonly db: Program,
    private readonly file: SourceFile,
  ) {}

  readBlock(block: ast.Block): void {
    for (const statement of block) if (mentionsDunderAll(statement)) this.read(statement);
  }

  private read(statement: ast.Statement): void {
    switch (statement.kind) {
      case NodeKind.Assign:
      case NodeKind.AnnAssign:
        if (statement.value) this.replace(this.namesIn(statement.value));
        break;
      case NodeKind.AugAssign:
        this.extend(statement.operator === '+' ? this.namesIn(statement.value) : null);
        break;
      case NodeKind.ExpressionStatement:
        if (statement.value.kind === NodeKind.Call) this.readCall(statement.value);
        break;
      case NodeKind.ImportFrom:
        this.readImport(statement);
        break;
      case NodeKind.If:
        this.readBranches(statement);
        break;
      default:
        for (const block of innerBlocks(statement)) this.readBlock(block);
    }
  }

  private readBranches({ branches, orElse }: ast.If): void {
    const { db } = this;
    const scope = this.file.index.moduleScope;
    for (const { test, body } of branches) {
      const truthiness = targetTruthiness(db, scope, test) ?? testTruthiness(db, scope, test);
      if (truthiness !== Truthiness.AlwaysFalse) this.readBlock(body);
      if (truthiness === Truthiness.AlwaysTrue) return;
    }
    this.readBlock(orElse);
  }

  private readCall({ callee, args }: ast.Call): void {
    if (callee.kind !== NodeKind.Attribute) return;
    const argument = args.length === 1 ? args[0] : null;
    const method = callee.attribute.name;
    if (method === 'extend' && argument) this.extend(this.namesIn(argument));
    else if (method === 'append' && argument?.kind === NodeKind.Str) this.extend([argument.value]);
    else if (method === 'remove' && argument?.kind === NodeKind.Str) this.names?.delete(argument.value);
    else if (method !== 'sort') this.isUnderstood = false;
  }

  private readImport(statement: ast.ImportFrom): void {
    const isStar = statement.names.some(({ name }) => name.name === '*');
    const isNamed = statement.names.some(({ name, asName }) => (asName ?? name).name === '__all__');
    // A star import brings `__all__` along only if it lists itself, which is rare enough to check last.
    if (!isNamed && (!isStar || this.file.index.moduleScope.definitionsOf('__all__').length > 0)) return;
    const module = sourceModuleOf(this.db, this.file, statement);
    const source = module && fileOf(this.db, module);
    const names = source && exportedNames(this.db, source);
    if (isNamed || names?.has('__all__')) this.replace(names);
  }

  private replace(names: Iterable<string> | null): void {
    if (names) this.names = new Set(names);
    else this.isUnderstood = false;
  }

  private extend(names: Iterable<string> | null): void {
    if (names) for (const name of names) this.names?.add(name);
    else this.isUnderstood = false;
  }

  private namesIn(node: ast.Expression): Iterable<string> | null {
    if (node.kind === NodeKind.List || node.kind === NodeKind.Tuple || node.kind === NodeKind.Set) {
      const names = node.elements.flatMap((element) =>
        element.kind === NodeKind.Str ? [element.value] : [],
      );
      return names.length === node.elements.length ? names : null;
    }
    if (node.kind !== NodeKind.Attribute || node.attribute.name !== '__all__') return null;
    const owner = typeOfExpression(this.db, this.file.index.moduleScope, node.value);
    const source = owner.kind === TypeKind.Module ? fileOf(this.db, owner.module) : null;
    return source && exportedNames(this.db, source);
  }
}
