/** `head[arguments]` in a type expression. */
import { DefinitionKind } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { aliasType, classType, instanceOf } from '../../types/create';
import { display } from '../../types/display';
import { TypeKind, type ClassType, type Type, type ClassInfo, Variance } from '../../types/model';
import { someType } from '../../types/traverse';
import { unionOf } from '../../types/unions';
import { report, silent, type Context } from '../context';
import { inferExpression } from '../expressions';
import { definitionsOfName } from '../places';
import { explicitAliasValue } from './annotated-assignment';
import { asType, invalidForm, type Form } from './forms';
import { specialSubscriptForm } from './special-subscripts';
import { aliasParametersOf, applyArguments } from './spelled-type';
import { inferSubclassArgument, subclassesOf } from './subclasses';
import { inferTupleType } from './tuples';
import { inferTypeArguments } from './type-arguments';
import { peekReference } from './type-expression';
import { AliasObject, detailOf, spellingOf } from './type-objects';

export function subscriptForm(cx: Context, node: ast.Subscript, head: Type): Form {
  const { db } = cx;
  switch (head.kind) {
    case TypeKind.Class: {
      const { known } = head.info;
      if (known === 'builtins.type') return inferSubclassType(cx, node);
      if (known === 'dataclasses.InitVar') return specialSubscriptForm(cx, node, known);
      if (cx.sink && !head.args && isExplicitAlias(cx, node.value)) {
        reportNotGeneric(cx, node, 'This alias has no type variables, so it takes no type arguments');
        return UNKNOWN;
      }
      const byLibrary =
        db.facts.classTypeParameters(head.info).length === 0 && db.libraries.subscriptedType(cx, node, head);
      if (byLibrary) return byLibrary;
      const cls = specializeClass(cx, node, head);
      return cls ? instanceOf(db, cls) : UNKNOWN;
    }
    case TypeKind.SpecialForm:
      return specialSubscriptForm(cx, node, head.name);
    case TypeKind.Dynamic:
    case TypeKind.Intersection:
      if (cx.sink) inferExpression(cx, node.index);
      return head.kind === TypeKind.Dynamic ? head : UNKNOWN;
    case TypeKind.Union:
      return unionOf(
        db,
        head.members.map((member, index) => {
          const memberCx = index === 0 ? cx : silent(cx);
          return asType(memberCx, node, subscriptForm(memberCx, node, member));
        }),
      );
    default:
  }
  const spelled = spellingOf(head);
  if (spelled) {
    const type = specializeAlias(cx, node, head, spelled.spelled);
    return spelled.style === 'subclass' && type ? subclassesOf(db, type) : (type ?? UNKNOWN);
  }
  const detail = detailOf(head);
  if (detail instanceof AliasObject) return specializeAliasObject(cx, node, head, detail) ?? UNKNOWN;
  return invalidForm(cx, node, () => `A value of type \`${display(db, head)}\` cannot take type arguments`);
}

/** `type[Plain[int]]`, where `Plain` takes no arguments, is not even known to be a class. */
function inferSubclassType(cx: Context, node: ast.Subscript): Type {
  const argument = inferSubclassArgument(cx, node);
  const isMisapplied =
    argument === UNKNOWN &&
    node.index.kind === NodeKind.Subscript &&
    peekReference(cx, node.index)?.kind === TypeKind.Class;
  return isMisapplied ? UNKNOWN : subclassesOf(cx.db, argument);
}

function isExplicitAlias(cx: Context, node: ast.Expression): boolean {
  if (node.kind !== NodeKind.Name || cx.file.isStub) return false;
  const definitions = cx.file.index.moduleScope.definitionsOf(node.name);
  if (definitions.length !== 1 || definitions[0].kind !== DefinitionKind.AnnotatedAssignment) return false;
  return (
    definitionsOfName(cx, node)[0] === definitions[0] && explicitAliasValue(cx.db, definitions[0]) !== null
  );
}

/** Null when the class takes no arguments. */
export function specializeClass(cx: Context, node: ast.Subscript, head: ClassType): ClassType | null {
  const { db } = cx;
  if (head.args) {
    const specialized = specializeAlias(cx, node, head, head);
    return specialized?.kind === TypeKind.Class ? specialized : null;
  }
  if (head.info.known === 'builtins.tuple') {
    const tuple = inferTupleType(cx, node);
    return tuple.kind === TypeKind.Instance ? tuple.cls : null;
  }
  const parameters = db.facts.classTypeParameters(head.info);
  const exact = parameters.length === 1 ? exactNumberArgument(cx, node, head.info) : null;
  if (exact) return classType(db, head.info, [exact]);
  if (parameters.length > 0)
    return classType(db, head.info, inferTypeArguments(cx, node, parameters, `Class \`${head.info.name}\``));
  if (cx.sink && !db.facts.mro(head).some((base) => base.kind === TypeKind.Dynamic))
    invalidForm(cx, node, `Class \`${head.info.name}\` is not generic`);
  return null;
}

/** A protocol with a settable `__class__` exists to match one class exactly, so `Just[float]` must not admit `int`. */
function exactNumberArgument(cx: Context, { index }: ast.Subscript, info: ClassInfo): Type | null {
  if (index.kind !== NodeKind.Name || (index.name !== 'float' && index.name !== 'complex') || info.known)
    return null;
  if (info.node.kind !== NodeKind.ClassDef || !cx.db.facts.isProtocolClass(info)) return null;
  if (info.scope.file.index.scopeOf(info.node).definitionsOf('__class__').length < 2) return null;
  if (cx.db.facts.variance(cx.db.facts.classTypeParameters(info)[0]) !== Variance.Invariant) return null;
  const value = inferExpression(silent(cx), index);
  return value.kind === TypeKind.Class ? instanceOf(cx.db, value) : null;
}

function reportNotGeneric(cx: Context, node: ast.Subscript, message: string | (() => string)): void {
  report(cx, 'not-subscriptable', node, message);
}

/** Fills the type variables of an old-style alias with the value `head` in `type`. Null when it has none. */
export function specializeAlias(cx: Context, node: ast.Subscript, head: Type, type: Type): Type | null {
  const { db } = cx;
  const parameters = aliasParametersOf(db, head);
  if (parameters.length > 0)
    return applyArguments(db, type, parameters, inferTypeArguments(cx, node, parameters, 'This alias'));
  // A part that could not be resolved may have swallowed the type variables.
  const written = spellingOf(head)?.operands ?? [type];
  if (written.some((each) => someType(db, each, (part) => part === UNKNOWN))) return type;
  reportNotGeneric(cx, node, () => `\`${display(db, type)}\` has no type variables left to fill`);
  return null;
}

export function specializeAliasObject(
  cx: Context,
  node: ast.Subscript,
  head: Type,
  { alias }: AliasObject,
): Type | null {
  if (alias.args) return specializeAlias(cx, node, head, alias);
  const owner = `Alias \`${alias.info.name}\``;
  const parameters = cx.db.facts.aliasTypeParameters(alias.info);
  if (parameters.length > 0)
    return aliasType(cx.db, alias.info, inferTypeArguments(cx, node, parameters, owner));
  reportNotGeneric(cx, node, `${owner} is not generic`);
  return null;
}
