/** Finding a library's classes and functions by their qualified names, and telling them from others. */
import { lineageOf } from '../inference/classes';
import { exportedMember, standardModuleFile } from '../inference/places';
import type { Program } from '../inference/program';
import { ScopeKind, type SourceFile } from '../semantic/model';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { UNKNOWN } from '../types/constants';
import { classType, instanceOf } from '../types/create';
import { Presence, TypeKind, type ClassInfo, type Declared, type Type } from '../types/model';
import { withDefaultArguments } from '../types/substitution';
import { defineNameMemo } from '../types/tables';
import { overlayOf } from './overlays';

export function packageOf({ moduleName }: SourceFile): string {
  const dot = moduleName.indexOf('.');
  return dot < 0 ? moduleName : moduleName.slice(0, dot);
}

/** `django.db.models.base.Model`, by the module that defines it. A method's name includes its class's. */
export function qualifiedName({ name, scope }: Declared<ast.Node>): string {
  const outer = scope.kind === ScopeKind.TypeParameters ? (scope.parent ?? scope) : scope;
  const owner = outer.node.kind === NodeKind.ClassDef ? `${outer.node.name.name}.` : '';
  return `${scope.file.moduleName}.${owner}${name}`;
}

export function isNamed(declared: Declared<ast.Node>, name: string): boolean {
  return name.endsWith(declared.name) && name === qualifiedName(declared);
}

/** The class itself counts. */
export function ancestorNamed(db: Program, info: ClassInfo, name: string): ClassInfo | null {
  return lineageOf(db, info).find((ancestor) => isNamed(ancestor, name)) ?? null;
}

export function inheritsNamed(db: Program, info: ClassInfo, name: string): boolean {
  return ancestorNamed(db, info, name) !== null;
}

/** What a module exports under a name, or else what its overlay adds; `Unknown` if neither has it. */
export const librarySymbol = defineNameMemo((db: Program, name: string): Type => {
  const dot = name.lastIndexOf('.');
  const file = standardModuleFile(db, name.slice(0, dot));
  if (!file) return UNKNOWN;
  const exported = exportedMember(db, file, name.slice(dot + 1));
  const overlay = exported.presence === Presence.Missing ? overlayOf(db, file) : null;
  const member = overlay ? exportedMember(db, overlay, name.slice(dot + 1)) : exported;
  return member.presence === Presence.Missing ? UNKNOWN : member.type;
});

export function libraryClass(db: Program, name: string): ClassInfo | null {
  const type = librarySymbol(db, name);
  return type.kind === TypeKind.Class ? type.info : null;
}

/** Releases and stubs differ in how many arguments a class takes, so spare ones are dropped. */
export function instanceWith(db: Program, info: ClassInfo, args: readonly Type[] = []): Type {
  const filled = withDefaultArguments(db, db.facts.classTypeParameters(info), args);
  return instanceOf(db, classType(db, info, filled));
}

/** `Unknown` when the class is not installed. */
export function libraryInstance(db: Program, name: string, args: readonly Type[] = []): Type {
  const info = libraryClass(db, name);
  return info ? instanceWith(db, info, args) : UNKNOWN;
}
