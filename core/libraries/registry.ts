/** Hands each question to the libraries that it concerns, so that a project pays only for those that it uses. */
import { dataclassOptionsOf } from '../inference/classes/dataclasses/options';
import { lineageOf } from '../inference/classes/mro';
import type { Libraries } from '../inference/libraries';
import type { Program } from '../inference/program';
import type { Definition, SourceFile } from '../semantic/model';
import { TypeKind, type ClassInfo, type Type } from '../types/model';
import { defineMemo } from '../types/tables';
import { nominalClassOf } from '../types/views';
import { attrs } from './attrs';
import { django } from './django';
import type { Library } from './library';
import { packageOf } from './names';
import { overlaidType } from './overlays';
import { pydantic } from './pydantic';
import { pytest } from './pytest';
import { sqlalchemy } from './sqlalchemy';
import { werkzeug } from './werkzeug';

/** The first answer counts, so a library comes before those that it builds on. */
const LIBRARIES: readonly Library[] = [django, sqlalchemy, pydantic, attrs, pytest, werkzeug];

const NONE: readonly Library[] = [];
const BY_PACKAGE: ReadonlyMap<string, readonly Library[]> = new Map(
  LIBRARIES.flatMap((library) => library.packages.map((name) => [name, [library]] as const)),
);
const OVERLAID_MODULES: ReadonlySet<string> = new Set(LIBRARIES.flatMap(({ overlays = [] }) => overlays));

/** A project that is itself the library is checked as ty would, and as it is written. */
function librariesOfFile(db: Program, file: SourceFile): readonly Library[] {
  const found = file.isStandardLibrary ? undefined : BY_PACKAGE.get(packageOf(file));
  if (!found) return NONE;
  return found[0].goesBeyondTy && db.host.resolver.moduleOf(file.path)?.origin === 'first-party'
    ? NONE
    : found;
}

function isInUse(db: Program, { packages: [name], goesBeyondTy }: Library): boolean {
  const origin = db.host.resolver.resolve(name, null)?.origin;
  return origin === 'third-party' || (origin === 'first-party' && !goesBeyondTy);
}

const librariesOfLineage = defineMemo((db: Program, info: ClassInfo): readonly Library[] => {
  const found = lineageOf(db, info).flatMap(({ scope }) => librariesOfFile(db, scope.file));
  return found.length === 0 ? NONE : LIBRARIES.filter((library) => found.includes(library));
});

function librariesOfClass(db: Program, info: ClassInfo): readonly Library[] {
  return info.scope.file.isStandardLibrary ? NONE : librariesOfLineage(db, info);
}

function librariesOfCallee(db: Program, callee: Type): readonly Library[] {
  switch (callee.kind) {
    case TypeKind.Function:
      return librariesOfFile(db, callee.info.scope.file);
    case TypeKind.BoundMethod:
      return librariesOfFile(db, callee.method.info.scope.file);
    case TypeKind.Class:
      return librariesOfClass(db, callee.info);
    case TypeKind.SubclassOf: {
      const cls = callee.of.kind === TypeKind.TypeVar ? nominalClassOf(db, callee.of) : callee.of;
      return cls?.kind === TypeKind.Class ? librariesOfClass(db, cls.info) : NONE;
    }
    case TypeKind.Instance:
      return librariesOfClass(db, callee.cls.info);
    case TypeKind.Union:
      return librariesOfCallee(db, callee.members[0]);
    default:
      return NONE;
  }
}

/** A decorator leaves no trace among the bases, but its `dataclass_transform` names the library's functions. */
function librariesOfSpecifiers(db: Program, info: ClassInfo): readonly Library[] {
  return (dataclassOptionsOf(db, info)?.specifiers ?? []).flatMap((each) => librariesOfCallee(db, each));
}

/** See `Library.causeOfMember`. */
export function causeOfMember(db: Program, info: ClassInfo, name: string): Definition | null {
  const causes = librariesOfClass(db, info).map((library) => library.causeOfMember?.(db, info, name));
  return causes.find(Boolean) ?? null;
}

/** Without `goesBeyondTy`, only what ty knows as well. */
export function knownLibraries(goesBeyondTy: boolean): Libraries {
  function ask<Answer>(
    libraries: readonly Library[],
    question: (library: Library) => Answer | null | undefined,
  ): Answer | null {
    for (const library of libraries) {
      const answer = goesBeyondTy || !library.goesBeyondTy ? question(library) : null;
      if (answer !== null && answer !== undefined) return answer;
    }
    return null;
  }

  function definitionType(db: Program, definition: Definition): Type | null {
    const { file } = definition.scope;
    return ask(
      librariesOfFile(db, file),
      (library) =>
        library.definitionType?.(db, definition) ??
        (OVERLAID_MODULES.has(file.moduleName) ? overlaidType(db, definition) : null),
    );
  }

  return {
    definitionType,
    classMember: (db, info, name) =>
      ask(librariesOfClass(db, info), (library) => library.classMember?.(db, info, name)),
    callType: (cx, node, callee, expected) =>
      ask(librariesOfCallee(cx.db, callee), (library) => library.callType?.(cx, node, callee, expected)),
    subscriptedType: (cx, node, head) =>
      ask(librariesOfClass(cx.db, head.info), (library) => library.subscriptedType?.(cx, node, head)),
    missingAttribute: (cx, node, owner) =>
      ask(LIBRARIES, (library) =>
        library.missingAttribute && isInUse(cx.db, library)
          ? library.missingAttribute(cx, node, owner)
          : null,
      ),
    dataclassFields: (db, info, declared) =>
      ask(librariesOfSpecifiers(db, info), (library) => library.dataclassFields?.(db, info, declared)),
    posesAsDataclass: (db, info) =>
      ask(librariesOfClass(db, info), (library) => library.posesAsDataclass?.(db, info) || null) ?? false,
    isFrozenAttribute: (db, info, name) =>
      ask(librariesOfClass(db, info), (library) => library.isFrozenAttribute?.(db, info, name)),
  };
}
