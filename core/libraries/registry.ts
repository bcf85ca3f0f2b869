/** Hands each question to the libraries that it concerns, so that a project pays only for those that it uses. */
import { type DataclassField, dataclassOptionsOf, lineageOf } from '../inference/classes';
import type { Context } from '../inference/context';
import type { Libraries } from '../inference/libraries';
import type { Program } from '../inference/program';
import type { Definition, SourceFile } from '../semantic/model';
import type * as ast from '../syntax/ast';
import { TypeKind, type ClassInfo, type ClassType, type Member, type Type } from '../types/model';
import { defineMemo } from '../types/tables';
import { nominalClassOf } from '../types/views';
import { attrs, attrsBeyondTy } from './attrs';
import { django } from './django';
import { idioms } from './idioms';
import type { Library } from './library';
import { packageOf } from './names';
import { classOptions } from './class-options';
import { overlaidAttribute, overlaidType } from './overlays';
import { pydantic, pydanticBeyondTy } from './pydantic';
import { pytest } from './pytest';
import { sqlalchemy } from './sqlalchemy';
import { werkzeug } from './werkzeug';

/** The first answer counts, so a library comes before those that it builds on. */
const LIBRARIES: readonly Library[] = [
  django,
  sqlalchemy,
  pydantic,
  pydanticBeyondTy,
  attrsBeyondTy,
  attrs,
  pytest,
  werkzeug,
  classOptions,
  idioms,
];

const NONE: readonly Library[] = [];
const BY_PACKAGE: ReadonlyMap<string, readonly Library[]> = new Map(
  LIBRARIES.flatMap(({ packages }) => packages).map((name) => [
    name,
    LIBRARIES.filter(({ packages }) => packages.includes(name)),
  ]),
);

/** A project that is itself the library is checked as ty would, and as it is written. */
function librariesOfFile(db: Program, file: SourceFile): readonly Library[] {
  const found = file.isStandardLibrary ? undefined : BY_PACKAGE.get(packageOf(file));
  if (!found) return NONE;
  const isOwnCode = db.host.resolver.moduleOf(file.path)?.origin === 'first-party';
  return isOwnCode ? found.filter(({ goesBeyondTy }) => !goesBeyondTy) : found;
}

function isInUse(db: Program, { packages: [name], goesBeyondTy }: Library): boolean {
  if (name === undefined) return true;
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

export class KnownLibraries implements Libraries {
  /** Without `goesBeyondTy`, only what ty knows as well. */
  constructor(private readonly goesBeyondTy: boolean) {}

  mayGoBeyondTy(db: Program): boolean {
    if (this.goesBeyondTy) db.engine.reads.noteBeyondTy();
    return this.goesBeyondTy;
  }

  definitionType(db: Program, definition: Definition): Type | null {
    const { file } = definition.scope;
    const libraries = librariesOfFile(db, file);
    if (libraries.length === 0) return null;
    return this.ask(
      db,
      libraries,
      (library) =>
        library.definitionType?.(db, definition) ??
        (library.overlays?.includes(file.moduleName) ? overlaidType(db, definition) : null),
    );
  }

  classMember(db: Program, info: ClassInfo, name: string): Member | null {
    const libraries = librariesOfClass(db, info);
    if (libraries.length === 0) return null;
    return this.ask(
      db,
      libraries,
      (library) =>
        library.classMember?.(db, info, name) ?? (library.overlays && overlaidAttribute(db, info, name)),
    );
  }

  mayAddMembers(db: Program, info: ClassInfo): boolean {
    return librariesOfClass(db, info).length > 0;
  }

  callType(cx: Context, node: ast.Call, callee: Type, expected: Type | null): Type | null {
    const libraries = librariesOfCallee(cx.db, callee);
    if (libraries.length === 0) return null;
    const findings = cx.sink?.findings.length;
    return this.ask(cx.db, libraries, (library) => {
      const type = library.callType?.(cx, node, callee, expected);
      if (library.goesBeyondTy && findings !== cx.sink?.findings.length) cx.db.engine.reads.noteBeyondTy();
      return type;
    });
  }

  subscriptedType(cx: Context, node: ast.Subscript, head: ClassType): Type | null {
    return this.ask(cx.db, librariesOfClass(cx.db, head.info), (library) =>
      library.subscriptedType?.(cx, node, head),
    );
  }

  missingAttribute(cx: Context, node: ast.Attribute, owner: Type): Type | null {
    return this.ask(cx.db, LIBRARIES, (library) =>
      library.missingAttribute && isInUse(cx.db, library) ? library.missingAttribute(cx, node, owner) : null,
    );
  }

  narrowedAttribute(cx: Context, node: ast.Attribute, owner: Type, type: Type): Type | null {
    const libraries = owner.kind === TypeKind.Instance ? librariesOfClass(cx.db, owner.cls.info) : NONE;
    return this.ask(cx.db, libraries, (library) => library.narrowedAttribute?.(cx, node, owner, type));
  }

  isClassOption(db: Program, owner: ClassInfo, name: string): boolean {
    return (
      this.ask(
        db,
        librariesOfClass(db, owner),
        (library) => library.isClassOption?.(db, owner, name) || null,
      ) ?? false
    );
  }

  dataclassFields(
    db: Program,
    info: ClassInfo,
    declared: readonly DataclassField[],
  ): readonly DataclassField[] | null {
    return this.ask(db, librariesOfSpecifiers(db, info), (library) =>
      library.dataclassFields?.(db, info, declared),
    );
  }

  posesAsDataclass(db: Program, info: ClassInfo): boolean {
    return (
      this.ask(db, librariesOfClass(db, info), (library) => library.posesAsDataclass?.(db, info) || null) ??
      false
    );
  }

  isFrozenAttribute(db: Program, info: ClassInfo, name: string): boolean | null {
    return this.ask(db, librariesOfClass(db, info), (library) => library.isFrozenAttribute?.(db, info, name));
  }

  private ask<Answer>(
    db: Program,
    libraries: readonly Library[],
    question: (library: Library) => Answer | null | undefined,
  ): Answer | null {
    for (const library of libraries) {
      const answer = this.goesBeyondTy || !library.goesBeyondTy ? question(library) : null;
      if (answer === null || answer === undefined) continue;
      if (library.goesBeyondTy) db.engine.reads.noteBeyondTy();
      return answer;
    }
    return null;
  }
}
