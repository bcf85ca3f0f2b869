/** pydantic: a model's constructor follows its fields, their aliases and its configuration. */
import { UNKNOWN } from '../../types/constants';
import { TypeKind } from '../../types/model';
import type { Library } from '../library';
import { classOfInstance } from '../reading';
import { modelConfigOf } from './config';
import {
  checkDiscardedArguments,
  givesDefault,
  inferSpecializedCall,
  isFrozenModelAttribute,
  modelMember,
} from './models';

export const pydantic: Library = {
  packages: ['pydantic'],
  goesBeyondTy: false,
  classMember: modelMember,
  callType(cx, node, callee) {
    if (callee.kind !== TypeKind.Class) return null;
    checkDiscardedArguments(cx, node, callee.info);
    return inferSpecializedCall(cx, node, callee);
  },
  dataclassFields: (_db, _info, declared) =>
    declared.map((field) =>
      field.specifier ? { ...field, hasDefault: givesDefault(field.specifier) } : field,
    ),
  posesAsDataclass: (db, info) => modelConfigOf(db, info) !== null,
  isFrozenAttribute(db, info, name) {
    const config = modelConfigOf(db, info);
    return config && isFrozenModelAttribute(db, info, config, name);
  },
};

export const pydanticBeyondTy: Library = {
  packages: pydantic.packages,
  goesBeyondTy: true,
  missingAttribute({ db }, { attribute }, owner) {
    const model = attribute.name[0] === '_' ? null : classOfInstance(db, owner)?.info;
    return model && modelConfigOf(db, model)?.extra === 'allow' ? UNKNOWN : null;
  },
};
