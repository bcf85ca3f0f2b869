/** The type of each kind of definition: what it declares, and what it binds. */
import {
  DefinitionKind,
  ScopeKind,
  type AnnotatedDefinition,
  type Definition,
  type Target,
} from '../semantic/model';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { NEVER, present, UNKNOWN } from '../types/constants';
import { boolLiteral, withPromotability } from '../types/create';
import { Contains, type Member, Qualifier, type Type, TypeKind } from '../types/model';
import { promote, widenInCycle } from '../types/promotion';
import { defineQuery } from '../types/query';
import { isAssignable } from '../types/relations';
import { mapParts } from '../types/traverse';
import { elementTypeOf } from '../types/tuples';
import { annotationOf, explicitAliasValue, specialFormOf, typeAliasValue } from './annotations';
import { positional } from './calls';
import { silentContext, trial, type Context } from './context';
import { inferClauseElement, inferExpression, inferIterated, lambdaParameterType } from './expressions';
import { functionValue, parameterType } from './functions';
import { typeParameterValue } from './generics';
import { expectedAttributeType, inferAttributeLoad, keepsAssignedValue } from './members';
import { captureType } from './narrowing';
import { enterContext, inferCaught, keepsStoredItem, readSubscript, writeSubscript } from './operations';
import { conflictingValue, declarationFor, importedType } from './places';
import type { Program } from './program';
import {
  inferAnnotatedValue,
  inferAssignedValue,
  inferAugmentedValue,
  inferNamed,
  partFor,
} from './statements';
import { mapUnion } from '../types/unions';
import { classValue } from './classes';

const SPECIAL_FORM_MODULES = new Set(['typing', 'typing_extensions', 'ty_extensions']);

/** What a definition means regardless of how it is written. */
function fixedMeaning(db: Program, definition: Definition): Type | null {
  const { scope, target } = definition;
  // A constant of this name is true for the checker, whatever it is at run time.
  if (target.kind === NodeKind.Name && target.name === 'TYPE_CHECKING') return boolLiteral(db, true);
  if (scope.kind !== ScopeKind.Module) return null;
  return SPECIAL_FORM_MODULES.has(scope.file.moduleName)
    ? specialFormOf(db, definition)
    : db.libraries.definitionType(db, definition);
}

/** What an annotation, `def`, `class` or annotated parameter declares; null for a plain binding. */
export function declaredType(db: Program, definition: Definition): Member | null {
  switch (definition.kind) {
    case DefinitionKind.AnnotatedAssignment: {
      const fixed = fixedMeaning(db, definition);
      if (fixed) return present(fixed);
      const annotation = annotationOf(db, definition.scope, definition.owner);
      const conflicts = !definition.owner.value && conflictingValue(db, definition, annotation.type) !== null;
      return conflicts ? present(UNKNOWN) : annotation;
    }
    case DefinitionKind.Parameter:
      return definition.owner.annotation ? present(bindingType(db, definition)) : null;

    case DefinitionKind.Function:
    case DefinitionKind.Class:
    case DefinitionKind.TypeAlias:
    case DefinitionKind.TypeParameter:
      return present(bindingType(db, definition));
    default:
      return null;
  }
}

/** The type of the value that a definition binds. */
export function bindingType(db: Program, definition: Definition): Type {
  if (definition.kind === DefinitionKind.Parameter && definition.scope.kind === ScopeKind.Lambda) {
    return lambdaParameterType(db, definition.owner);
  }
  return keptBinding(db, definition);
}

const keptBinding = defineQuery<Program, Definition, Type>({
  seed: () => NEVER,
  widen: (db, previous, next, round) => widenInCycle(db, previous, next, round),
  compute(db, definition) {
    const fixed = fixedMeaning(db, definition);
    if (fixed) return fixed;
    switch (definition.kind) {
      case DefinitionKind.Function:
        return functionValue(db, definition);
      case DefinitionKind.Class:
        return classValue(db, definition);
      case DefinitionKind.TypeAlias:
        return typeAliasValue(db, definition);
      case DefinitionKind.TypeParameter:
        return typeParameterValue(db, definition);
      case DefinitionKind.Parameter:
        return parameterType(db, definition);
      case DefinitionKind.AnnotatedAssignment:
        return annotatedBinding(db, definition);
      default:
        return boundedByTarget(db, definition, assignedType(db, definition));
    }
  },
});

function annotatedBinding(db: Program, definition: AnnotatedDefinition): Type {
  const alias = explicitAliasValue(db, definition);
  if (alias) return alias;
  const annotation = annotationOf(db, definition.scope, definition.owner);
  if (!definition.owner.value) return annotation.type;
  const value = assignedType(db, definition);
  if (!annotation.declared || annotation.type === UNKNOWN) return value;
  if (!isAssignable(db, value, annotation.type)) return annotation.type;
  // Where neither type is the narrower one, the annotation says what its author meant.
  const isObjectKept = value.kind === TypeKind.Known || (annotation.qualifiers & Qualifier.InitVar) !== 0;
  return !isObjectKept && isAssignable(db, annotation.type, value)
    ? annotation.type
    : withDeclaredLiterals(db, value, annotation.type);
}

