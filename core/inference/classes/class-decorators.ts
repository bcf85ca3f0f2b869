/** What decorators say about a class, and what they make of it. */
import type { ClassDefinition } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import { classType } from '../../types/create';
import { TypeKind, type ClassInfo, type Type } from '../../types/model';
import { defineQuery } from '../../types/query';
import { typeOfExpression } from '../expressions/expression';
import type { Program } from '../program';
import { classInfoOf } from './class-info';

/** The values of a class's decorators, from the outermost. */
export function decoratorsOf(db: Program, { node, scope }: ClassInfo): Type[] {
  return node.kind === NodeKind.ClassDef
    ? node.decorators.map((decorator) => typeOfExpression(db, scope, decorator))
    : [];
}

export function isKnownFunction(type: Type, known: string): boolean {
  return type.kind === TypeKind.Function && type.info.known === known;
}

/** Whether a function of the standard library, such as `typing.final`, decorates the class. */
export function hasClassDecorator(db: Program, { node, scope }: ClassInfo, known: string): boolean {
  return (
    node.kind === NodeKind.ClassDef &&
    node.decorators.some(
      (decorator) =>
        decorator.kind !== NodeKind.Call && isKnownFunction(typeOfExpression(db, scope, decorator), known),
    )
  );
}

export const isFinalClass = defineQuery<Program, ClassInfo, boolean>({
  seed: () => false,
  compute: (db, info) => hasClassDecorator(db, info, 'typing.final'),
});

/** What a `class` statement binds, with its decorators applied. */
export function classValue(db: Program, definition: ClassDefinition): Type {
  return classType(db, classInfoOf(db, definition.scope, definition.owner));
}
