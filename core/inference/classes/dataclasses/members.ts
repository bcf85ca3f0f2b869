/** The methods and attributes that a dataclass gains. */
import { ParameterKind } from '../../../syntax/ast';
import { ANY, MISSING, present, UNKNOWN } from '../../../types/constants';
import { boolType, intType, knownInstance, noneType, strType } from '../../../types/known';
import {
  Qualifier,
  TypeKind,
  type ClassInfo,
  type Member,
  type Parameter,
  type Type,
} from '../../../types/model';
import { fixedDefault, lazyDefault, parameter } from '../../../types/signatures';
import { bindSelf } from '../../../types/substitution';
import { metaTypeOf } from '../../../types/views';
import { assignedType } from '../../definitions';
import { applyDescriptor, isDunder, valueTakenBy } from '../../members';
import type { Program } from '../../program';
import { lineageOf } from '../mro';
import { ownSlots } from '../slots';
import {
  asReplacement,
  namesTuple,
  ordinaryParameter,
  selfInstance,
  synthesizedMethod,
} from '../synthesized';
import { ORDER_METHODS } from '../total-ordering';
import { dataclassFields, type DataclassField } from './fields';
import { dataclassOptionsOf, type DataclassOptions } from './options';

function fieldParameter(db: Program, field: DataclassField, self: Type): Parameter {
  const { binding, type } = field;
  const stored = field.converted ?? (type.kind === TypeKind.Instance ? valueTakenBy(db, type, self) : null);
  // The default of a descriptor is what it gives when it is read on the class.
  const makeDefault = (): (() => Type) => {
    if (field.converted) return fixedDefault(UNKNOWN);
    if (stored)
      return lazyDefault(binding ?? type, () =>
        applyDescriptor(db, type, { instance: null, owner: metaTypeOf(db, self) }),
      );
    return binding ? lazyDefault(binding, () => assignedType(db, binding)) : fixedDefault(UNKNOWN);
  };
  return parameter({
    kind: field.isKeywordOnly ? ParameterKind.KeywordOnly : ParameterKind.PositionalOrKeyword,
    name: field.parameterName,
    type: bindSelf(db, stored ?? type, self),
    defaultType: field.hasDefault ? makeDefault() : null,
  });
}

export function initParameters(db: Program, info: ClassInfo): Parameter[] {
  const self = selfInstance(db, info);
  return dataclassFields(db, info)
    .filter((field) => field.isInInit)
    .map((field) => fieldParameter(db, field, self))
    .sort((a, b) => a.kind - b.kind);
}

/** The fields that are stored, and `__weakref__`, except those for which a base has a slot already. */
function slotNames(db: Program, info: ClassInfo, options: DataclassOptions): string[] {
  const inherited = lineageOf(db, info)
    .slice(1)
    .flatMap((ancestor) => ownSlots(db, ancestor) ?? []);
  const fields = dataclassFields(db, info).flatMap(({ name, qualifiers }) =>
    qualifiers & Qualifier.InitVar ? [] : name,
  );
  const hasWeakReferences = options.weakref_slot && db.pythonVersion >= 311;
  return [...fields, ...(hasWeakReferences ? ['__weakref__'] : [])].filter(
    (name) => !inherited.includes(name),
  );
}

export function synthesizedDataclassMember(db: Program, info: ClassInfo, name: string): Member {
  const options = isDunder(name) ? dataclassOptionsOf(db, info) : null;
  if (!options || db.libraries.posesAsDataclass(db, info)) return MISSING;
  const version = db.pythonVersion;
  const self = selfInstance(db, info);
  switch (name) {
    case '__init__':
      return options.init
        ? synthesizedMethod(db, self, initParameters(db, info), noneType(db), ParameterKind.PositionalOnly)
        : MISSING;
    case '__replace__':
      return version >= 313
        ? synthesizedMethod(
            db,
            self,
            initParameters(db, info).map(asReplacement),
            self,
            ParameterKind.PositionalOnly,
          )
        : MISSING;
    case '__hash__':
      if (options.unsafe_hash || (options.eq && options.frozen))
        return synthesizedMethod(db, self, [], intType(db));
      return options.eq ? present(noneType(db)) : MISSING;
    case '__match_args__': {
      if (!options.match_args || version < 310) return MISSING;
      const fields = dataclassFields(db, info).filter((field) => field.isInInit && !field.isKeywordOnly);
      return namesTuple(
        db,
        fields.map((field) => field.name),
      );
    }
    case '__slots__':
      return options.slots && version >= 310 ? namesTuple(db, slotNames(db, info, options)) : MISSING;
    case '__dataclass_fields__': {
      const field = knownInstance(db, 'dataclasses.Field', [ANY]);
      return present(knownInstance(db, 'builtins.dict', [strType(db), field]), true, Qualifier.ClassVar);
    }
    case '__dataclass_params__':
      return present(ANY, true, Qualifier.ClassVar);
    default:
      return options.order && ORDER_METHODS.includes(name)
        ? synthesizedMethod(db, self, [ordinaryParameter('other', self)], boolType(db))
        : MISSING;
  }
}