/** A value that its target refuses, or may transform, leaves the target's own type in force. */
function boundedByTarget(db: Program, definition: Definition, value: Type): Type {
  const { target } = definition;
  if (target.kind === NodeKind.Attribute || target.kind === NodeKind.Subscript)
    return storedIn(silentContext(db, definition.scope), target, value);
  const declaration = declarationFor(db, definition);
  if (!declaration?.declared) return value;
  return isAssignable(db, value, declaration.type)
    ? withDeclaredLiterals(db, value, declaration.type)
    : declaration.type;
}

/** A literal that is declared as one stays one wherever it is stored next. */
function withDeclaredLiterals(db: Program, value: Type, declared: Type): Type {
  if (!(value.contains & Contains.Literal) || !(declared.contains & (Contains.Literal | Contains.Alias)))
    return value;
  // Widening leaves the arguments of an invariant class alone, so they are widened here to see whether that fits.
  const widest = (type: Type): Type =>
    type.kind === TypeKind.Instance && type.cls.args ? mapParts(db, type, widest) : promote(db, type);
  return mapUnion(db, value, (member) =>
    isAssignable(db, widest(member), declared) ? member : withFixedLiterals(db, member),
  );
}

function withFixedLiterals(db: Program, type: Type): Type {
  if (type.kind === TypeKind.Literal) return withPromotability(db, type, false);
  const isContainer = type.kind === TypeKind.Instance || type.kind === TypeKind.Union;
  return isContainer && type.contains & Contains.Literal
    ? mapParts(db, type, (part) => withFixedLiterals(db, part))
    : type;
}

function storedIn(cx: Context, target: Exclude<Target, ast.Name>, value: Type): Type {
  const { db } = cx;
  const owner = inferExpression(cx, target.value);
  if (target.kind === NodeKind.Attribute) {
    const { name } = target.attribute;
    if (!keepsAssignedValue(db, owner, name, value)) return inferAttributeLoad(cx, target, owner);
    const declared = expectedAttributeType(db, owner, name);
    return declared && !isAssignable(db, value, declared) ? declared : value;
  }
  const key = positional(inferExpression(cx, target.index));
  const isKept =
    keepsStoredItem(db, owner) &&
    !trial(cx, (quiet) => writeSubscript(quiet, target, owner, key, positional(value))).failed;
  return isKept ? value : readSubscript(cx, target, owner, key);
}

/** The value assigned to a target before any declaration bounds it; for attributes that methods assign. */
export function assignedType(db: Program, definition: Definition): Type {
  const cx = silentContext(db, definition.scope);
  const leaf = definition.target;
  const holdsLeaf = (node: ast.Span | null): boolean =>
    node !== null && node.start <= leaf.start && leaf.end <= node.end;
  switch (definition.kind) {
    case DefinitionKind.Assignment: {
      const target = definition.owner.targets.find(holdsLeaf) ?? definition.target;
      return partFor(cx, target, leaf, inferAssignedValue(cx, definition.owner, target));
    }
    case DefinitionKind.AnnotatedAssignment: {
      const { value } = definition.owner;
      return value
        ? inferAnnotatedValue(cx, definition.owner, value)
        : annotationOf(db, cx.scope, definition.owner).type;
    }
    case DefinitionKind.AugmentedAssignment:
      return inferAugmentedValue(cx, definition.owner);
    case DefinitionKind.Named:
      return inferNamed(cx, definition.owner, null);
    case DefinitionKind.For: {
      const { target, iterable, isAsync } = definition.owner;
      return partFor(cx, target, leaf, elementTypeOf(db, inferIterated(cx, iterable, isAsync)));
    }
    case DefinitionKind.Comprehension:
      return partFor(cx, definition.owner.target, leaf, inferClauseElement(cx, definition.owner));
    case DefinitionKind.With: {
      const item = definition.owner.items.find(({ target }) => holdsLeaf(target));
      if (!item?.target) return UNKNOWN;
      return partFor(
        cx,
        item.target,
        leaf,
        enterContext(cx, item.context, inferExpression(cx, item.context), definition.owner.isAsync),
      );
    }
    case DefinitionKind.Import:
    case DefinitionKind.ImportFrom:
      return importedType(db, definition);
    case DefinitionKind.Except:
      return inferCaught(cx, definition.owner);
    case DefinitionKind.Pattern:
      return captureType(db, definition);
    default:
      return bindingType(db, definition);
  }
}
