/** `field(...)`, and the functions that `dataclass_transform` declares to work like it. */
import { DefinitionKind, type Scope } from '../../../semantic/model';
import { NodeKind, ParameterKind } from '../../../syntax/ast';
import type * as ast from '../../../syntax/ast';
import { UNKNOWN } from '../../../types/constants';
import { callableType } from '../../../types/create';
import { isNone } from '../../../types/known';
import { TypeKind, type Signature, type Type } from '../../../types/model';
import { isAssignable } from '../../../types/relations';
import { isPositional } from '../../../types/signatures';
import { substitute, typeVarsIn } from '../../../types/substitution';
import { tupleType } from '../../../types/tuples';
import { unionOf } from '../../../types/unions';
import { keywordValue } from '../../annotations';
import {
  ArgumentKind,
  callablesOf,
  type CallArgument,
  callWith,
  inferOrdinaryCall,
  solveTypeVariables,
} from '../../calls';
import { silent, silentContext, type Context } from '../../context';
import { operandOf, typeOfExpression } from '../../expressions';
import { classTypeParameters } from '../../generics';
import type { Program } from '../../program';
import { isKnownFunction } from '../class-decorators';
import { classOfBody } from '../class-info';
import { booleanValue } from '../synthesized';
import { dataclassOptionsOf, type DataclassOptions } from './options';

export function isSpecifier({ specifiers }: DataclassOptions, callee: Type): boolean {
  if (!specifiers) return isKnownFunction(callee, 'dataclasses.field');
  return specifiers.some((specifier) =>
    specifier.kind === TypeKind.Function && callee.kind === TypeKind.Function
      ? specifier.info === callee.info
      : specifier === callee,
  );
}

/** One call of a field specifier. Its arguments are inferred only when they are asked for. */
export class SpecifierCall {
  private readonly signatures: readonly Signature[];

  constructor(
    private readonly db: Program,
    private readonly scope: Scope,
    readonly node: ast.Call,
    callee: Type,
  ) {
    this.signatures = callablesOf(db, callee)?.[0]?.signatures ?? [];
  }

  /** The argument that is written for a parameter. */
  written(name: string): ast.Expression | null {
    const positionOf = ({ parameters }: Signature): number =>
      parameters.findIndex((each) => each.name === name && isPositional(each));
    const position =
      this.node.args.length === 0 ? undefined : this.signatures.map(positionOf).find((index) => index >= 0);
    return (
      keywordValue(this.node, name) ?? (position === undefined ? null : (this.node.args.at(position) ?? null))
    );
  }

  /** The type of the argument, or else of the default that the matching overload has for it. */
  argument(name: string): Type | null {
    const written = this.written(name);
    if (written) return typeOfExpression(this.db, this.scope, written);
    const defaultIn = ({ parameters }: Signature): Type | null =>
      parameters.find((each) => each.name === name)?.defaultType?.() ?? null;
    const defaults = new Set(this.signatures.map(defaultIn));
    if (defaults.size < 2) return [...defaults].at(0) ?? null;
    const matching = this.matchingOverload();
    return matching ? defaultIn(matching) : null;
  }

  flag(name: string): boolean | null {
    const type = this.argument(name);
    return type && booleanValue(type);
  }

  get hasDefault(): boolean {
    return ['default', 'default_factory', 'factory'].some((name) => this.written(name) !== null);
  }

  /** What a `converter` takes and gives; null if there is none. */
  conversion(declared: Type | null): { readonly input: Type; readonly output: Type } | null {
    const { db } = this;
    const converter = this.argument('converter');
    const callables = converter && converter.kind !== TypeKind.Dynamic ? callablesOf(db, converter) : null;
    const conversions = (callables ?? [])
      .flatMap(({ signatures }) => signatures)
      .flatMap((each) => {
        const first = each.parameters.at(0);
        if (!first || first.kind > ParameterKind.Variadic) return [];
        const variables = typeVarsIn(db, tupleType(db, [first.type, each.returnType])).filter((variable) =>
          each.typeParameters.includes(variable),
        );
        const solved =
          declared && converter?.kind === TypeKind.Class
            ? solveTypeVariables(db, variables, [[each.returnType, declared]])
            : null;
        const mapping = new Map(variables.map((variable) => [variable, solved?.get(variable) ?? UNKNOWN]));
        const [input, output] = [first.type, each.returnType].map((type) => substitute(db, type, mapping));
        // Of a generic class's constructors, only those count that can make the field's type.
        const isOther =
          declared &&
          converter?.kind === TypeKind.Class &&
          classTypeParameters(db, converter.info).length > 0 &&
          !isAssignable(db, output, declared);
        return isOther ? [] : [[input, output]];
      });
    if (conversions.length === 0)
      return this.written('converter') && !(converter && isNone(converter))
        ? { input: UNKNOWN, output: UNKNOWN }
        : null;
    const [input, output] = [0, 1].map((side) =>
      unionOf(
        db,
        conversions.map((conversion) => conversion[side]),
      ),
    );
    return { input, output };
  }

  private matchingOverload(): Signature | undefined {
    const { db, node } = this;
    const args = silentArguments(silentContext(db, this.scope), node);
    return this.signatures.find((each) => !callWith(db, callableType(db, [each]), args).failure);
  }
}

/** The arguments of a call or the keywords of a class, for a call that nobody wrote. */
export function silentArguments(
  cx: Context,
  { args, keywords }: Pick<ast.Call, 'args' | 'keywords'>,
): CallArgument[] {
  const operand = (node: ast.Expression): CallArgument => operandOf(silent(cx), node);
  return [
    ...args.map((node) =>
      node.kind === NodeKind.Starred ? { ...operand(node.value), kind: ArgumentKind.Starred } : operand(node),
    ),
    ...keywords.map((node) => ({
      ...operand(node.value),
      kind: node.name ? ArgumentKind.Keyword : ArgumentKind.DoubleStarred,
      name: node.name?.name ?? null,
      node,
    })),
  ];
}

export function specifierCallOf(
  db: Program,
  scope: Scope,
  options: DataclassOptions,
  node: ast.Expression | null,
): SpecifierCall | null {
  if (node?.kind !== NodeKind.Call) return null;
  const callee = typeOfExpression(db, scope, node.callee);
  return isSpecifier(options, callee) ? new SpecifierCall(db, scope, node, callee) : null;
}

/**
 * In the body of a dataclass, a specifier stands for the values that the field will hold, which
 * is what its annotation is checked against. Null, with the arguments not visited, for other calls.
 */
export function inferSpecifierCall(
  cx: Context,
  node: ast.Call,
  callee: Type,
  expected: Type | null,
): Type | null {
  const { db } = cx;
  const isAnnotated = cx.file.index.definitionOfValue(node)?.kind === DefinitionKind.AnnotatedAssignment;
  const info = isAnnotated || expected ? classOfBody(db, cx.scope) : null;
  const options = info && dataclassOptionsOf(db, info);
  if (!options || !isSpecifier(options, callee)) return null;
  const call = new SpecifierCall(db, cx.scope, node, callee);
  const conversion = call.conversion(expected);
  const returned = inferOrdinaryCall(cx, node, callee, expected);
  if (conversion) return conversion.output;
  return call.hasDefault && callee.kind !== TypeKind.Class ? returned : (expected ?? UNKNOWN);
}
