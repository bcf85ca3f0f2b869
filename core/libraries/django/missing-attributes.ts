/** Attributes that no class declares, and that are right all the same. */
import { lineageOf } from '../../inference/classes';
import { report, type Context } from '../../inference/context';
import { managedAttributeOf } from '../../inference/members';
import { Access, NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { TypeKind, type ClassInfo, type Type } from '../../types/model';
import { instanceTypeOf } from '../../types/views';
import { inheritsNamed, isNamed } from '../names';
import { classOfInstance, lastName } from '../reading';
import { historyOf, isAnnotatedIn } from './annotations';
import { mayHaveField } from './lookups';
import { managersOf, plainManager } from './managers';
import { reverseMember } from './model-members';
import { isAbstract, isDjangos, isModel, isRootModel } from './models';
import { relationsTo } from './relations';
import { isSurelyNoSetting } from './settings';
import { isSetByMiddleware, REQUEST } from './web';

export const SETTINGS = 'django.conf.LazySettings';

/** What the admin, templates and migrations read from a function. */
const FUNCTION_OPTIONS: ReadonlySet<string> = new Set(
  `short_description admin_order_field boolean empty_value_display allowed_permissions allow_tags
  alters_data do_not_call_in_templates queryset_only dependencies is_safe needs_autoescape`.split(/\s+/),
);

/** The files whose queries may have produced a row of the model that is in use here. */
function queryFiles(cx: Context, model: ClassInfo): Context['file'][] {
  const managers = [...managersOf(cx.db, model).values()].flatMap(({ info }) => lineageOf(cx.db, info));
  return [
    cx.file,
    ...[...lineageOf(cx.db, model), ...managers].flatMap(({ scope, known }) => (known ? [] : scope.file)),
  ];
}

function missingOnModel(
  cx: Context,
  node: ast.Attribute,
  model: ClassInfo,
  instance: Type,
  isClass: boolean,
): Type | null {
  const { db } = cx;
  const { name } = node.attribute;
  // Only a subclass can be meant, and it has these unless it replaces them.
  const isBase = isRootModel(model) || isAbstract(db, model);
  if (isBase && name === 'objects') return plainManager(db, instance);
  if (isRootModel(model)) return null;
  if (isBase && name === 'id') return UNKNOWN;
  const nearby = relationsTo(db, model, [cx.file]).find(({ accessor }) => accessor === name);
  if (nearby)
    return managedAttributeOf(reverseMember(db, nearby).type)?.[isClass ? 'onClass' : 'value'] ?? UNKNOWN;
  if (mayHaveField(cx, model, name)) return UNKNOWN;
  const isFromKnownQuery = node.value.kind === NodeKind.Call && historyOf(db, cx.scope, node.value) !== null;
  if (isClass || isFromKnownQuery) return null;
  return [...new Set(queryFiles(cx, model))].some((file) => isAnnotatedIn(db, file, name)) ? UNKNOWN : null;
}

function isFunctionOption(node: ast.Attribute, owner: Type): boolean {
  const isFunction = owner.kind === TypeKind.Function || owner.kind === TypeKind.Callable;
  return isFunction && node.access === Access.Store && FUNCTION_OPTIONS.has(node.attribute.name);
}

/** What the test client's response has when the view gave a redirect, a stream, a template or data. */
const OF_SOME_RESPONSES =
  /^(url|streaming_content|context_data|template_name|render(ed_content)?|is_rendered|data)$/;

/** django-stubs knows only the base class of a test's response, and of `form.fields["name"]`. */
function isOfSomeSubclass({ value, attribute }: ast.Attribute, info: ClassInfo): boolean {
  if (!isDjangos(info)) return false;
  if (info.name.startsWith('_MonkeyPatched')) return OF_SOME_RESPONSES.test(attribute.name);
  const isFormField =
    value.kind === NodeKind.Subscript && /^(base_)?fields$/.test(lastName(value.value) ?? '');
  return isFormField && isNamed(info, 'django.forms.fields.Field');
}

export function missingAttribute(cx: Context, node: ast.Attribute, owner: Type): Type | null {
  const { db } = cx;
  const { name } = node.attribute;
  if (isFunctionOption(node, owner)) return UNKNOWN;
  const isClass = owner.kind === TypeKind.Class || owner.kind === TypeKind.SubclassOf;
  const instance = (isClass && instanceTypeOf(db, owner)) || owner;
  const info = classOfInstance(db, instance)?.info;
  if (!info || info.known) return null;
  if (isOfSomeSubclass(node, info)) return UNKNOWN;
  if (isModel(db, info) || isRootModel(info)) return missingOnModel(cx, node, info, instance, isClass);
  if (inheritsNamed(db, info, REQUEST))
    return node.access === Access.Store || name[0] === '_' || isSetByMiddleware(db, cx.file, name)
      ? UNKNOWN
      : null;
  if (!inheritsNamed(db, info, SETTINGS)) return null;
  const mayExist = name[0] === '_' || (name === name.toUpperCase() && !isSurelyNoSetting(db, name, cx.file));
  if (!mayExist) report(cx, 'missing-attribute', node, `No settings module defines \`${name}\``);
  return UNKNOWN;
}
