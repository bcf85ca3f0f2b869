/** What requests, forms, lazy strings and test cases gain at run time. */
import { instanceTypeOf } from '../../types/views';
import { isDunder, isMissing, lookupMember, managedAttribute } from '../../inference/members';
import { standardModuleFile } from '../../inference/places';
import type { Program } from '../../inference/program';
import type { SourceFile } from '../../semantic/model';
import { defineNameScan } from '../../semantic/name-scans';
import { Access, NodeKind } from '../../syntax/ast';
import { ANY, MISSING, present, UNKNOWN } from '../../types/constants';
import { strType } from '../../types/known';
import type { ClassInfo, Member, Type } from '../../types/model';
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

const assignedToRequestsIn = defineNameScan('django request attributes', (root, names) => {
  forEachNode(root, (node) => {
    if (
      node.kind === NodeKind.Attribute &&
      node.access === Access.Store &&
      lastName(node.value) === 'request'
    )
      names.add(node.attribute.name);
  });
});

/** Some middleware has `request.name = ...`, or the file that reads it has. */
export function isSetByMiddleware(db: Program, reader: SourceFile, name: string): boolean {
  const listed = namesListedIn(db, 'MIDDLEWARE').flatMap(
    (entry) => standardModuleFile(db, entry.replace(/\.\w+$/, '')) ?? [],
  );
  const files = [reader, ...projectFiles(db, MIDDLEWARE_FILES), ...listed];
  return files.some(({ path }) => assignedToRequestsIn(db.file(path)).has(name));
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

/** The stubs give a lazy string any attribute, and it has those of `str`. */
function lazyStringMember(db: Program, info: ClassInfo, name: string): Member | null {
  if (name === '__getattr__') return MISSING;
  const member = isDunder(name) || hasInBody(info, name) ? MISSING : lookupMember(db, strType(db), name);
  return isMissing(member) ? null : member;
}

export function webMember(db: Program, info: ClassInfo, name: string): Member | null {
  if (isNamed(info, 'django.utils.functional._StrPromise')) return lazyStringMember(db, info, name);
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
    case 'widget':
      // A form field's class has a widget's class, and its constructor makes an instance of that.
      return !info.scope.file.isStub &&
        hasInBody(info, name) &&
        inheritsNamed(db, info, 'django.forms.fields.Field')
        ? present(managedAttribute(db, UNKNOWN, UNKNOWN))
        : null;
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
