/** Imports of packages that are installed, but that the project does not declare. */
import { report, wants, type Context } from '../inference/context';
import { isInTypeCheckingBlock } from '../inference/places';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';

function checkModule(cx: Context, name: string, at: ast.Span): void {
  const { host } = cx.db;
  const module = host.resolver.resolve(name, cx.file.path);
  if (module?.origin !== 'third-party' || module.path === null) return;
  const declared = host.declaredDependencies(cx.file.path);
  const distribution = declared && host.distributionOf(name);
  if (!distribution || declared.usable.includes(distribution)) return;
  // A ty that is started through uv would report it, so a comment that suppresses it has to stay.
  if (declared.reporter === 'nobody') return report(cx, 'keeps-comments', at, '');
  const problem = declared.inGroups.includes(distribution)
    ? 'is declared only for development, and this file is part of the package'
    : 'is not among the declared dependencies';
  report(
    cx,
    'missing-direct-dependency',
    at,
    `\`${name}\` comes from \`${distribution}\`, which ${problem}`,
    {
      ...(declared.reporter === 'tyscope' && { isBeyondTy: true }),
    },
  );
}

export function checkDirectDependencies(cx: Context, node: ast.Import | ast.ImportFrom): void {
  if (cx.file.isStub || !wants(cx, 'missing-direct-dependency') || isInTypeCheckingBlock(cx.scope, node))
    return;
  if (node.kind === NodeKind.Import)
    return node.names.forEach(({ name }) => checkModule(cx, name.name, name));
  if (node.level > 0 || !node.module) return;
  const source = node.module.name;
  // A namespace package belongs to nobody, but each module in it has an owner.
  if (cx.db.host.resolver.resolve(source, cx.file.path)?.path === null)
    node.names.forEach(({ name }) => checkModule(cx, `${source}.${name.name}`, name));
  else checkModule(cx, source, node.module);
}
