/** A special form with arguments: `Optional[int]`, `Final[int]`, `Not[int]`. */
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { guardType, typeFormType } from '../../types/create';
import { intersectionOf, negate } from '../../types/intersections';
import { knownInstance, noneType } from '../../types/known';
import { materialize } from '../../types/materialization';
import { Qualifier, type Type } from '../../types/model';
import { union2, unionOf } from '../../types/unions';
import type { Context } from '../context';
import { inferExpression } from '../expressions';
import { inferCallableType, inferConcatenate } from './callables';
import { asType, invalidForm, QUALIFIER_FORMS, qualifierName, subscriptItems, type Form } from './forms';
import { inferLiteralType } from './literals';
import { COLLECTION_ALIASES, shortName } from './special-forms';
import { inferSubclassArgument, subclassesOf } from './subclasses';
import { inferTupleType, unpack } from './tuples';
import { inferForm, inferTypeExpression } from './type-expression';

export function specialSubscriptForm(cx: Context, node: ast.Subscript, name: string): Form {
  const { db } = cx;
  const items = subscriptItems(node);
  const allTypes = (): Type[] => items.map((item) => inferTypeExpression(cx, item));
  const withOne = (build: (item: ast.Expression) => Form): Form =>
    items.length === 1
      ? build(items[0])
      : invalidForm(cx, node, `\`${shortName(name)}\` takes exactly one argument`);
  const withType = (build: (type: Type) => Type): Form =>
    withOne((item) => build(inferTypeExpression(cx, item)));

  switch (name) {
    case 'typing.Optional':
      return withType((type) => union2(db, type, noneType(db)));
    case 'typing.Union':
      return unionOf(db, allTypes());
    case 'typing.Literal':
      return inferLiteralType(cx, node);
    case 'typing.Callable':
    case 'collections.abc.Callable':
      return inferCallableType(cx, node);
    case 'typing.Tuple':
      return inferTupleType(cx, node);
    case 'typing.Type':
      return subclassesOf(db, inferSubclassArgument(cx, node));
    case 'typing.Annotated':
      return inferAnnotated(cx, node);
    case 'typing.Concatenate':
      return inferConcatenate(cx, node);
    case 'typing.Unpack':
      return withOne((item) => unpack(cx, item));
    case 'typing.TypeGuard':
      return withType((type) => guardType(db, 'TypeGuard', type));
    case 'typing.TypeIs':
      return withType((type) => guardType(db, 'TypeIs', type));
    case 'typing.TypeForm':
      return withType((type) => typeFormType(db, type));
    case 'ty_extensions.Not':
      return withType((type) => negate(db, type));
    case 'ty_extensions.Intersection':
      return intersectionOf(db, allTypes());
    case 'ty_extensions.Top':
      return withType((type) => materialize(db, type, 'Top'));
    case 'ty_extensions.Bottom':
      return withType((type) => materialize(db, type, 'Bottom'));
    case 'typing.Generic':
    case 'typing.Protocol':
      return invalidForm(cx, node, `\`${shortName(name)}\` is a base for classes, not a type`);
    default:
  }
  const qualifier = QUALIFIER_FORMS.get(name);
  if (qualifier !== undefined) {
    const form = withOne((item) => inferForm(cx, item));
    return qualify(cx, node, qualifier, form);
  }
  const className = COLLECTION_ALIASES.get(name);
  if (className === undefined) return invalidForm(cx, node, `\`${shortName(name)}\` takes no arguments`);
  const args = allTypes();
  const info = db.facts.knownClass(className);
  const count = info ? db.facts.classTypeParameters(info).length : args.length;
  if (args.length === count) return knownInstance(db, className, args);
  invalidForm(cx, node, `\`${shortName(name)}\` takes ${count === 1 ? 'one argument' : 'two arguments'}`);
  return knownInstance(db, className);
}

const REQUIREDNESS = Qualifier.Required | Qualifier.NotRequired;

function qualify(cx: Context, node: ast.Subscript, qualifier: Qualifier, inner: Form): Form {
  if (inner.kind !== 'qualified')
    return { kind: 'qualified', type: asType(cx, node.index, inner), qualifiers: qualifier };
  const clash = inner.qualifiers & (qualifier & REQUIREDNESS ? REQUIREDNESS : qualifier);
  if (clash) invalidForm(cx, node, `\`${qualifierName(qualifier)}\` cannot wrap \`${qualifierName(clash)}\``);
  return { kind: 'qualified', type: inner.type, qualifiers: inner.qualifiers | qualifier };
}

function inferAnnotated(cx: Context, node: ast.Subscript): Form {
  const items = subscriptItems(node);
  if (items.length < 2) invalidForm(cx, node, '`Annotated` needs a type and at least one piece of metadata');
  if (items.length === 0) return UNKNOWN;
  const form = inferForm(cx, items[0]);
  if (cx.sink) for (const metadata of items.slice(1)) inferExpression(cx, metadata);
  return form.kind === 'qualified' || form.kind === 'unpacked' ? form : asType(cx, items[0], form);
}
