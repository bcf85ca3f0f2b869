/** The annotated names of a class body, from which dataclasses and named tuples take their fields. */
import { DefinitionKind, type AnnotatedDefinition, type Definition, type Scope } from '../../semantic/model';
import type * as ast from '../../syntax/ast';
import { Qualifier, type ClassInfo, type Type } from '../../types/model';
import { defineMemo } from '../../types/tables';
import { annotationOf } from '../annotations';
import { isMissing } from '../members';
import { isDefinitionReachable, liveDefinitions, scopeMember } from '../places';
import type { Program } from '../program';
import { bodyOf } from './class-info';
import { UNKNOWN } from '../../types/constants';

export interface AnnotatedField {
  readonly name: string;
  readonly type: Type;
  readonly qualifiers: Qualifier;
  /** The first annotation. */
  readonly definition: AnnotatedDefinition;
  /** The statement that gives the name its value in the class body. */
  readonly binding: Definition | null;
}

/** A stub's bare annotation stands for a value, but gives the class body none. */
export function givesValue(definition: Definition): boolean {
  return definition.kind !== DefinitionKind.AnnotatedAssignment || definition.owner.value !== null;
}

export function reachableAnnotations(db: Program, body: Scope, name: string): AnnotatedDefinition[] {
  return body
    .definitionsOf(name)
    .filter((definition) => definition.kind === DefinitionKind.AnnotatedAssignment)
    .filter((definition) => isDefinitionReachable(db, definition));
}

function fieldNamed(db: Program, body: Scope, name: string): AnnotatedField | null {
  const annotations = reachableAnnotations(db, body, name);
  const last = annotations.at(-1);
  if (!last) return null;
  const live = liveDefinitions(db, body, name);
  // A method or property of the same name replaces the default, but the field stays.
  const isReplaced = live.some((definition) => definition.kind === DefinitionKind.Function);
  const declared = isReplaced ? annotationOf(db, body, last.owner) : scopeMember(db, body, name);
  if (isMissing(declared)) return null;
  const binding = live.filter(givesValue).at(-1) ?? null;
  // The value of a bare `Final` is only the field's default.
  const type = declared.declared ? declared.type : UNKNOWN;
  return { name, type, qualifiers: declared.qualifiers, definition: annotations[0], binding };
}

export const annotatedFields = defineMemo((db: Program, info: ClassInfo): readonly AnnotatedField[] => {
  const body = bodyOf(info);
  if (!body) return [];
  return body
    .names()
    .flatMap((name) => fieldNamed(db, body, name) ?? [])
    .sort((a, b) => a.definition.target.start - b.definition.target.start);
});

/** The expression that `name = value` or `name: T = value` assigns. */
export function valueNodeOf(definition: Definition | null | undefined): ast.Expression | null {
  if (definition?.kind === DefinitionKind.AnnotatedAssignment) return definition.owner.value;
  if (definition?.kind !== DefinitionKind.Assignment) return null;
  return definition.owner.targets.includes(definition.target) ? definition.owner.value : null;
}
