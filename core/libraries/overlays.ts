/**
 * Overlays: short stubs of our own that amend a module which is installed without stubs. A name that
 * both define means the overlay's, and all other names stay the module's, so one overlay fits many releases.
 *
 *     from django.http.request import HttpRequest as _HttpRequest   # the module's own class
 *     class HttpRequest(_HttpRequest):                              # what everyone else gets
 *         session: SessionBase
 */
import { bodyOf, classValue } from '../inference/classes';
import { managedAttribute } from '../inference/members';
import { reachableDefinitions, scopeMember, standardModuleFile } from '../inference/places';
import type { Program } from '../inference/program';
import { BUNDLED_ROOT } from '../modules/standard-library';
import { DefinitionKind, type Definition, type SourceFile } from '../semantic/model';
import { ANY, present, UNKNOWN } from '../types/constants';
import { Qualifier, type ClassInfo, type Member, type Type } from '../types/model';

const FOLDER = `${BUNDLED_ROOT}/_overlays/`;

export function isOverlay(file: SourceFile): boolean {
  return file.path.startsWith(FOLDER);
}

/** A reader who goes to a definition wants the library's code, and our description only where there is none. */
export function sourcesFirst(classes: readonly ClassInfo[]): ClassInfo[] {
  return [...classes].sort((a, b) => Number(isOverlay(a.scope.file)) - Number(isOverlay(b.scope.file)));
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

/** `method: str` in an overlay's class overrules whatever the module's own methods assign, such as a first `None`. */
export function overlaidAttribute(db: Program, info: ClassInfo, name: string): Member | null {
  const body = isOverlay(info.scope.file) ? bodyOf(info) : null;
  if (body?.definitionsOf(name).at(0)?.kind !== DefinitionKind.AnnotatedAssignment) return null;
  const { type, qualifiers } = scopeMember(db, body, name);
  return qualifiers === Qualifier.None ? present(managedAttribute(db, type, type, ANY)) : null;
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
