/** `f.__get__` and `f.__call__`, for a function that is known. */
import { ParameterKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { callableType, knownType } from '../../types/create';
import type { TypeDb } from '../../types/db';
import { isNone, knownInstance, noneType, objectType } from '../../types/known';
import { TypeKind, type FunctionType, type KnownDetail, type Parameter, type Type } from '../../types/model';
import { fixedDefault, parameter, signature } from '../../types/signatures';
import { union2 } from '../../types/unions';
import { metaTypeOf } from '../../types/views';
import { hasUnpackedArguments } from '../annotations';
import { inferOrdinaryCall } from '../calls';
import { silent, type Context } from '../context';
import { inferExpression } from '../expressions';
import type { Program } from '../program';
import { applyDescriptor } from './descriptors';

export class CallWrapper implements KnownDetail {
  readonly key: string;
  readonly parts: readonly Type[];

  constructor(private readonly wrapped: FunctionType) {
    this.key = `CallWrapper ${wrapped.id}`;
    this.parts = [wrapped];
  }

  display(): string {
    return `<method-wrapper '__call__' of function '${this.wrapped.info.name}'>`;
  }

  callable(): Type {
    return this.wrapped;
  }
}

/** The `__get__` of one function, or that of the class of functions, which takes the function first. */
export class GetterWrapper implements KnownDetail {
  readonly key: string;
  readonly parts: readonly Type[] = [];

  constructor(readonly wrapped: FunctionType | null) {
    this.key = `GetterWrapper ${wrapped?.id}`;
  }

  display(): string {
    return this.wrapped
      ? `<method-wrapper '__get__' of function '${this.wrapped.info.name}'>`
      : "<wrapper-descriptor '__get__' of 'function' objects>";
  }

  callable(db: TypeDb): Type {
    const takes = (name: string, type: Type, defaultType: Parameter['defaultType'] = null): Parameter =>
      parameter({ kind: ParameterKind.PositionalOnly, name, type, defaultType });
    const [none, owner] = [noneType(db), knownInstance(db, 'builtins.type')];
    const prefix = this.wrapped ? [] : [takes('self', knownInstance(db, 'types.FunctionType'))];
    const overloads = [
      [takes('instance', none), takes('owner', owner)],
      [takes('instance', objectType(db)), takes('owner', union2(db, owner, none), fixedDefault(none))],
    ];
    return callableType(
      db,
      overloads.map((rest) => signature(db, { parameters: [...prefix, ...rest], returnType: UNKNOWN })),
    );
  }
}

export function getterWrapper(db: Program, wrapped: FunctionType | null): Type {
  const instance = knownInstance(db, wrapped ? 'types.MethodWrapperType' : 'types.WrapperDescriptorType');
  return knownType(db, instance, new GetterWrapper(wrapped));
}

export function callWrapper(db: Program, wrapped: FunctionType): Type {
  return knownType(db, knownInstance(db, 'types.MethodWrapperType'), new CallWrapper(wrapped));
}

export function inferGetCall(cx: Context, node: ast.Call, callee: Type, { wrapped }: GetterWrapper): Type {
  if (cx.sink) inferOrdinaryCall(cx, node, callee, null);
  const written = hasUnpackedArguments(node)
    ? []
    : node.args.map((argument) => inferExpression(silent(cx), argument));
  const args = wrapped ? [wrapped, ...written] : written;
  if (args.length < 2 || args[0].kind !== TypeKind.Function) return UNKNOWN;
  const [method, instance] = args;
  const given = args.at(2);
  const owner = given && !isNone(given) ? given : metaTypeOf(cx.db, instance);
  return applyDescriptor(cx.db, method, isNone(instance) ? { instance: null, owner } : { instance, owner });
}
