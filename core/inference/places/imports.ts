/** What `import` statements bind, and why one fails. */
import type { ResolvedModule } from '../../modules/resolved-module';
import type { Definition, ImportDefinition, ImportFromDefinition, SourceFile } from '../../semantic/model';
import { DefinitionKind } from '../../semantic/model';
import { isSubmoduleBinding } from '../../semantic/place';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { formatVersion } from '../../syntax/python-version';
import { ANY, DIVERGENT, MISSING, NEVER, present, sameMember, UNKNOWN } from '../../types/constants';
import { Presence, Qualifier, type Member, type Type } from '../../types/model';
import { defineQuery } from '../../types/query';
import { union2 } from '../../types/unions';
import { report, type Context } from '../context';
import { assignedType } from '../definitions';
import { checkDeprecatedValue } from '../deprecation';
import type { Program } from '../program';
import { checkDefinition, declarationFor } from './declarations';
import {
  dynamicModuleMember,
  fileOf,
  moduleValue,
  staticModuleMember,
  submoduleOf,
  isRefusedByModule,
} from './modules';
import { isDefinitionReachable } from './reachability';
import { moved } from '../extents';

function sourceNameOf(db: Program, file: SourceFile, { level, module }: ast.ImportFrom): string | null {
  const name = module?.name ?? null;
  return level === 0 ? name : db.host.resolver.absoluteName(file.path, level, name);
}

function isReplacedWithAny(db: Program, file: SourceFile, name: string): boolean {
  return !file.isStandardLibrary && db.host.analysisFor(file.path).replacesImportWithAny(name);
}

/** The module after `from`; null when it is not found, or is replaced with `Any`. */
export function sourceModuleOf(db: Program, file: SourceFile, node: ast.ImportFrom): ResolvedModule | null {
  const name = sourceNameOf(db, file, node);
  return name === null || isReplacedWithAny(db, file, name)
    ? null
    : db.host.resolver.resolve(name, file.path);
}

/** The module that tells which names `import *` binds. It does so even when their types are replaced with `Any`. */
export function starSourceOf(db: Program, file: SourceFile, node: ast.ImportFrom): ResolvedModule | null {
  const name = sourceNameOf(db, file, node);
  return name === null ? null : db.host.resolver.resolve(name, file.path);
}

export function importedType(db: Program, definition: ImportDefinition | ImportFromDefinition): Type {
  const member = importedMember(db, definition);
  return member.presence === Presence.Missing ? UNKNOWN : member.type;
}

export function isFinalImport(db: Program, definition: Definition): boolean {
  return (
    definition.kind === DefinitionKind.ImportFrom &&
    (importedMember(db, definition).qualifiers & Qualifier.Final) !== 0
  );
}

/** What an import binds, with the qualifiers of the original. */
export const importedMember = defineQuery<Program, ImportDefinition | ImportFromDefinition, Member>({
  compute: findImported,
  seed: () => present(NEVER),
  equal: sameMember,
});

function findImported(db: Program, definition: ImportDefinition | ImportFromDefinition): Member {
  const { file } = definition.scope;
  const written = definition.target.name.name;
  if (definition.kind === DefinitionKind.Import) {
    if (isReplacedWithAny(db, file, written)) return present(ANY);
    if (!db.host.resolver.resolve(written, file.path)) return MISSING;
    return moduleNamed(db, file, definition.target.asName ? written : definition.place);
  }
  if (isSubmoduleBinding(definition)) return moduleNamed(db, file, `${file.moduleName}.${written}`);

  const source = sourceNameOf(db, file, definition.owner);
  if (source === null) return MISSING;
  const name = written === '*' ? definition.place : written;
  if (isReplacedWithAny(db, file, source)) return present(ANY);
  const module = db.host.resolver.resolve(source, file.path);
  if (!module) return MISSING;

  const type = moduleValue(db, module, file);
  // `from . import a` in a package's `__init__` means the submodule, not the name being bound.
  const isSelfImport = module.path === file.path && !definition.scope.parent;
  const member = isSelfImport ? MISSING : staticModuleMember(db, type, name);
  const isCircular = member.type === NEVER || member.type === DIVERGENT;
  if (member.presence === Presence.Certain && !isCircular) return member;
  const submodule = submoduleOf(db, type, name);
  if (submodule) return present(isCircular ? submodule : union2(db, member.type, submodule));
  return member.presence === Presence.Missing ? dynamicModuleMember(db, type, name) : member;
}

