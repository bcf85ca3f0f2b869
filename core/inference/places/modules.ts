/** Modules as values, and their attributes. */
import type { ResolvedModule } from '../../modules/resolved-module';
import type { SourceFile } from '../../semantic/model';
import { MISSING, present } from '../../types/constants';
import { moduleType, strLiteral } from '../../types/create';
import { knownClassType, knownInstance, noneType, strType } from '../../types/known';
import { Presence, type Member, type ModuleType } from '../../types/model';
import { defineNameMemo } from '../../types/tables';
import { union2 } from '../../types/unions';
import { callWith, positional } from '../calls';
import { classMember, lookupMember, ownInstanceMember, withType } from '../members';
import type { Program } from '../program';
import { moduleGlobal } from './implicit-names';
import { exportedMember, scopeMember } from './public';

export function fileOf(db: Program, module: ResolvedModule): SourceFile | null {
  return module.path === null ? null : db.file(module.path);
}

/** The file of a module that is named without regard to an importer. */
export const standardModuleFile = defineNameMemo((db: Program, name: string): SourceFile | null => {
  const module = db.host.resolver.resolve(name, null);
  return module && fileOf(db, module);
});

/** A name of the standard library, such as `builtins.int`. */
export function knownSymbol(db: Program, qualifiedName: string): Member {
  const dot = qualifiedName.lastIndexOf('.');
  const moduleName = qualifiedName.slice(0, dot);
  const name = qualifiedName.slice(dot + 1);
  const file = standardModuleFile(db, moduleName);
  const member = file ? scopeMember(db, file.index.moduleScope, name) : MISSING;
  return member.presence === Presence.Missing && moduleName === 'typing'
    ? knownSymbol(db, `typing_extensions.${name}`)
    : member;
}

/** The importer matters only to a package, whose submodules it may have loaded. */
export function moduleValue(db: Program, module: ResolvedModule, importer: SourceFile | null): ModuleType {
  return moduleType(db, module, module.isPackage ? importer : null);
}

/** A submodule that exists, whether or not anything has imported it. */
export function submoduleOf(db: Program, { module, importer }: ModuleType, name: string): ModuleType | null {
  const found = module.isPackage
    ? db.host.resolver.resolve(`${module.name}.${name}`, importer?.path ?? null)
    : null;
  return found && moduleValue(db, found, importer);
}

/** An attribute of a module: its exports, submodules, `ModuleType`'s attributes and `__getattr__`. */
export function moduleMember(db: Program, module: ModuleType, name: string): Member {
  const member = staticModuleMember(db, module, name);
  return member.presence === Presence.Missing ? dynamicModuleMember(db, module, name) : member;
}

/** An attribute that does not come from `__getattr__`. */
export function staticModuleMember(db: Program, type: ModuleType, name: string): Member {
  const { module, importer } = type;
  if (importer?.index.importedModules().has(`${module.name}.${name}`)) {
    const submodule = submoduleOf(db, type, name);
    if (submodule) return present(submodule);
  }
  const file = fileOf(db, module);
  const own = file && name !== '__dict__' ? exportedMember(db, file, name) : MISSING;
  if (own.presence === Presence.Certain) return targetConstant(db, module, name) ?? own;
  const inherited = name.startsWith('__') ? inheritedMember(db, file, name) : MISSING;
  if (inherited.presence === Presence.Missing) return own;
  return own.presence === Presence.Missing
    ? inherited
    : withType(inherited, union2(db, own.type, inherited.type));
}

/** The values that the target of the check decides. */
function targetConstant(db: Program, module: ResolvedModule, name: string): Member | null {
  const platform = db.host.pythonPlatform;
  if (platform === null || module.origin !== 'stdlib') return null;
  if (module.name === 'sys' && name === 'platform') return present(strLiteral(db, platform));
  if (module.name === 'os' && name === 'name')
    return present(strLiteral(db, platform === 'win32' ? 'nt' : 'posix'));
  return null;
}

function inheritedMember(db: Program, file: SourceFile | null, name: string): Member {
  if (name === '__file__') return present(file ? strType(db) : noneType(db));
  if (name === '__builtins__' && file) return moduleGlobal(db, file, name);
  // The stub's `__getattr__` is there for `importlib`'s sake, and real modules lack it.
  const cls = name === '__getattr__' ? null : knownClassType(db, 'types.ModuleType');
  if (!cls) return MISSING;
  const exists =
    classMember(db, cls, name).presence !== Presence.Missing ||
    ownInstanceMember(db, cls.info, name).presence !== Presence.Missing;
  return exists ? lookupMember(db, knownInstance(db, 'types.ModuleType'), name) : MISSING;
}

function callModuleGetter(
  db: Program,
  { module }: ModuleType,
  name: string,
): { member: Member; fails: boolean } {
  const file = fileOf(db, module);
  const getter = file ? exportedMember(db, file, '__getattr__') : MISSING;
  if (getter.presence === Presence.Missing) return { member: MISSING, fails: false };
  const { returnType, failure } = callWith(db, getter.type, [positional(strLiteral(db, name))]);
  if (failure !== null && failure !== 'arguments') return { member: MISSING, fails: false };
  return { member: withType(getter, returnType), fails: failure !== null };
}

/** What the module's own `__getattr__` gives for a name, even one that it does not accept. */
export function dynamicModuleMember(db: Program, module: ModuleType, name: string): Member {
  return callModuleGetter(db, module, name).member;
}

/** The name is left to the module's `__getattr__`, which cannot be called with it. */
export function isRefusedByModule(db: Program, module: ModuleType, name: string): boolean {
  return (
    staticModuleMember(db, module, name).presence === Presence.Missing &&
    callModuleGetter(db, module, name).fails
  );
}
