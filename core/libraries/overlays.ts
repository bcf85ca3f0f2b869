/**
 * Overlays: short stubs of our own that amend a module which is installed without stubs. A name that
 * both define means the overlay's, and all other names stay the module's, so one overlay fits many releases.
 *
 *     from django.http.request import HttpRequest as _HttpRequest   # the module's own class
 *     class HttpRequest(_HttpRequest):                              # what everyone else gets
 *         session: SessionBase
 */
import { classValue } from '../inference/classes/class-decorators';
import { standardModuleFile } from '../inference/places/modules';
import { reachableDefinitions, scopeMember } from '../inference/places/public';
import type { Program } from '../inference/program';
import { BUNDLED_ROOT } from '../modules/standard-library';
import { DefinitionKind, type Definition, type SourceFile } from '../semantic/model';
import { UNKNOWN } from '../types/constants';
import type { Type } from '../types/model';

const FOLDER = `${BUNDLED_ROOT}/_overlays/`;

export function isOverlay(file: SourceFile): boolean {
  return file.path.startsWith(FOLDER);
}

/** The library's own stubs know it better, and a project that is the library is checked as it is written. */
export function overlayOf(db: Program, file: SourceFile): SourceFile | null {
  if (file.isStub || db.host.resolver.moduleOf(file.path)?.origin !== 'third-party') return null;
  return db.file(`${FOLDER}${file.moduleName}.pyi`);
}

function originalClass(db: Program, moduleName: string, name: string): Type {
  const place = standardModuleFile(db, moduleName)?.index.moduleScope.place(name);
  const definition = place && reachableDefinitions(db, place).at(-1);
  return definition?.kind === DefinitionKind.Class ? classValue(db, definition) : UNKNOWN;
}

/** For a module-level definition in an overlay, or in a module that has one. */
export function overlaidType(db: Program, definition: Definition): Type | null {
  const { file } = definition.scope;
  if (isOverlay(file)) {
    const isOriginal =
      definition.kind === DefinitionKind.ImportFrom && definition.owner.module?.name === file.moduleName;
    return isOriginal ? originalClass(db, file.moduleName, definition.target.name.name) : null;
  }
  const scope = definition.place.startsWith('_') ? null : overlayOf(db, file)?.index.moduleScope;
  const amendment = scope?.definitionsOf(definition.place).at(-1);
  if (!scope || !amendment) return null;
  const isImport = amendment.kind === DefinitionKind.Import || amendment.kind === DefinitionKind.ImportFrom;
  return isImport ? null : scopeMember(db, scope, definition.place).type;
}
