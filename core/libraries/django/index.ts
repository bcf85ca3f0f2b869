/** Django, with or without django-stubs. `docs/libraries.md` says what is known. */
import { ordinaryParameter, selfInstance, synthesizedMethod } from '../../inference/classes';
import { managedAttribute } from '../../inference/members';
import type { Program } from '../../inference/program';
import type { Definition } from '../../semantic/model';
import { ANY, MISSING, NEVER, present, UNKNOWN } from '../../types/constants';
import { classType } from '../../types/create';
import { knownClassType } from '../../types/known';
import type { ClassInfo, Member, Type } from '../../types/model';
import type { Library } from '../library';
import { isNamed } from '../names';
import { hasInBody } from '../reading';
import { userModel } from './apps';
import { loggedInUser } from './authentication';
import { callType } from './calls';
import { forwardedDefinition, forwardedMethod } from './managers';
import { missingAttribute, SETTINGS } from './missing-attributes';
import { addedMember } from './model-members';
import { isModel, isRootModel } from './models';
import { isManagerClass } from './query-classes';
import { settingDefinition, settingType } from './settings';
import { subscriptedType } from './type-arguments';
import { webMember } from './web';

function settingsMember(db: Program, info: ClassInfo, name: string): Member | null {
  // With a `__getattr__` that takes no name, those that are no setting go on to `missingAttribute`.
  if (name === '__getattr__')
    return synthesizedMethod(db, selfInstance(db, info), [ordinaryParameter('name', NEVER)], ANY);
  const type = /^[A-Z][A-Z\d_]*$/.test(name) && !hasInBody(info, name) ? settingType(db, name) : null;
  return type && present(managedAttribute(db, UNKNOWN, type, ANY));
}

function definitionType(db: Program, { place, scope: { file } }: Definition): Type | null {
  if (place === 'classonlymethod' && file.moduleName === 'django.utils.decorators')
    return knownClassType(db, 'builtins.classmethod');
  // django-stubs has this alias for a plugin to replace.
  const model = place === '_User' && file.moduleName === 'django.contrib.auth.models' ? userModel(db) : null;
  return model && classType(db, model);
}

export const django: Library = {
  packages: ['django', 'django_stubs_ext'],
  goesBeyondTy: true,
  overlays: [
    'django.contrib.auth.models',
    'django.db.models.base',
    'django.db.models.enums',
    'django.db.models.fields.related_descriptors',
    'django.db.models.manager',
    'django.db.models.options',
    'django.db.models.query',
    'django.http.request',
    'django.test.client',
    'django.utils.functional',
    'django.utils.translation',
    'django_stubs_ext.annotations',
  ],
  definitionType,
  classMember(db, info, name) {
    if (isModel(db, info)) return addedMember(db, info, name)?.member ?? null;
    if (isManagerClass(db, info)) return forwardedMethod(db, info, name);
    // The stubs promise `objects` to every model, also to one that calls its manager otherwise.
    if (isRootModel(info)) return name === 'objects' ? MISSING : null;
    return isNamed(info, SETTINGS) ? settingsMember(db, info, name) : webMember(db, info, name);
  },
  callType,
  subscriptedType,
  missingAttribute,
  narrowedAttribute: loggedInUser,
  causeOfMember(db, info, name) {
    if (isModel(db, info)) return addedMember(db, info, name)?.cause ?? null;
    if (isManagerClass(db, info)) return forwardedDefinition(db, info, name);
    return isNamed(info, SETTINGS) ? settingDefinition(db, name) : null;
  },
};
