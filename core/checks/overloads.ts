/** Checks how the overloads of a function are written, and that the implementation covers them. */
import { callablesOf } from '../inference/calls';
import { hasAbstractMetaclass } from '../inference/classes';
import { typeOfExpression } from '../inference/expressions';
import { relatedPlace, report, type Context } from '../inference/context';
import {
  callSignatures,
  decoratedType,
  effectiveStatements,
  functionInfoOf,
  hasDecorator,
  overloadsOf,
  owningClass,
} from '../inference/functions';
import { isInTypeCheckingBlock, previousBindings } from '../inference/places';
import type { Program } from '../inference/program';
import type { FunctionDefinition, Scope } from '../semantic/model';
import type * as ast from '../syntax/ast';
import { UNKNOWN } from '../types/constants';
import { callableType, instanceOf } from '../types/create';
import { display, displaySignature } from '../types/display';
import { assignabilityHints } from '../types/explain';
import {
  Contains,
  type FunctionInfo,
  type Parameter,
  type ParameterTail,
  type Signature,
  type Type,
  TypeKind,
} from '../types/model';
import { isAssignable } from '../types/relations';
import { signature, isVariadic } from '../types/signatures';
import { bindSelf } from '../types/substitution';
import { identityClass } from '../types/views';
import { objectType } from '../types/known';
import { NodeKind, ParameterKind } from '../syntax/ast';
import { decoratorExtent } from '../inference/extents';

export function isOverload(db: Program, info: FunctionInfo): boolean {
  return hasDecorator(db, info, 'typing.overload');
}

/** All the `def`s of the function that ends in this one. */
export function variantsOf(db: Program, last: FunctionInfo): readonly FunctionInfo[] {
  const overloads = overloadsOf(db, last);
  return overloads.includes(last) ? overloads : [...overloads, last];
}

/** The `def` that speaks for a function: the implementation, or else the first overload. */
export function leadingVariant(db: Program, last: FunctionInfo): FunctionInfo {
  return isOverload(db, last) ? variantsOf(db, last)[0] : last;
}

/** `definitions` are the `def`s of one name in the scope. */
export function checkOverloads(cx: Context, definitions: readonly FunctionDefinition[]): void {
  const { db } = cx;
  const infos = definitions.map(({ scope, owner }) => functionInfoOf(db, scope, owner));
  if (!infos.some((info) => isOverload(db, info))) return;
  const continued = new Set(definitions.flatMap((definition) => previousBindings(db, definition)));
  infos.forEach((info, index) => {
    const isOverloadItself = isOverload(db, info);
    if (isOverloadItself) checkOverloadBody(cx, info);
    if (isOverloadItself && continued.has(definitions[index])) return;
    const overloads = overloadsOf(db, info);
    if (overloads.length > 0) checkOverloaded(cx, overloads, isOverloadItself ? null : info);
  });
}

function checkOverloadBody(cx: Context, { node, name }: FunctionInfo): void {
  const statement = effectiveStatements(node).at(0);
  if (statement && !cx.file.isStub)
    report(
      cx,
      'useless-overload-body',
      statement,
      `This code never runs, since it is in an overload of \`${name}\``,
      {
        hints: ['Write `...` here, and move the code to the implementation.'],
      },
    );
}

function checkOverloaded(
  cx: Context,
  overloads: readonly FunctionInfo[],
  implementation: FunctionInfo | null,
): void {
  const { db } = cx;
  const [first] = overloads;
  const { name } = first;
  if (overloads.length === 1)
    report(cx, 'single-overload', first.node.name, `\`${name}\` has one overload, but needs at least two`);
  else if (!implementation && needsImplementation(cx, overloads))
    report(
      cx,
      'missing-overload-implementation',
      first.node.name,
      `The overloads of \`${name}\` are not followed by an implementation`,
      {
        hints: ['Only stubs, protocols, abstract methods and `TYPE_CHECKING` blocks may leave it out.'],
      },
    );

  const variants = implementation ? [...overloads, implementation] : overloads;
  let bindAlike = true;
  for (const decorator of ['staticmethod', 'classmethod']) {
    const lacking = variants.filter((variant) => !hasDecorator(db, variant, `builtins.${decorator}`));
    if (lacking.length === 0 || lacking.length === variants.length) continue;
    bindAlike = false;
    report(
      cx,
      'inconsistent-overload-decorator',
      variants[variants.length - 1].node.name,
      `Only some definitions of \`${name}\` have \`@${decorator}\``,
      {
        related: lacking.map(({ scope, node }) => relatedPlace(scope.file, node.name, 'This one lacks it')),
      },
    );
  }

  const where = implementation ? 'the implementation' : 'the first overload';
  for (const decorator of ['final', 'override']) {
    for (const overload of overloads.slice(implementation ? 0 : 1)) {
      if (hasDecorator(db, overload, `typing.${decorator}`))
        report(
          cx,
          'misplaced-overload-decorator',
          overload.node.name,
          `\`@${decorator}\` belongs on ${where} of \`${name}\` alone`,
        );
    }
  }
  if (implementation && bindAlike) checkImplementation(cx, overloads, implementation);
}

