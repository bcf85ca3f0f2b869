/**
 * What inference asks about third-party libraries. It knows none of them by name; `core/libraries`
 * answers. Null always means that the ordinary rules apply.
 */
import type { Definition } from '../semantic/model';
import type * as ast from '../syntax/ast';
import type { ClassInfo, ClassType, Member, Type } from '../types/model';
import type { DataclassField } from './classes';
import type { Context } from './context';
import type { Program } from './program';

export interface Libraries {
  /** Whether to give a better answer than ty's. Ask just before giving one, so that the comments which ty needs are kept. */
  mayGoBeyondTy(db: Program): boolean;
  /** What a module-level definition of a library really binds, such as an untyped function. */
  definitionType(db: Program, definition: Definition): Type | null;
  /** An attribute of a class's own namespace that the library adds, or replaces at run time. */
  classMember(db: Program, info: ClassInfo, name: string): Member | null;
  /** False when `classMember` has no answer for any name. */
  mayAddMembers(db: Program, info: ClassInfo): boolean;
  /** The result of a call. Whoever gives one has visited the arguments, and whoever does not has left them. */
  callType(cx: Context, node: ast.Call, callee: Type, expected: Type | null): Type | null;
  /** The type that `head[...]` spells, for a class that has no type parameters. */
  subscriptedType(cx: Context, node: ast.Subscript, head: ClassType): Type | null;
  /** An attribute that the owner's type lacks, but that is right where it is read or assigned. */
  missingAttribute(cx: Context, node: ast.Attribute, owner: Type): Type | null;
  /** What is left of an attribute's union type at one place. */
  narrowedAttribute(cx: Context, node: ast.Attribute, owner: Type, type: Type): Type | null;
  /** The attribute only configures the library, so a subclass may replace it with anything. */
  isClassOption(db: Program, owner: ClassInfo, name: string): boolean;
  /** The class's own fields, where the library departs from what its `dataclass_transform` says. */
  dataclassFields(
    db: Program,
    info: ClassInfo,
    declared: readonly DataclassField[],
  ): readonly DataclassField[] | null;
  /** The class only poses as a dataclass: it gains no member as one, and is not checked as one. */
  posesAsDataclass(db: Program, info: ClassInfo): boolean;
  isFrozenAttribute(db: Program, info: ClassInfo, name: string): boolean | null;
}
