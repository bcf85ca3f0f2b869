/** Calls of `dataclass`, of `dataclass_transform`, and of the functions that it marks. */
import type * as ast from '../../../syntax/ast';
import { ANY, MISSING, UNKNOWN } from '../../../types/constants';
import { classType, knownType } from '../../../types/create';
import { intersect } from '../../../types/intersections';
import { isNone, knownInstance } from '../../../types/known';
import { TypeKind, type ClassInfo, type ClassType, type Member, type Type } from '../../../types/model';
import { signaturesOf } from '../../../types/signatures';
import { keywordValue } from '../../annotations';
import { callWith, inferOrdinaryCall } from '../../calls';
import { report, silent, type Context } from '../../context';
import { inferExpression } from '../../expressions';
import { classTypeParameters } from '../../generics';
import { isDunder, writtenMember } from '../../members';
import type { Program } from '../../program';
import { isProtocolClass, isTypedDictClass } from '../bases';
import { isKnownFunction } from '../class-decorators';
import { dynamicClassOf, type ClassRecipe } from '../class-info';
import { isEnumClass } from '../enums';
import { namedTupleAncestor } from '../named-tuples';
import { booleanValue } from '../synthesized';
import {
  DataclassDecorator,
  dataclassDecoratorOf,
  isTransformFunction,
  optionsOfDecorator,
  transformOptions,
  withKeywords,
  type DataclassOptions,
} from './options';
import { silentArguments } from './specifiers';

/** `dataclass(C)` changes `C` in place. It is modelled as a subclass that has the fields of `C`. */
export class DataclassRecipe implements ClassRecipe {
  constructor(
    readonly source: ClassType,
    readonly options: DataclassOptions,
    private readonly node: ast.Expression,
  ) {}

  bases(): [ast.Expression, Type][] {
    return [[this.node, this.source]];
  }

  member(db: Program, _info: ClassInfo, name: string): Member {
    return isDunder(name) ? writtenMember(db, this.source.info, name) : MISSING;
  }
}

/** Reports a kind of class that `dataclass` does not work on. */
export function checkDataclassTarget(cx: Context, at: ast.Span, info: ClassInfo): void {
  const { db } = cx;
  const kind =
    (namedTupleAncestor(db, info) && 'a named tuple') ||
    (isTypedDictClass(db, info) && 'a TypedDict') ||
    (isEnumClass(db, info) && 'an enum') ||
    (isProtocolClass(db, info) && 'a protocol');
  if (kind) report(cx, 'invalid-dataclass', at, `\`${info.name}\` is ${kind} and cannot be a dataclass too`);
}

function applyToClass(cx: Context, node: ast.Call, cls: ClassType, options: DataclassOptions): Type {
  const { db } = cx;
  if (cx.sink && !options.specifiers) checkDataclassTarget(cx, node, cls.info);
  if (classTypeParameters(db, cls.info).length > 0) return cls;
  return classType(
    db,
    dynamicClassOf(db, cx.scope, node, cls.info.name, new DataclassRecipe(cls, options, node.args[0])),
  );
}

function decoratorType(db: Program, options: DataclassOptions, isTransform: boolean): Type {
  return knownType(db, knownInstance(db, 'types.FunctionType'), new DataclassDecorator(options, isTransform));
}

function checkOptions(cx: Context, node: ast.Call, options: DataclassOptions): void {
  const slots = keywordValue(node, 'slots');
  if (options.order && !options.eq) report(cx, 'invalid-dataclass', node, '`order=True` needs `eq=True`');
  if (options.weakref_slot && (!slots || booleanValue(inferExpression(silent(cx), slots)) === false))
    report(cx, 'invalid-dataclass', node, '`weakref_slot=True` needs `slots=True`');
}

function inferDecoratorCall(cx: Context, node: ast.Call, callee: Type, defaults: DataclassOptions): Type {
  const { db } = cx;
  const returned = cx.sink || node.args.length > 0 ? inferOrdinaryCall(cx, node, callee, null) : UNKNOWN;
  const isOverloaded =
    defaults.specifiers && callee.kind === TypeKind.Function && signaturesOf(db, callee).length > 1;
  if (isOverloaded && callWith(db, callee, silentArguments(cx, node)).failure) return UNKNOWN;
  const options = withKeywords(cx, defaults, node.keywords);
  if (isKnownFunction(callee, 'dataclasses.dataclass') && returned !== UNKNOWN)
    checkOptions(cx, node, options);
  const first = node.args.length > 0 ? inferExpression(silent(cx), node.args[0]) : null;
  if (!first || isNone(first)) return decoratorType(db, options, false);
  const isApplied =
    callee.kind === TypeKind.Known ||
    !options.specifiers ||
    returned.kind === TypeKind.Class ||
    returned.kind === TypeKind.SubclassOf;
  if (isApplied && first.kind === TypeKind.Class) return applyToClass(cx, node, first, options);
  if (callee.kind === TypeKind.Known) return intersect(db, first, ANY);
  return isApplied ? returned : decoratorType(db, options, false);
}

/** Null, with the arguments not visited, when the callee has nothing to do with dataclasses. */
export function inferDataclassCall(cx: Context, node: ast.Call, callee: Type): Type | null {
  if (isTransformFunction(callee)) {
    if (cx.sink) inferOrdinaryCall(cx, node, callee, null);
    return decoratorType(cx.db, transformOptions(cx, node), true);
  }
  if (dataclassDecoratorOf(callee)?.isTransform && node.args.length === 1 && node.keywords.length === 0)
    return inferExpression(cx, node.args[0]);
  const defaults = optionsOfDecorator(cx.db, callee);
  return defaults && inferDecoratorCall(cx, node, callee, defaults);
}