function moduleNamed(db: Program, importer: SourceFile, name: string): Member {
  const module = db.host.resolver.resolve(name, importer.path);
  return module ? present(moduleValue(db, module, importer)) : MISSING;
}

export function checkImport(cx: Context, node: ast.Import | ast.ImportFrom): void {
  if (node.kind === NodeKind.Import) {
    for (const alias of node.names) {
      checkModule(cx, alias.name.name, moved(alias, alias.name));
      checkImportedValue(cx, alias);
    }
    return;
  }
  const source = sourceNameOf(cx.db, cx.file, node);
  if (source === null) {
    const written = '.'.repeat(node.level) + (node.module?.name ?? '');
    if (written !== '')
      report(
        cx,
        'import-not-found',
        node.module ?? node,
        `The relative import \`${written}\` leads out of any package`,
        {
          import: { module: written, member: null },
        },
      );
    return;
  }
  const module = checkModule(cx, source, node.module ?? node);
  for (const alias of node.names) {
    if (module && alias.name.name !== '*') checkMember(cx, module, alias);
    checkImportedValue(cx, alias);
  }
}

/** An import must fit what the name is declared as, like any other binding. */
function checkImportedValue(cx: Context, alias: ast.Alias): void {
  const definition = cx.file.index.definitionOf(alias);
  if (definition && declarationFor(cx.db, definition))
    checkDefinition(cx, definition, assignedType(cx.db, definition), null);
}

function checkModule(cx: Context, name: string, at: ast.Span): ResolvedModule | null {
  const { db, file } = cx;
  if (isReplacedWithAny(db, file, name)) return null;
  const module = db.host.resolver.resolve(name, file.path);
  if (!module && !db.host.analysisFor(file.path).allowsUnresolvedImport(name))
    report(cx, 'import-not-found', at, `Cannot find module \`${name}\``, {
      import: { module: name, member: null },
    });
  return module;
}

function checkMember(cx: Context, module: ResolvedModule, alias: ast.Alias): void {
  const { db, file } = cx;
  const definition = file.index.definitionOf(alias);
  if (definition?.kind !== DefinitionKind.ImportFrom) return;
  const { name } = alias.name;
  const { presence, type } = importedMember(db, definition);
  checkDeprecatedValue(cx, alias.name, type);
  if (presence === Presence.Possible)
    report(cx, 'possibly-missing-import', alias.name, `Module \`${module.name}\` may not define \`${name}\``);
  const owner = moduleValue(db, module, file);
  if (module.path !== file.path && isRefusedByModule(db, owner, name) && !submoduleOf(db, owner, name))
    report(
      cx,
      'invalid-module-getattr-call',
      alias,
      `The \`__getattr__\` of \`${module.name}\` cannot be called for \`${name}\``,
      {
        earlierRule: 'missing-module-member',
      },
    );
  if (presence !== Presence.Missing) return;
  const options = db.host.analysisFor(file.path);
  const fullName = `${module.name}.${name}`;
  if (options.allowsUnresolvedImport(fullName) || options.replacesImportWithAny(fullName)) return;
  report(cx, 'missing-module-member', alias.name, `Module \`${module.name}\` has no member \`${name}\``, {
    hints: missingMemberHints(db, module, name),
    import: { module: module.name, member: name },
  });
}

/** Why a module lacks a name that its text mentions. */
export function missingMemberHints(db: Program, module: ResolvedModule, name: string): string[] {
  const file = fileOf(db, module);
  const definitions = file?.index.moduleScope.definitionsOf(name) ?? [];
  if (!file || definitions.length === 0) return [];
  if (!definitions.some((definition) => isDefinitionReachable(db, definition))) {
    const target = `Python ${formatVersion(db.pythonVersion)} on ${db.host.pythonPlatform ?? 'any platform'}`;
    return [`It is defined only for other targets than ${target}.`];
  }
  return file.isStub ? ['The stub imports it for its own use, and does not export it.'] : [];
}
