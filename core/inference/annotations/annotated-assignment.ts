/** `target: annotation = value`, with its qualifiers, and explicit aliases. */
import { type AnnotatedDefinition, type Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { present, sameMember, UNKNOWN } from '../../types/constants';
import { Qualifier, TypeKind, type Member, type Type } from '../../types/model';
import { defineObjectQuery } from '../../types/query';
import { typeVarsIn } from '../../types/substitution';
import { deferred, report, silentContext, type Context } from '../context';
import { inferExpression } from '../expressions';
import { aliasInfoOf, classOfScope } from '../generics';
import type { Program } from '../program';
import { checkAliasCycle } from './aliases';
import { asType, invalidForm, type Form } from './forms';
import { checkQualifiers } from './qualifiers';
import { isSpecialForm } from './special-forms';
import { spelledForm } from './spelled-type';
import { annotationContext, inferForm, inferTypeExpression, isDottedName } from './type-expression';
import { spell } from './values';
import { moved } from '../extents';

function inferAnnotation(cx: Context, node: ast.AnnAssign): Form {
  return inferForm(annotationContext(cx), node.annotation);
}

const annotationQuery = defineObjectQuery<Program, ast.AnnAssign, Member | null, Scope>({
  compute(db, node, scope) {
    const cx = silentContext(db, scope);
    const form = inferAnnotation(cx, node);
    if (form.kind === 'alias-marker') return null;
    if (form.kind !== 'qualified') return present(asType(cx, node, form));
    return present(
      form.type ?? UNKNOWN,
      form.type !== null || !(form.qualifiers & Qualifier.Final),
      form.qualifiers,
    );
  },
  seed: () => present(UNKNOWN),
  equal: (a, b) => a === b || (a !== null && b !== null && sameMember(a, b)),
});

/** What `target: annotation` declares, with its qualifiers. A bare `Final` has `declared` false; a `TypeAlias` declares its value. */
export function annotationOf(db: Program, scope: Scope, node: ast.AnnAssign): Member {
  return (
    annotationQuery(db, node, scope) ?? present(node.value ? aliasValueQuery(db, node.value, scope) : UNKNOWN)
  );
}

/** The value of `name: TypeAlias = value`; null for any other annotation. */
export function explicitAliasValue(db: Program, { owner, scope }: AnnotatedDefinition): Type | null {
  if (!owner.value || annotationQuery(db, owner, scope) !== null) return null;
  return aliasValueQuery(db, owner.value, scope);
}

const aliasValueQuery = defineObjectQuery<Program, ast.Expression, Type, Scope>({
  compute(db, node, scope) {
    const silent = silentContext(db, scope);
    const cx = scope.file.isStub ? deferred(silent) : silent;
    if (isDottedName(node)) return namedAliasValue(cx, node);
    const value =
      node.kind === NodeKind.Subscript || node.kind === NodeKind.BinOp ? inferExpression(cx, node) : UNKNOWN;
    if (value.kind === TypeKind.Class || value.kind === TypeKind.Known) return value;
    const type = inferTypeExpression(cx, node);
    if (type.kind === TypeKind.Dynamic) return type;
    return spell(
      cx,
      node,
      node.kind === NodeKind.Str ? 'string' : node.kind === NodeKind.BinOp ? 'union' : 'other',
      type,
    );
  },
  seed: () => UNKNOWN,
  widen: (_db, previous, next, round) => (round > 0 ? previous : next),
});

function namedAliasValue(cx: Context, node: ast.Expression): Type {
  const value = inferExpression(cx, node);
  if (value.kind === TypeKind.Class) return value;
  const form = spelledForm(cx, node, value);
  if (!form || typeof form.kind !== 'number') return UNKNOWN;
  if (form.kind === TypeKind.TypeVar) return spell(cx, node, 'other', asType(cx, node, form));
  return isSpecialForm(value, 'typing.Self') ? UNKNOWN : value;
}

/** Checks the annotation. Returns true for an explicit `TypeAlias`, whose value it has checked as well. */
export function checkAnnotation(cx: Context, node: ast.AnnAssign): boolean {
  const form = inferAnnotation(cx, node);
  if (form.kind === 'alias-marker') {
    if (node.value) checkExplicitAlias(cx, node, node.value);
    else invalidForm(cx, node.annotation, 'A `TypeAlias` needs a value');
    return true;
  }
  if (form.kind === 'qualified') checkQualifiers(cx, node, form);
  const type = form.kind === 'qualified' ? form.type : asType(cx, node.annotation, form);
  if (type?.kind === TypeKind.TypeVar && type.component)
    report(
      cx,
      'invalid-paramspec',
      node.annotation,
      `\`${type.info.name}.${type.component}\` can only annotate a parameter`,
    );
  return false;
}

function checkExplicitAlias(cx: Context, node: ast.AnnAssign, value: ast.Expression): void {
  const { db, scope } = cx;
  const type = inferTypeExpression(cx.file.isStub ? deferred(cx) : cx, value);
  checkAliasCycle(cx, aliasInfoOf(db, scope, node), moved(value, node));
  const owner = classOfScope(db, scope);
  const captured = owner && typeVarsIn(db, type).find(({ binder }) => binder === owner);
  if (captured)
    invalidForm(cx, value, `An alias cannot use \`${captured.info.name}\`, a type parameter of its class`);
}