function needsImplementation({ db, file }: Context, overloads: readonly FunctionInfo[]): boolean {
  if (file.isStub || overloads.every(({ scope, node }) => isInTypeCheckingBlock(scope, node))) return false;
  const owner = owningClass(db, overloads[0]);
  if (!owner) return true;
  if (db.facts.isProtocolClass(owner)) return false;
  return (
    !hasAbstractMetaclass(db, owner) ||
    !overloads.every((each) => hasDecorator(db, each, 'abc.abstractmethod'))
  );
}

/** Generic signatures are left alone: their type variables cannot be paired up with any certainty. */
function checkImplementation(
  cx: Context,
  overloads: readonly FunctionInfo[],
  implementation: FunctionInfo,
): void {
  const { db } = cx;
  const owner = owningClass(db, implementation);
  const callables = callablesOf(db, decoratedType(db, implementation));
  if (!callables) {
    report(
      cx,
      'inconsistent-overload-implementation',
      implementation.node.name,
      `The decorators leave the implementation of \`${implementation.name}\` not callable`,
    );
    return;
  }
  if (owner && db.facts.classTypeParameters(owner).length > 0) return;
  if (callables.some(({ signatures }) => signatures.some(isGeneric))) return;
  const self = owner ? instanceOf(db, identityClass(db, owner)) : UNKNOWN;
  const promised = callSignatures(db, implementation);
  if (promised.length !== overloads.length || promised.some(isGeneric)) return;
  promised.forEach((wanted, index) => {
    for (const { signatures } of callables) {
      const faults = signatures.map((actual) => faultOf(db, actual, wanted, self));
      const [fault] = faults;
      if (!fault || faults.includes(null)) continue;
      report(cx, 'inconsistent-overload-implementation', overloads[index].node.name, fault.message, {
        hints: fault.hints,
        related: [relatedPlace(cx.file, implementation.node.name, 'The implementation is here')],
      });
      return;
    }
  });
}

function isGeneric({ typeParameters, returnType }: Signature): boolean {
  const returnsSelf = typeParameters.length > 0 && (returnType.contains & Contains.TypeVar) !== 0;
  return returnsSelf || typeParameters.some(({ info }) => info.flavor !== 'Self');
}

/** A function with untyped `*args` and `**kwargs` passes its arguments on, and promises nothing about them. */
function passesOn({ parameters }: Signature): boolean {
  return parameters.filter((each) => isVariadic(each) && each.type.kind === TypeKind.Dynamic).length === 2;
}

function faultOf(
  db: Program,
  actual: Signature,
  wanted: Signature,
  self: Type,
): { message: string; hints: string[] } | null {
  const accepted = parametersOf(db, actual.parameters, actual.tail, self);
  const listed = wanted.parameters.filter((each) => !isUnlistedKeywords(db, each));
  const required = parametersOf(db, listed, wanted.tail, self);
  if (!(passesOn(actual) && passesOn(wanted)) && !isAssignable(db, accepted, required)) {
    return {
      message: `The implementation does not accept every call to the overload \`${displaySignature(db, wanted)}\``,
      hints: assignabilityHints(db, accepted, required),
    };
  }
  const promised = bindSelf(db, wanted.returnType, self);
  const returned = bindSelf(db, actual.returnType, self);
  if (isAssignable(db, promised, returned)) return null;
  return {
    message: `This overload returns \`${display(db, wanted.returnType)}\`, but the implementation returns \`${display(db, actual.returnType)}\``,
    hints: assignabilityHints(db, promised, returned),
  };
}

/** The keys that `**kwargs: Unpack[Options]` tolerates beyond those of `Options`; no caller is invited to pass them. */
function isUnlistedKeywords(db: Program, { kind, type, node }: Parameter): boolean {
  return (
    kind === ParameterKind.KeywordVariadic &&
    type === objectType(db) &&
    node?.annotation?.kind === NodeKind.Subscript
  );
}

function parametersOf(db: Program, written: readonly Parameter[], tail: ParameterTail, self: Type): Type {
  const parameters = written.map((each) => ({
    ...each,
    type: bindSelf(db, each.type, self),
  }));
  return callableType(db, [signature(db, { parameters, tail, returnType: UNKNOWN })]);
}

/** Checks where `@final` stands. */
export function checkFunctionDecorators(cx: Context, definitions: readonly FunctionDefinition[]): void {
  const { db } = cx;
  for (const { scope, owner } of definitions) {
    const info = functionInfoOf(db, scope, owner);
    if (!hasDecorator(db, info, 'typing.final')) continue;
    if (!owningClass(db, info)) {
      const decorator = owner.decorators.find((each) => isFinalDecorator(db, scope, each)) ?? owner.name;
      report(
        cx,
        'final-on-non-method',
        decorator === owner.name ? decorator : decoratorExtent(decorator),
        `\`@final\` has no effect on \`${info.name}\`, which is not a method`,
      );
    } else if (hasDecorator(db, info, 'abc.abstractmethod')) {
      report(
        cx,
        'abstract-and-final-method',
        owner.name,
        `\`${info.name}\` is abstract and final, so nothing can implement it`,
      );
    }
  }
}

function isFinalDecorator(db: Program, scope: Scope, decorator: ast.Expression): boolean {
  const type = typeOfExpression(db, scope, decorator);
  return type.kind === TypeKind.Function && type.info.known === 'typing.final';
}
