/** `super()`: a view of an object that searches its MRO after a given class. */
import { ScopeKind, type Scope } from '../../semantic/model';
import { NodeKind, ParameterKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { present, UNKNOWN } from '../../types/constants';
import { callableType, classType, instanceOf, knownType, strLiteral } from '../../types/create';
import { display } from '../../types/display';
import { knownClassType, knownInstance, objectType } from '../../types/known';
import {
  TypeKind,
  type ClassBase,
  type ClassInfo,
  type ClassType,
  type KnownDetail,
  type KnownType,
  type Member,
  type SubclassOfType,
  type Type,
  type TypedDictType,
} from '../../types/model';
import { parameter, signature } from '../../types/signatures';
import { unionMembers, unionOf } from '../../types/unions';
import { instanceTypeOf, nominalClassOf, schemaOf, unalias, upperBoundOf } from '../../types/views';
import { report, type Context } from '../context';
import { bindingType } from '../definitions';
import { inferExpression } from '../expressions';
import { bindMember, classesBehind, findInMro, isMissing, lookupMember } from '../members';
import type { Program } from '../program';
import { isForm, isNamedTupleClass, isProtocolClass } from './bases';
import { visitArguments } from './class-factories';
import { classOfBody } from './class-info';
import { metaclassOf } from './metaclass';
import { mroKey, mroOf } from './mro';

export class SuperDetail implements KnownDetail {
  readonly key: string;
  readonly parts: readonly Type[] = [];

  constructor(
    readonly pivot: ClassBase,
    /** The second argument, to which attributes are bound. */
    readonly owner: Type,
    /** The class whose MRO is searched; null when it is unknown. */
    readonly searched: ClassType | null,
    /** The owner is a subclass of the pivot rather than an instance. */
    readonly isClassLevel: boolean,
  ) {
    this.key = `SuperDetail ${pivot.id} ${owner.id} ${searched?.id}`;
  }

  display(show: (type: Type) => string): string {
    const { owner } = this;
    const shown = owner.kind === TypeKind.SubclassOf && owner.of.kind === TypeKind.Class ? owner.of : owner;
    return `<super: ${show(this.pivot)}, ${show(shown)}>`;
  }
}

export function superMember(db: Program, type: KnownType, detail: SuperDetail, name: string): Member {
  const { pivot, owner, searched, isClassLevel } = detail;
  if (name === '__class__') return lookupMember(db, type.instance, name);
  if (!searched) return present(owner.kind === TypeKind.Dynamic ? owner : UNKNOWN);
  const mro = mroOf(db, searched);
  const position =
    pivot.kind === TypeKind.Dynamic ? -1 : mro.findIndex((base) => mroKey(base) === mroKey(pivot));
  if (position < 0) return present(UNKNOWN);
  const found = findInMro(
    db,
    mro.slice(position + 1),
    name,
    isClassLevel ? instanceTypeOf(db, owner) : owner,
  );
  if (
    isMissing(found) &&
    name === '__class_getitem__' &&
    mro.slice(position).some((base) => isForm(base, 'typing.Generic'))
  ) {
    const item = parameter({ kind: ParameterKind.PositionalOnly, name: 'item', type: UNKNOWN });
    return present(callableType(db, [signature(db, { parameters: [item], returnType: owner })]));
  }
  if (isMissing(found)) return name.startsWith('__') ? lookupMember(db, type.instance, name) : found;
  return bindMember(db, found, isClassLevel ? { instance: null, owner } : { instance: owner });
}

function mayInherit(db: Program, cls: ClassType, pivot: ClassBase): boolean {
  return (
    pivot.kind === TypeKind.Dynamic ||
    mroOf(db, cls).some((base) => base.kind === TypeKind.Dynamic || mroKey(base) === mroKey(pivot))
  );
}

function allOf(views: readonly (SuperDetail[] | null)[]): SuperDetail[] | null {
  return views.includes(null) ? null : views.flatMap((view) => view ?? []);
}

function classViews(
  db: Program,
  pivot: ClassBase,
  type: ClassType | SubclassOfType,
  owner: Type,
): SuperDetail[] | null {
  return allOf(
    classesBehind(db, type).map((cls) => {
      if (cls.kind !== TypeKind.Class)
        return [new SuperDetail(pivot, cls.kind === TypeKind.Dynamic ? cls : UNKNOWN, null, true)];
      // A class may implement a protocol without inheriting from it.
      if (type.kind === TypeKind.SubclassOf && type.of === cls && isProtocolClass(db, cls.info))
        return [new SuperDetail(pivot, UNKNOWN, null, true)];
      if (mayInherit(db, cls, pivot)) return [new SuperDetail(pivot, owner, cls, true)];
      const metaclass = metaclassOf(db, cls.info);
      if (metaclass.kind !== TypeKind.Class) return [new SuperDetail(pivot, UNKNOWN, null, true)];
      return mayInherit(db, metaclass, pivot) ? [new SuperDetail(pivot, owner, metaclass, false)] : null;
    }),
  );
}

/** At run time, a TypedDict's value is a plain `dict`. */
function dictClassOf(db: Program, type: TypedDictType): ClassType | null {
  const fields = [...schemaOf(db, type).fields];
  const keys = unionOf(
    db,
    fields.map(([key]) => strLiteral(db, key)),
  );
  return knownClassType(db, 'builtins.dict', [
    keys,
    unionOf(
      db,
      fields.map(([, field]) => field.type),
    ),
  ]);
}

/** One view for each class that the owner may have; null if one of them does not derive from the pivot. */
function viewsOf(db: Program, pivot: ClassBase, written: Type, variable: Type | null): SuperDetail[] | null {
  const type = unalias(db, written);
  switch (type.kind) {
    case TypeKind.Dynamic:
    case TypeKind.Never:
      return [new SuperDetail(pivot, type.kind === TypeKind.Never ? UNKNOWN : type, null, false)];
    case TypeKind.Union:
      return allOf(type.members.map((member) => viewsOf(db, pivot, member, variable)));
    case TypeKind.Intersection: {
      const positive = type.positive.length > 0 ? type.positive : [objectType(db)];
      return positive.map((member) => viewsOf(db, pivot, member, variable)).find(Boolean) ?? null;
    }
    case TypeKind.TypeVar:
      return viewsOf(db, pivot, upperBoundOf(db, type), variable ?? type);
    case TypeKind.Callable:
    case TypeKind.Shape:
      return null;
    case TypeKind.SubclassOf:
      return classViews(db, pivot, type, type);
    case TypeKind.Class:
      return type.args && pivot.kind === TypeKind.Class && pivot.info.known === 'builtins.object'
        ? viewsOf(db, pivot, knownInstance(db, 'types.GenericAlias'), variable)
        : classViews(db, pivot, type, type);
    default: {
      const cls = type.kind === TypeKind.TypedDict ? dictClassOf(db, type) : nominalClassOf(db, type);
      if (!cls || !mayInherit(db, cls, pivot)) return null;
      return [new SuperDetail(pivot, variable ?? instanceOf(db, cls), cls, false)];
    }
  }
}

function pivotOf(db: Program, type: Type): ClassBase | null {
  switch (type.kind) {
    case TypeKind.Class:
      return type.args ? null : type;
    case TypeKind.Dynamic:
      return type;
    case TypeKind.SubclassOf: {
      const [cls] = classesBehind(db, type);
      return cls.kind === TypeKind.Class
        ? classType(db, cls.info)
        : cls.kind === TypeKind.Dynamic
          ? cls
          : UNKNOWN;
    }
    case TypeKind.SpecialForm:
      return isForm(type, 'typing.Generic') || isForm(type, 'typing.Protocol') ? type : null;
    case TypeKind.Intersection:
      return type.positive.map((member) => pivotOf(db, member)).find(Boolean) ?? null;
    case TypeKind.Union:
      return unionMembers(db, type).some((member) => member.kind === TypeKind.Dynamic) ? UNKNOWN : null;
    default:
      return null;
  }
}

function buildSuper(cx: Context, node: ast.Call, pivotValue: Type, owner: Type): Type {
  const { db } = cx;
  const pivot = pivotOf(db, pivotValue);
  const views = pivot && viewsOf(db, pivot, owner, null);
  const instance = knownInstance(db, 'builtins.super');
  if (views)
    return unionOf(
      db,
      views.map((view) => knownType(db, instance, view)),
    );
  report(cx, 'invalid-super-argument', node, () =>
    pivot
      ? `\`${display(db, owner)}\` is neither an instance nor a subclass of \`${display(db, pivotValue)}\`, as \`super()\` requires`
      : `The first argument of \`super()\` must be a class, not \`${display(db, pivotValue)}\``,
  );
  return UNKNOWN;
}

/** The class whose body holds the scope, at any depth. */
export function enclosingClass(db: Program, scope: Scope): ClassInfo | null {
  for (let outer = scope.parent; outer; outer = outer.parent) {
    if (outer.kind === ScopeKind.Class) return classOfBody(db, outer);
  }
  return null;
}

/** The first parameter of the function that is running. Only generator expressions are functions of their own. */
function implicitOwner(db: Program, scope: Scope): Type | null {
  let current = scope;
  while (
    current.kind === ScopeKind.Comprehension &&
    current.node.kind !== NodeKind.Generator &&
    current.parent
  )
    current = current.parent;
  const { node } = current;
  const first =
    node.kind === NodeKind.FunctionDef || node.kind === NodeKind.Lambda ? node.parameters.at(0) : null;
  if (!first || first.parameterKind >= ParameterKind.Variadic) return null;
  const definition = scope.file.index.definitionOf(first.name);
  return definition && bindingType(db, definition);
}

/** Null, with the arguments not visited, for the forms that bind nothing. */
export function inferSuperCall(cx: Context, node: ast.Call): Type | null {
  const { db } = cx;
  const { args } = node;
  const info = enclosingClass(db, cx.scope);
  if (info && isNamedTupleClass(db, info)) {
    visitArguments(cx, node);
    report(
      cx,
      'super-call-in-named-tuple-method',
      node,
      '`super()` does not work in the methods of a `NamedTuple` class',
    );
    return UNKNOWN;
  }
  if (node.keywords.length > 0 || args.some((argument) => argument.kind === NodeKind.Starred)) return null;
  if (args.length === 2)
    return buildSuper(cx, node, inferExpression(cx, args[0]), inferExpression(cx, args[1]));
  if (args.length > 0) return null;
  const owner = info && implicitOwner(db, cx.scope);

  if (info && owner) return buildSuper(cx, node, classType(db, info), owner);
  report(
    cx,
    'unavailable-implicit-super-arguments',
    node,
    '`super()` without arguments works only directly inside a method that has a first parameter',
  );
  return UNKNOWN;
}
