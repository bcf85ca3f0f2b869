/** The calls that Django gives a meaning which no signature can state. */
import { argumentOf, simpleAssignmentOf } from '../../inference/annotations';
import { inferOrdinaryCall } from '../../inference/calls';
import { silent, type Context } from '../../inference/context';
import { inferExpression } from '../../inference/expressions';
import { DefinitionKind, ScopeKind } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { classType, subclassOf } from '../../types/create';
import { noneType } from '../../types/known';
import { TypeKind } from '../../types/model';
import type {
  BoundMethodType,
  ClassInfo,
  ClassType,
  FunctionType,
  SubclassOfType,
  Type,
} from '../../types/model';
import { union2 } from '../../types/unions';
import { instanceTypeOf } from '../../types/views';
import { instanceWith, isNamed, libraryClass, qualifiedName } from '../names';
import { isOverlay } from '../overlays';
import { classOfInstance } from '../reading';
import { modelNamed, userModel } from './apps';
import { fieldsOf, isFieldClass } from './fields';
import { MANAGER, managerWithMethodsOf } from './managers';
import { isModel, modelOfInstance } from './models';
import { checkConstruction, inferQueryCall, inferShortcutCall } from './queries';
import { isManagerClass, isQuerySetClass, queryArguments, queryInstance } from './query-classes';
import { untypedResult } from './results';
import { modelOfForm, userInstance } from './web';

/** `User = get_user_model()` is also used in annotations, which takes the class itself. */
function modelAsValue(cx: Context, node: ast.Call, model: ClassInfo): Type {
  const cls = classType(cx.db, model);
  return simpleAssignmentOf(cx, node) ? cls : subclassOf(cx.db, cls);
}

function functionResult(cx: Context, node: ast.Call, { info }: FunctionType): Type | null {
  const { db } = cx;
  if (isNamed(info, 'django.contrib.auth.get_user_model')) {
    const model = userModel(db);
    return model ? modelAsValue(cx, node, model) : simpleAssignmentOf(cx, node) && UNKNOWN;
  }
  if (isNamed(info, 'django.contrib.auth.authenticate') && !info.node.returns)
    return userModel(db) && union2(db, userInstance(db), noneType(db));
  return untypedResult(db, info);
}

/** `apps.get_model("shelf", "Book")`. In a migration, `apps` is a parameter and gives the models of the past. */
function registeredModel(cx: Context, node: ast.Call): Type | null {
  const registry = node.callee.kind === NodeKind.Attribute ? node.callee.value : null;
  const isImported = (name: string): boolean =>
    (cx.scope.definitionsOf(name).at(0) ?? cx.file.index.moduleScope.definitionsOf(name).at(0))?.kind ===
    DefinitionKind.ImportFrom;
  const parts = [argumentOf(node, 0, 'app_label'), argumentOf(node, 1, 'model_name')].flatMap(
    (part) => part ?? [],
  );
  const names = parts.flatMap((part) => (part.kind === NodeKind.Str ? part.value : []));
  if (registry?.kind !== NodeKind.Name || !isImported(registry.name) || names.length < parts.length)
    return null;
  const model = modelNamed(cx.db, names.join('.'), null);
  return model && modelAsValue(cx, node, model);
}

/** `Book._meta.get_field("title")`, for which django-stubs has a union of every kind of field. */
function namedField({ db }: Context, { args: [name] }: ast.Call, options: Type): Type | null {
  const instance = classOfInstance(db, options)?.args?.at(0);
  const model = instance && modelOfInstance(db, instance);
  const cls = model && name?.kind === NodeKind.Str ? fieldsOf(db, model).get(name.value)?.cls : null;
  return cls ? instanceWith(db, cls) : null;
}

/** `BookQuerySet.as_manager()` and `BookManager.from_queryset(BookQuerySet)`. */
function managerMadeBy(cx: Context, node: ast.Call, method: string, receiver: ClassType): Type | null {
  const { db } = cx;
  const plain = libraryClass(db, MANAGER);
  if (method === 'as_manager' && plain && isQuerySetClass(db, receiver.info)) {
    const [model = UNKNOWN] = queryArguments(db, receiver);
    return queryInstance(db, managerWithMethodsOf(db, classType(db, plain), receiver.info), model);
  }
  const argument = method === 'from_queryset' ? argumentOf(node, 0, 'queryset_class') : null;
  if (!argument || !isManagerClass(db, receiver.info)) return null;
  const querySet = inferExpression(silent(cx), argument);
  if (querySet.kind !== TypeKind.Class) return UNKNOWN;
  const made = managerWithMethodsOf(db, receiver, querySet.info);
  return made === receiver && plain && !isOverlay(plain.scope.file) ? null : made;
}

function methodResult(cx: Context, node: ast.Call, { method, receiver }: BoundMethodType): Type | null {
  const { db } = cx;
  if (receiver.kind === TypeKind.Class) return managerMadeBy(cx, node, method.info.name, receiver);
  const info = classOfInstance(db, receiver)?.info;
  switch (qualifiedName(method.info)) {
    case 'django.apps.registry.Apps.get_model':
      return registeredModel(cx, node);
    case 'django.db.models.options.Options.get_field':
      return namedField(cx, node, receiver);
    case 'django.forms.models.BaseModelForm.save':
      return info ? modelOfForm(db, info) : null;
    case 'django.contrib.auth.models.UserManager.create_user':
    case 'django.contrib.auth.models.UserManager.create_superuser': {
      const manager = method.info.node.returns ? null : classOfInstance(db, receiver);
      return (manager && queryArguments(db, manager).at(0)) ?? null;
    }
    default:
      return untypedResult(db, method.info);
  }
}

function constructedResult(
  cx: Context,
  node: ast.Call,
  callee: ClassType | SubclassOfType,
  expected: Type | null,
): Type | null {
  const { db } = cx;
  const info = classOfInstance(db, instanceTypeOf(db, callee) ?? UNKNOWN)?.info;
  if (!info) return null;
  if (isModel(db, info)) checkConstruction(cx, node, info);
  // `title: str = CharField()` declares what instances hold.
  const isAssigned = cx.scope.kind === ScopeKind.Class && cx.file.index.definitionOfValue(node) !== null;
  return expected && isAssigned && isFieldClass(db, info) ? expected : null;
}

export function callType(cx: Context, node: ast.Call, callee: Type, expected: Type | null): Type | null {
  let result: Type | null = null;
  if (callee.kind === TypeKind.Function) {
    const { name } = callee.info;
    if (/^a?get_(object|list)_or_404$/.test(name)) return inferShortcutCall(cx, node, callee, name);
    result = functionResult(cx, node, callee);
  } else if (callee.kind === TypeKind.BoundMethod) {
    const receiver = classOfInstance(cx.db, callee.receiver);
    const queried = receiver && inferQueryCall(cx, node, callee, callee.method.info.name, receiver);
    if (queried) return queried;
    result = methodResult(cx, node, callee);
  } else if (callee.kind === TypeKind.Class || callee.kind === TypeKind.SubclassOf) {
    result = constructedResult(cx, node, callee, expected);
  }
  if (result && cx.sink) inferOrdinaryCall(cx, node, callee, null);
  return result;
}
