/** The fields of a dataclass, its inherited ones included. */
import type { Definition } from '../../../semantic/model';
import { isKnownInstance } from '../../../types/known';
import { Qualifier, TypeKind, type ClassInfo, type Type } from '../../../types/model';
import { substitute, substitutionOf } from '../../../types/substitution';
import { defineMemo } from '../../../types/tables';
import { identityClass } from '../../../types/views';
import { stringValue } from '../../operations';
import type { Program } from '../../program';
import { annotatedFields, valueNodeOf, type AnnotatedField } from '../annotated-fields';
import { recipeOf } from '../class-info';
import { lineageOf, mroOf } from '../mro';
import { DataclassRecipe } from './calls';
import { dataclassOptionsOf, isTransformRoot } from './options';
import { SpecifierCall, specifierCallOf } from './specifiers';

export interface DataclassField extends Omit<AnnotatedField, 'definition'> {
  /** The first annotation, or the assignment where a library needs none. */
  readonly definition: Definition;
  readonly owner: ClassInfo;
  readonly specifier: SpecifierCall | null;
  readonly hasDefault: boolean;
  readonly isInInit: boolean;
  readonly isKeywordOnly: boolean;
  /** The name of its parameter, which an alias changes. */
  readonly parameterName: string;
  /** What may be assigned, when a converter stands in between. */
  readonly converted: Type | null;
}

export function isKeywordOnlyMarker(type: Type): boolean {
  return isKnownInstance(type, 'dataclasses.KW_ONLY');
}

/** The class whose body holds the fields: `dataclass(C)` makes a class that has those of `C`. */
function sourceOf(db: Program, info: ClassInfo): ClassInfo {
  const recipe = recipeOf(db, info);
  return recipe instanceof DataclassRecipe ? recipe.source.info : info;
}

/** Class variables are listed too, since they hide an inherited field. */
export const ownDataclassFields = defineMemo((db: Program, owner: ClassInfo): readonly DataclassField[] => {
  const options = dataclassOptionsOf(db, owner);
  if (!options) return [];
  let isKeywordOnly = options.kw_only;
  const declared = annotatedFields(db, sourceOf(db, owner)).flatMap((field) => {
    if (isKeywordOnlyMarker(field.type)) {
      isKeywordOnly = true;
      return [];
    }
    const specifier = specifierCallOf(db, field.definition.scope, options, valueNodeOf(field.binding));
    const alias = specifier?.argument('alias');
    return {
      owner,
      specifier,
      hasDefault: specifier ? specifier.hasDefault : field.binding !== null,
      isInInit: specifier?.flag('init') ?? true,
      isKeywordOnly: specifier?.flag('kw_only') ?? isKeywordOnly,
      parameterName: (alias && stringValue(alias)) || field.name,
      converted: specifier?.conversion(field.type)?.input ?? null,
      // Last, since adding keys to a copy is slow in V8.
      ...field,
    };
  });
  return db.libraries.dataclassFields(db, owner, declared) ?? declared;
});

/** In the order of `__init__`, and in terms of the class's own type parameters. */
export const dataclassFields = defineMemo((db: Program, info: ClassInfo): readonly DataclassField[] => {
  const fields = new Map<string, DataclassField>();
  for (const base of [...mroOf(db, identityClass(db, info))].reverse()) {
    if (base.kind !== TypeKind.Class) continue;
    const specialize = (type: Type): Type => substitute(db, type, substitutionOf(db, base));
    for (const field of ownDataclassFields(db, base.info)) {
      fields.set(field.name, {
        ...field,
        type: specialize(field.type),
        converted: field.converted && specialize(field.converted),
      });
    }
  }
  return [...fields.values()].filter(({ qualifiers }) => !(qualifiers & Qualifier.ClassVar));
});

/** A frozen dataclass refuses every write; a plain subclass of one, only those to its fields. */
export function isFrozenAttribute(db: Program, info: ClassInfo, name: string): boolean {
  const byLibrary = db.libraries.isFrozenAttribute(db, info, name);
  if (byLibrary !== null) return byLibrary;
  const frozen = lineageOf(db, info).find((ancestor) => dataclassOptionsOf(db, ancestor)?.frozen);
  if (!frozen || frozen === info) return frozen === info;
  if (isTransformRoot(db, frozen)) return false;
  return (
    dataclassOptionsOf(db, info) !== null || dataclassFields(db, frozen).some((field) => field.name === name)
  );
}
