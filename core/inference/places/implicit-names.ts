/** The names that exist without being written: builtins, and what Python puts in a module or class. */
import type { Definition, SourceFile } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import { isNotebookPath } from '../../syntax/source-text';
import { ANY, MISSING, present, UNKNOWN } from '../../types/constants';
import { boolType, intType, knownInstance, noneType, strType } from '../../types/known';
import { Presence, type Member } from '../../types/model';
import { defineNameMemo } from '../../types/tables';
import { union2 } from '../../types/unions';
import { bodyOf } from '../classes';
import type { Program } from '../program';
import { standardModuleFile } from './modules';
import { exportedMember, liveDefinitions, scopeMember } from './public';

const MODULE_GLOBALS = new Set([
  '__name__',
  '__file__',
  '__loader__',
  '__package__',
  '__path__',
  '__spec__',
  '__doc__',
]);

/** What IPython gives every notebook: its helpers, and the history of inputs and outputs. */
const IPYTHON_NAME = /^(display|get_ipython|__IPYTHON__|In|Out|_{1,3}|_[iod]h|_i{1,3}|_i?\d+)$/;

export function builtinsFile(db: Program): SourceFile | null {
  return standardModuleFile(db, 'builtins');
}

function builtinIn(db: Program, file: SourceFile | null, name: string): Member {
  return file && !isPrivateHelper(file, name) ? exportedMember(db, file, name) : MISSING;
}

const standardBuiltin = defineNameMemo((db: Program, name) => builtinIn(db, builtinsFile(db), name));

/** A project adds builtins of its own in `__builtins__.pyi`. */
export function builtinMember(db: Program, reader: SourceFile, name: string): Member {
  const additions = reader.isStandardLibrary ? null : standardModuleFile(db, '__builtins__');
  const added = additions === reader ? MISSING : builtinIn(db, additions, name);
  const member = added.presence === Presence.Missing ? standardBuiltin(db, name) : added;
  if (member.presence !== Presence.Missing) return member;
  return isNotebookPath(reader.path) && IPYTHON_NAME.test(name) ? present(UNKNOWN) : MISSING;
}

/** A type variable, alias or protocol that only the stub has. */
function isPrivateHelper(file: SourceFile, name: string): boolean {
  if (!name.startsWith('_') || name.endsWith('__')) return false;
  if (file.isStandardLibrary) return true;
  return file.index.moduleScope.definitionsOf(name).some(({ owner }) => {
    const isDecorated = owner.kind === NodeKind.FunctionDef || owner.kind === NodeKind.ClassDef;
    return (
      isDecorated &&
      owner.decorators.some((each) => each.kind === NodeKind.Name && each.name === 'type_check_only')
    );
  });
}

export function builtinDefinitions(db: Program, name: string): readonly Definition[] {
  const file = builtinsFile(db);
  const exists = file && builtinMember(db, file, name).presence !== Presence.Missing;
  return exists ? liveDefinitions(db, file.index.moduleScope, name) : [];
}

/** What `ModuleType` declares for a name that every module has among its globals. */
export function declaredModuleGlobal(db: Program, name: string): Member {
  const info = MODULE_GLOBALS.has(name) ? db.facts.knownClass('types.ModuleType') : null;
  const body = info && bodyOf(info);
  return body ? scopeMember(db, body, name) : MISSING;
}

export function moduleGlobal(db: Program, file: SourceFile, name: string): Member {
  if (!name.startsWith('__')) return MISSING;
  switch (name) {
    case '__file__':
      return present(strType(db));
    case '__doc__': {
      const first = file.parsed.root.body.at(0);
      const hasDocstring = first?.kind === NodeKind.ExpressionStatement && first.value.kind === NodeKind.Str;
      return hasDocstring ? present(strType(db)) : declaredModuleGlobal(db, name);
    }
    case '__builtins__':
      return present(ANY);
    case '__debug__':
      return present(boolType(db));
    case '__annotations__':
      return present(knownInstance(db, 'builtins.dict', [strType(db), ANY]));
    case '__warningregistry__':
      return {
        ...present(knownInstance(db, 'builtins.dict', [ANY, intType(db)])),
        presence: Presence.Possible,
      };
    case '__annotate__':
      return db.pythonVersion >= 314 ? { ...present(ANY), presence: Presence.Possible } : MISSING;
    default:
      return declaredModuleGlobal(db, name);
  }
}

export function classBodyName(db: Program, name: string): Member {
  switch (name) {
    case '__qualname__':
    case '__module__':
      return present(strType(db));
    case '__doc__':
      return present(union2(db, strType(db), noneType(db)));
    case '__firstlineno__':
      return db.pythonVersion >= 313 ? present(intType(db)) : MISSING;
    default:
      return MISSING;
  }
}
