/** Named tuples: their fields, the tuple that they derive from, and the members that they gain. */
import { NodeKind, ParameterKind } from '../../syntax/ast';
import { ANY, MISSING, present, UNKNOWN } from '../../types/constants';
import { callableType, functionType, intLiteral, strLiteral, subclassOf } from '../../types/create';
import { intType, knownClassType, knownInstance, strType } from '../../types/known';
import {
  TypeKind,
  type ClassBase,
  type ClassInfo,
  type Member,
  type Parameter,
  type Type,
  type TypeVarType,
} from '../../types/model';
import { lazyDefault, gradualSignature, parameter, signature, signaturesOf } from '../../types/signatures';
import { bindSelfInSignature } from '../../types/substitution';
import { defineMemo } from '../../types/tables';
import { tupleType } from '../../types/tuples';
import { unionOf } from '../../types/unions';
import { assignedType } from '../definitions';
import { selfType } from '../generics';
import { ownClassMember } from '../members';
import type { Program } from '../program';
import { annotatedFields } from './annotated-fields';
import { isNamedTupleClass } from './bases';
import { recipeOf } from './class-info';
import { lineageOf } from './mro';
import { NamedTupleRecipe } from './named-tuple-calls';
import { propertyType } from './properties';
import { asReplacement, namesTuple, ordinaryParameter, synthesizedMethod } from './synthesized';

export interface TupleField {
  readonly name: string;
  readonly type: Type;
  readonly defaultType: (() => Type) | null;
}

/** Typeshed's description of what every named tuple has. */
const FALLBACK = '_typeshed._type_checker_internals.NamedTupleFallback';
const FALLBACK_MEMBERS: ReadonlySet<string> = new Set([
  '_make',
  '_asdict',
  '_field_defaults',
  '__orig_bases__',
]);

/** Null when the fields cannot be known. */
export const tupleFields = defineMemo((db: Program, info: ClassInfo): readonly TupleField[] | null => {
  if (info.node.kind === NodeKind.Call) {
    const recipe = recipeOf(db, info);
    return recipe instanceof NamedTupleRecipe ? recipe.fields(db, info) : null;
  }
  return annotatedFields(db, info).map(({ name, type, binding }) => ({
    name,
    type,
    defaultType: binding && lazyDefault(binding, () => assignedType(db, binding)),
  }));
});

function versionInfoElements(db: Program): Type[] {
  const levels = ['alpha', 'beta', 'candidate', 'final'].map((level) => strLiteral(db, level, false));
  return [versionPart(db, 'major'), versionPart(db, 'minor'), intType(db), unionOf(db, levels), intType(db)];
}

export function versionPart(db: Program, part: 'major' | 'minor'): Type {
  return intLiteral(
    db,
    BigInt(part === 'major' ? Math.floor(db.pythonVersion / 100) : db.pythonVersion % 100),
  );
}

/** The tuple that a named tuple, or the class of `sys.version_info`, derives from. */
export function tupleBaseOf(db: Program, info: ClassInfo): ClassBase {
  const elements =
    info.known === 'sys._version_info'
      ? versionInfoElements(db)
      : tupleFields(db, info)?.map(({ type }) => type);
  const tuple = elements ? tupleType(db, elements) : tupleType(db, [], UNKNOWN);
  return tuple.kind === TypeKind.Instance ? tuple.cls : UNKNOWN;
}

/** The stub's methods are written for its own class, so their `Self` has to become that of the named tuple. */
function fallbackMember(db: Program, name: string, self: TypeVarType): Member {
  const fallback = knownClassType(db, FALLBACK);
  const member = fallback ? ownClassMember(db, fallback.info, name) : MISSING;
  if (member.type.kind !== TypeKind.Function) return member;
  const signatures = signaturesOf(db, member.type).map((written) =>
    signature(db, {
      ...bindSelfInSignature(db, written, self),
      typeParameters: written.typeParameters.map(() => self),
    }),
  );
  return present(functionType(db, member.type.info, signatures));
}

/** A method that takes the fields after its receiver, and gives a new tuple of the receiver's class. */
function maker(
  db: Program,
  self: TypeVarType,
  receiver: Parameter,
  fields: readonly Parameter[] | null,
): Member {
  const plain = fields
    ? signature(db, { parameters: [receiver, ...fields], returnType: self })
    : gradualSignature(db, self, [receiver]);
  const generic = signature(db, { ...plain, typeParameters: [self] });
  return present(callableType(db, [generic], receiver.type === self ? 'function' : 'staticmethod'));
}

/** The read-only property through which a field is read. */
export function tupleFieldMember(db: Program, info: ClassInfo, name: string): Member {
  const field = tupleFields(db, info)?.find((each) => each.name === name);
  if (!field) return MISSING;
  const getter = synthesizedMethod(db, UNKNOWN, [], field.type).type;
  return present(
    propertyType(db, knownInstance(db, 'builtins.property'), { getter, setter: null, deleter: null }),
  );
}

export function synthesizedTupleMember(db: Program, info: ClassInfo, name: string): Member {
  if (name[0] !== '_') return MISSING;
  const fields = tupleFields(db, info);
  const self = selfType(db, info, null);
  const parameters =
    fields?.map((field) => ordinaryParameter(field.name, field.type, field.defaultType)) ?? null;
  if (name === '__replace__' ? db.pythonVersion < 313 : name === '__match_args__' && db.pythonVersion < 310)
    return MISSING;
  switch (name) {
    case '__new__':
      return maker(db, self, ordinaryParameter('_cls', subclassOf(db, self)), parameters);
    case '_replace':
    case '__replace__': {
      const receiver = parameter({ kind: ParameterKind.PositionalOnly, name: 'self', type: self });
      return maker(db, self, receiver, parameters?.map(asReplacement) ?? null);
    }

    case '_fields':
    case '__match_args__':
      return fields
        ? namesTuple(
            db,
            fields.map((field) => field.name),
          )
        : fallbackMember(db, name, self);
    case '__slots__':
      return namesTuple(db, []);
    case '__getattr__':
      return fields ? MISSING : synthesizedMethod(db, UNKNOWN, [ordinaryParameter('name', strType(db))], ANY);
    default:
      return FALLBACK_MEMBERS.has(name) ? fallbackMember(db, name, self) : MISSING;
  }
}

/** The nearest named tuple among the class and its ancestors. */
export function namedTupleAncestor(db: Program, info: ClassInfo): ClassInfo | null {
  return lineageOf(db, info).find((ancestor) => isNamedTupleClass(db, ancestor)) ?? null;
}
