/** pydantic: a model's constructor follows its fields, their aliases and its configuration. */
import { TypeKind } from '../../types/model';
import type { Library } from '../library';
import { modelConfigOf } from './config';
import { checkDiscardedArguments, givesDefault, isFrozenModelAttribute, modelMember } from './models';

export const pydantic: Library = {
  packages: ['pydantic'],
  goesBeyondTy: false,
  classMember: modelMember,
  callType(cx, node, callee) {
    if (callee.kind === TypeKind.Class) checkDiscardedArguments(cx, node, callee.info);
    return null;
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
