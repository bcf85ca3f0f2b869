/** What requests, forms and test cases gain at run time. */
import { instanceTypeOf } from '../../types/views';
import { managedAttribute } from '../../inference/members/managed-attributes';
import { standardModuleFile } from '../../inference/places/modules';
import type { Program } from '../../inference/program';
import { NodeKind } from '../../syntax/ast';
import { ANY, present, UNKNOWN } from '../../types/constants';
import type { ClassInfo, Member, Type } from '../../types/model';
import { defineNameMemo } from '../../types/tables';
import { inheritsNamed, isNamed } from '../names';
import { isOverlay } from '../overlays';
import {
  assignedInBody,
  forEachNode,
  hasInBody,
  lastName,
  typeOfWritten,
  writerOf,
  projectFiles,
} from '../reading';
import { userModel } from './apps';
import { isAbstract, isDjangos, metaOption, modelInstance, modelOfInstance } from './models';
import { namesListedIn } from './settings';

export const REQUEST = 'django.http.request.HttpRequest';
const MIDDLEWARE_FILES = String.raw`(^|/)\w*middlewares?(/\w+)?\.py$`;

const assignedToRequests = defineNameMemo((db: Program, pattern: string): ReadonlySet<string> => {
  const listed = namesListedIn(db, 'MIDDLEWARE').flatMap(
    (name) => standardModuleFile(db, name.replace(/\.\w+$/, '')) ?? [],
  );
  const names = new Set<string>();
  for (const file of new Set([...projectFiles(db, pattern), ...listed])) {
    forEachNode(file.parsed.root, (node) => {
      const targets = node.kind === NodeKind.Assign ? node.targets : [];
      for (const target of targets)
        if (target.kind === NodeKind.Attribute && lastName(target.value) === 'request')
          names.add(target.attribute.name);
    });
  }
  return names;
});

/** Some middleware has `request.name = ...`. */
export function isSetByMiddleware(db: Program, name: string): boolean {
  return assignedToRequests(db, MIDDLEWARE_FILES).has(name);
}

export function userInstance(db: Program): Type {
  const model = userModel(db);
  return model ? modelInstance(db, model) : UNKNOWN;
}

/** The `Meta.model` of a model form. */
export function modelOfForm(db: Program, form: ClassInfo): Type | null {
  const option = inheritsNamed(db, form, 'django.forms.models.BaseModelForm')
    ? metaOption(db, form, 'model')
    : null;
  const instance = option && instanceTypeOf(db, typeOfWritten(db, option));
  const model = instance && modelOfInstance(db, instance);
  return model && !isAbstract(db, model) ? instance : null;
}

export function webMember(db: Program, info: ClassInfo, name: string): Member | null {
  switch (name) {
    case 'user':
      // Whether a view runs only after a login cannot be told, so `AnonymousUser` is left out.
      return isOverlay(info.scope.file) && isNamed(info, REQUEST)
        ? present(managedAttribute(db, UNKNOWN, userInstance(db), ANY))
        : null;
    case 'instance': {
      const writer = hasInBody(info, 'Meta') ? writerOf(db, info, name) : info;
      const model = !writer || isDjangos(writer) ? modelOfForm(db, info) : null;
      return model && present(managedAttribute(db, UNKNOWN, model, ANY));
    }
    case 'base_fields':
    case 'declared_fields':
      return isNamed(info, 'django.forms.forms.BaseForm') && !info.scope.file.isStub
        ? present(UNKNOWN)
        : null;
    case '_meta':
      return isNamed(info, 'django.forms.models.BaseModelForm') && !info.scope.file.isStub
        ? present(UNKNOWN)
        : null;
    case 'client': {
      const written =
        isDjangos(info) || hasInBody(info, name) ? null : assignedInBody(db, info, 'client_class');
      const client = written && instanceTypeOf(db, typeOfWritten(db, written));
      return client && present(managedAttribute(db, client, client, ANY));
    }
    default:
      return null;
  }
}
