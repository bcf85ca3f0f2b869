/** What the source of an installed package without types seems to say, and does not. */
import { lineageOf } from '../../inference/classes';
import { silent, type Context } from '../../inference/context';
import { inferExpression } from '../../inference/expressions';
import { methodDefinitions } from '../../inference/members';
import { definitionsOfName, fileOf, sourceModuleOf } from '../../inference/places';
import type { Program } from '../../inference/program';
import type { ResolvedModule } from '../../modules/resolved-module';
import { DefinitionKind } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { isNone } from '../../types/known';
import { TypeKind, type Type } from '../../types/model';
import { classOfInstance, hasInBody } from '../reading';

function isInstalledSource(module: ResolvedModule | null): module is ResolvedModule {
  return module?.origin === 'third-party' && module.path !== null && !module.path.endsWith('.pyi');
}

/** It cannot be found, or its stub says by a `__getattr__` that it lists only some of its names. */
function isUnreadable(db: Program, module: ResolvedModule | null): boolean {
  const file = module && fileOf(db, module);
  return !file || (file.isStub && file.index.moduleScope.definitionsOf('__getattr__').length > 0);
}

/** `from ._speedups import *`, of a compiled module, may bring in any name. */
export function importsUnreadableNames(db: Program, owner: Type): boolean {
  const file =
    owner.kind === TypeKind.Module && isInstalledSource(owner.module) ? fileOf(db, owner.module) : null;
  if (!file) return false;
  return file.parsed.root.body.some(
    (statement) =>
      statement.kind === NodeKind.ImportFrom &&
      statement.names[0]?.name.name === '*' &&
      isUnreadable(db, sourceModuleOf(db, file, statement)),
  );
}

function isDefinedByPackage(cx: Context, node: ast.Expression): boolean {
  const { db } = cx;
  if (node.kind === NodeKind.Name) {
    const [definition] = definitionsOfName(cx, node);
    return (
      definition?.kind === DefinitionKind.ImportFrom &&
      isInstalledSource(sourceModuleOf(db, cx.file, definition.owner))
    );
  }
  if (node.kind !== NodeKind.Attribute) return false;
  const { name } = node.attribute;
  const holder = inferExpression(silent(cx), node.value);
  if (holder.kind === TypeKind.Module) return isInstalledSource(holder.module);
  const cls = classOfInstance(db, holder);
  const definers = (cls ? lineageOf(db, cls.info) : []).filter(
    (each) => hasInBody(each, name) || methodDefinitions(db, each, name, 'instance').length > 0,
  );
  return (
    definers.length > 0 &&
    definers.every(({ scope }) => isInstalledSource(db.host.resolver.moduleOf(scope.file.path)))
  );
}

/** A package's `session = None` is a placeholder that it fills itself, and that its users cannot annotate. */
export function isPlaceholder(cx: Context, { value }: ast.Attribute, owner: Type): boolean {
  const isOpen =
    owner.kind === TypeKind.Union && owner.members.every((member) => member === UNKNOWN || isNone(member));
  return isOpen && isDefinedByPackage(cx, value);
}
