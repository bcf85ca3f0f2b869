/** Type variables of either syntax: their identity, and their lazily evaluated limits and defaults. */
import type { Scope, TypeParameterDefinition } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { DIVERGENT, UNKNOWN } from '../../types/constants';
import { instanceOf, knownType, typeVarType } from '../../types/create';
import type { TypeVarLimits } from '../../types/facts';
import { IdKind } from '../../types/id-map';
import { knownInstance } from '../../types/known';
import { Contains } from '../../types/model';
import type { Declared, Type, TypeVarInfo, TypeVarType } from '../../types/model';
import { defineQuery, defineTable } from '../../types/query';
import { substitute, typeVarsIn } from '../../types/substitution';
import { tupleOfSpec, tupleType } from '../../types/tuples';
import { identityClass } from '../../types/views';
import {
  asParameters,
  asType,
  inferForm,
  inferParametersForm,
  inferTypeExpression,
  keywordValue,
  rejectUnbound,
  unpackedElements,
} from '../annotations';
import { report, silentContext, type Context } from '../context';
import type { Program } from '../program';
import { classOfSelf } from './self';
import { TypeVarObject } from './type-variable-objects';

const typeVarInfos = defineTable<ast.Node, TypeVarInfo>();

export function typeVarInfoAt(
  db: Program,
  scope: Scope,
  node: ast.Call | ast.TypeParameter,
  name: string,
  flavor: ast.TypeParameterFlavor,
): TypeVarInfo {
  const table = typeVarInfos(db);
  let info = table.get(node);
  if (!info) table.set(node, (info = { id: db.freshId(IdKind.OtherDeclaration), name, flavor, scope, node }));
  else if (info.flavor !== flavor) db.engine.meetDifference();
  return info;
}

/** The `TypeVar` object that a PEP 695 parameter binds. */
export function typeParameterValue(db: Program, { scope, owner }: TypeParameterDefinition): Type {
  const info = typeVarInfoAt(db, scope, owner, owner.name.name, owner.flavor);
  return knownType(db, knownInstance(db, `typing.${owner.flavor}`), new TypeVarObject(info));
}

/** The PEP 695 parameters of a function, class or alias. */
export function declaredTypeParameters(
  db: Program,
  binder: Declared<ast.Node>,
  node: ast.FunctionDef | ast.ClassDef | ast.TypeAlias,
): TypeVarType[] {
  const scope = binder.scope.file.index.typeParameterScopeOf(node);
  if (!scope) return [];
  return node.typeParameters.map((each) =>
    typeVarType(db, typeVarInfoAt(db, scope, each, each.name.name, each.flavor), binder),
  );
}

/** The expressions that describe a variable, in either syntax. */
export interface TypeVarSyntax {
  readonly bound: ast.Expression | null;
  readonly constraints: readonly ast.Expression[];
  readonly defaultValue: ast.Expression | null;
}

export function syntaxOf({ node, flavor }: TypeVarInfo): TypeVarSyntax {
  if (node.kind === NodeKind.TypeParameter) {
    const { bound, defaultValue } = node;
    if (bound?.kind === NodeKind.Tuple) return { bound: null, constraints: bound.elements, defaultValue };
    return { bound, constraints: [], defaultValue };
  }
  if (node.kind !== NodeKind.Call) return { bound: null, constraints: [], defaultValue: null };
  const defaultValue = keywordValue(node, 'default');
  if (flavor !== 'TypeVar') return { bound: null, constraints: [], defaultValue };
  const bound = keywordValue(node, 'bound');
  return {
    bound: bound?.kind === NodeKind.None ? null : bound,
    constraints: node.args.slice(1),
    defaultValue,
  };
}

const NO_LIMITS: TypeVarLimits = { bound: null, constraints: null };

export function inferLimits(cx: Context, info: TypeVarInfo): TypeVarLimits {
  const { bound, constraints } = syntaxOf(info);
  const concrete = (node: ast.Expression, what: 'bound' | 'constraints'): Type => {
    const type = inferTypeExpression(cx, node);
    if (!(type.contains & Contains.TypeVar) || typeVarsIn(cx.db, type).length === 0) return type;
    report(cx, `invalid-type-variable-${what}`, node, `The ${what} of \`${info.name}\` cannot be generic`);
    return UNKNOWN;
  };
  if (constraints.length > 0) {
    const types = constraints.map((node) => concrete(node, 'constraints'));
    return types.length > 1 ? { bound: null, constraints: types } : NO_LIMITS;
  }
  return bound ? { bound: concrete(bound, 'bound'), constraints: null } : NO_LIMITS;
}

export const limitsOf = defineQuery<Program, TypeVarInfo, TypeVarLimits>({
  compute(db, info) {
    const owner = classOfSelf(db, info);
    if (owner) return { bound: instanceOf(db, identityClass(db, owner)), constraints: null };
    return inferLimits(silentContext(db, info.scope), info);
  },
  seed: () => NO_LIMITS,
  equal: (a, b) =>
    a.bound === b.bound &&
    a.constraints?.length === b.constraints?.length &&
    (a.constraints ?? []).every((each, index) => each === b.constraints?.[index]),
});

/** The default as it is written, in the shape of an argument for the variable's flavor. */
export function inferDefault(cx: Context, info: TypeVarInfo): Type | null {
  const node = syntaxOf(info).defaultValue;
  if (!node) return null;
  if (info.flavor === 'ParamSpec') {
    const form = inferParametersForm(cx, node);
    const parameters = asParameters(form);
    if (parameters) return parameters;
    if (form.kind === 'unbound') return rejectUnbound(cx, node, form.info);
    if (asType(cx, node, form) !== UNKNOWN)
      report(
        cx,
        'invalid-paramspec',
        node,
        'The default of a ParamSpec must be a list of types, `...` or a ParamSpec',
      );
    return UNKNOWN;
  }
  if (info.flavor !== 'TypeVarTuple') return inferTypeExpression(cx, node);
  const form = inferForm(cx, node);
  if (form.kind === 'unpacked') return tupleOfSpec(cx.db, unpackedElements(cx, node, form));
  if (asType(cx, node, form) !== UNKNOWN) {
    const rule =
      info.node.kind === NodeKind.Call ? 'invalid-legacy-type-variable' : 'invalid-type-variable-default';
    report(cx, rule, node, 'The default of a TypeVarTuple must be an unpacked tuple or TypeVarTuple');
  }
  return tupleType(cx.db, [], UNKNOWN);
}

const writtenDefault = defineQuery<Program, TypeVarInfo, Type | null>({
  compute: (db, info) => inferDefault(silentContext(db, info.scope), info),
  seed: () => DIVERGENT,
  // A default that names its own class would otherwise nest without end.
  widen: (_db, previous, next, round) => (round > 0 ? previous : next),
});

/** Variables that the default names are those of the same function, class or alias. */
export function typeVarDefault(db: Program, { info, binder }: TypeVarType): Type | null {
  const type = writtenDefault(db, info);
  if (!type || !(type.contains & Contains.TypeVar)) return type;
  const named = typeVarsIn(db, type);
  if (named.some((each) => each.info.node === info.node)) return UNKNOWN;
  const oldStyle = named.filter((each) => each.info.node.kind === NodeKind.Call);
  return substitute(
    db,
    type,
    new Map(oldStyle.map((each) => [each, ownArgument(db, typeVarType(db, each.info, binder))])),
  );
}

/** A variable as the argument for a parameter of its own flavor. */
export function ownArgument(db: Program, variable: TypeVarType): Type {
  return variable.info.flavor === 'TypeVarTuple' ? tupleType(db, [], variable) : variable;
}
