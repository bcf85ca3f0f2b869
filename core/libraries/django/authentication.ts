/** `request.user` is no `AnonymousUser` in a view that runs only after a login. */
import { enclosingClass, lineageOf } from '../../inference/classes';
import type { Context } from '../../inference/context';
import type { Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { TypeKind, type ClassInfo, type Type } from '../../types/model';
import { filterUnion } from '../../types/unions';
import { inheritsNamed, isNamed } from '../names';
import { classOfInstance, lastName } from '../reading';
import { REQUEST } from './web';

const ANONYMOUS_USER = 'django.contrib.auth.models.AnonymousUser';

const DECORATORS = /^(login|permission|staff_member)_required$/;
const MIXINS = /^(Login|Permission)RequiredMixin$/;
/** These run before a mixin has looked at the user. */
const EARLY_METHODS = /^(setup|dispatch|handle_no_permission|has_permission)$/;

function requiresLogin(decorator: ast.Expression): boolean {
  if (decorator.kind !== NodeKind.Call) return DECORATORS.test(lastName(decorator) ?? '');
  return lastName(decorator.callee) === 'method_decorator'
    ? decorator.args.some(requiresLogin)
    : requiresLogin(decorator.callee);
}

function isGuardedView({ name, node }: ClassInfo): boolean {
  return MIXINS.test(name) || (node.kind === NodeKind.ClassDef && node.decorators.some(requiresLogin));
}

function runsAfterLogin({ db, scope }: Context): boolean {
  const functions: ast.FunctionDef[] = [];
  for (let outer: Scope | null = scope; outer; outer = outer.parent)
    if (outer.node.kind === NodeKind.FunctionDef) functions.push(outer.node);
  if (functions.some(({ decorators }) => decorators.some(requiresLogin))) return true;
  const view = functions.some(({ name }) => EARLY_METHODS.test(name.name)) ? null : enclosingClass(db, scope);
  return view !== null && lineageOf(db, view).some(isGuardedView);
}

export function loggedInUser(cx: Context, node: ast.Attribute, owner: Type, type: Type): Type | null {
  const request = node.attribute.name === 'user' ? classOfInstance(cx.db, owner) : null;
  if (!request || !inheritsNamed(cx.db, request.info, REQUEST) || !runsAfterLogin(cx)) return null;
  return filterUnion(
    cx.db,
    type,
    (member) => member.kind !== TypeKind.Instance || !isNamed(member.cls.info, ANONYMOUS_USER),
  );
}
