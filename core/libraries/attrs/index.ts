/** attrs: private names, unannotated fields, `@x.validator`, `@x.default` and `evolve`. */
import { inferOrdinaryCall } from '../../inference/calls';
import {
  asReplacement,
  dataclassOptionsOf,
  hasDynamicAncestor,
  initParameters,
  lineageOf,
  valueNodeOf,
} from '../../inference/classes';
import { silent, type Context } from '../../inference/context';
import { inferExpression, typeOfExpression } from '../../inference/expressions';
import type { Program } from '../../inference/program';
import { ScopeKind } from '../../semantic/model';
import { NodeKind, ParameterKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { ANY, UNKNOWN } from '../../types/constants';
import { functionType } from '../../types/create';
import { TypeKind, type ClassInfo, type FunctionType, type Type } from '../../types/model';
import { parameter, signature } from '../../types/signatures';
import { substitute, substitutionOf } from '../../types/substitution';
import { ancestorOf, instanceTypeOf } from '../../types/views';
import type { Library } from '../library';
import { packageOf } from '../names';
import { classOfInstance } from '../reading';
import { classicFields, isAttrsPackage, withAttrsParameters } from './fields';

function isAttrsFunction(type: Type): boolean {
  return type.kind === TypeKind.Function && isAttrsPackage(packageOf(type.info.scope.file));
}

function nearestAttrsClass(db: Program, info: ClassInfo): ClassInfo | null {
  return (
    lineageOf(db, info).find((each) => dataclassOptionsOf(db, each)?.specifiers?.some(isAttrsFunction)) ??
    null
  );
}

/** `evolve` takes the parameters of the class's `__init__`, all optional. */
function inferEvolveCall(cx: Context, node: ast.Call, { info }: FunctionType): Type | null {
  const { db } = cx;
  const original = node.args.length === 1 ? inferExpression(silent(cx), node.args[0]) : UNKNOWN;
  const cls = classOfInstance(db, original);
  const owner = cls && !hasDynamicAncestor(db, cls.info) ? nearestAttrsClass(db, cls.info) : null;
  if (!cls || !owner || !dataclassOptionsOf(db, owner)?.init) return null;
  const mapping = substitutionOf(db, ancestorOf(db, cls, owner) ?? cls);
  const parameters = [
    parameter({ kind: ParameterKind.PositionalOnly, name: null, type: ANY }),
    ...initParameters(db, owner).map((each) =>
      asReplacement({ ...each, type: substitute(db, each.type, mapping) }),
    ),
  ];
  const callee = functionType(db, info, [signature(db, { parameters, returnType: original, origin: info })]);
  return inferOrdinaryCall(cx, node, callee, null);
}

/** In the class body, a field is still the object that `field()` gave, whatever its annotation says. */
function isFieldDecorator({ db, scope }: Context, { value, attribute }: ast.Attribute): boolean {
  if (scope.kind !== ScopeKind.Class || value.kind !== NodeKind.Name) return false;
  const call = valueNodeOf(scope.definitionsOf(value.name).at(0));
  return (
    (attribute.name === 'validator' || attribute.name === 'default') &&
    call?.kind === NodeKind.Call &&
    isAttrsFunction(typeOfExpression(db, scope, call.callee))
  );
}

export const attrs: Library = {
  packages: ['attr', 'attrs'],
  goesBeyondTy: false,
  dataclassFields: (_db, info, declared) => withAttrsParameters(info, declared),
  missingAttribute: (cx, node) => (isFieldDecorator(cx, node) ? UNKNOWN : null),
};

export const attrsBeyondTy: Library = {
  packages: attrs.packages,
  goesBeyondTy: true,
  dataclassFields: classicFields,
  callType: (cx, node, callee) =>
    callee.kind === TypeKind.Function && callee.info.name === 'evolve'
      ? inferEvolveCall(cx, node, callee)
      : null,
  missingAttribute(cx, node, owner) {
    if (!/^__attrs_(init|attrs)__$/.test(node.attribute.name)) return null;
    const cls = classOfInstance(cx.db, instanceTypeOf(cx.db, owner) ?? owner);
    return cls && nearestAttrsClass(cx.db, cls.info) && UNKNOWN;
  },
};
