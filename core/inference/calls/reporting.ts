/** Puts the faults of a call in words. */
import type { RelatedPlace } from '../../diagnostics/finding';
import { NodeKind, ParameterKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { display, displayPair, displaySignature } from '../../types/display';
import { assignabilityHints } from '../../types/explain';
import { TypeKind, type FunctionInfo, type Parameter, type Signature, type Type } from '../../types/model';
import { relatedPlace, report, type Context } from '../context';
import { owningClass } from '../functions';
import type { Program } from '../program';
import type { CallArgument } from './arguments';
import { isNotImplemented } from './callee';
import type { ArgumentFault, Fault } from './evaluation';

const MAX_LISTED_OVERLOADS = 12;

function functionOf(subject: Type): FunctionInfo | null {
  if (subject.kind === TypeKind.BoundMethod) return subject.method.info;
  return subject.kind === TypeKind.Function ? subject.info : null;
}

function nameOf(db: Program, subject: Type, origin: FunctionInfo | null): string {
  const info = functionOf(subject) ?? origin;
  if (info) {
    const owner = owningClass(db, info);
    return owner ? `\`${owner.name}.${info.name}\`` : `\`${info.name}\``;
  }
  return subject.kind === TypeKind.Class ? `\`${subject.info.name}\`` : `\`${display(db, subject)}\``;
}

function parameterName(signature: Signature, parameter: Parameter): string {
  if (parameter.name === null) return `${signature.parameters.indexOf(parameter) + 1}`;
  const stars =
    parameter.kind === ParameterKind.Variadic
      ? '*'
      : parameter.kind === ParameterKind.KeywordVariadic
        ? '**'
        : '';
  return `\`${stars}${parameter.name}\``;
}

function definedAt({ origin }: Signature, parameter: Parameter | null = null): RelatedPlace[] {
  if (!origin) return [];
  const node = parameter?.node;
  return node && origin.node.parameters.includes(node)
    ? [relatedPlace(origin.scope.file, node, 'The parameter is declared here')]
    : [relatedPlace(origin.scope.file, origin.node.name, `\`${origin.name}\` is defined here`)];
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

function reportArgumentFault(
  cx: Context,
  at: ast.Span,
  args: readonly CallArgument[],
  name: string,
  signature: Signature,
  fault: ArgumentFault,
): void {
  const { db } = cx;
  if (fault.kind === 'missing') {
    const names = fault.parameters.map((parameter) => parameterName(signature, parameter)).join(', ');
    const noun = fault.parameters.length === 1 ? 'an argument for parameter' : 'arguments for parameters';
    return report(cx, 'missing-argument', at, `${name} needs ${noun} ${names}`, {
      related: definedAt(signature, fault.parameters[0]),
    });
  }
  const place = spanOf(args[fault.argument]?.node, at);
  const details = { related: definedAt(signature) };
  switch (fault.kind) {
    case 'too-many': {
      const message = `${name} takes ${count(fault.accepted, 'positional argument')}, but is given ${fault.given}`;
      return report(cx, 'too-many-positional-arguments', place, message, details);
    }
    case 'unknown-keyword':
      return report(
        cx,
        'unknown-argument',
        place,
        `${name} has no parameter named \`${fault.name}\``,
        details,
      );
    case 'repeated':
      return report(
        cx,
        'parameter-already-assigned',
        place,
        `${name} is given \`${fault.name}\` twice`,
        details,
      );
    case 'positional-only': {
      const message = `${name} takes \`${fault.name}\` only by position`;
      return report(cx, 'positional-only-parameter-as-kwarg', place, message, details);
    }
    case 'mismatch': {
      const { parameter, expected, actual } = fault;
      const label =
        signature.parameters.includes(parameter) || parameter.name
          ? ` for parameter ${parameterName(signature, parameter)}`
          : '';
      const [wanted, given] = displayPair(db, expected, actual);
      const message = `${name} expects \`${wanted}\`${label}, but is given \`${given}\``;
      return report(cx, 'invalid-argument-type', place, message, {
        hints: assignabilityHints(db, actual, expected),
        related: definedAt(signature, parameter),
      });
    }
  }
}

function reportNoOverload(
  cx: Context,
  at: ast.Span,
  args: readonly CallArgument[],
  subject: Type,
  tried: readonly Signature[],
): void {
  const { db } = cx;
  const given = args
    .map(({ name, type }) => `${name === null ? '' : `${name}=`}${display(db, type)}`)
    .join(', ');
  const listed = tried.slice(0, MAX_LISTED_OVERLOADS);
  const hints = [`The arguments are \`(${given})\`.`];
  if (tried.length > listed.length)
    hints.push(`${count(tried.length - listed.length, 'further overload')} also failed.`);
  const related = listed.flatMap((signature) => {
    const text = `Tried \`${displaySignature(db, signature)}\``;
    if (!signature.origin) hints.push(`${text}.`);
    return signature.origin
      ? [relatedPlace(signature.origin.scope.file, signature.origin.node.name, text)]
      : [];
  });
  report(
    cx,
    'no-matching-overload',
    at,
    `No overload of ${nameOf(db, subject, tried[0].origin)} takes these arguments`,
    { hints, related },
  );
}

export function reportFaults(
  cx: Context,
  at: ast.Span,
  args: readonly CallArgument[],
  faults: readonly Fault[],
): void {
  const { db, sink } = cx;
  if (!sink || faults.length === 0) return;
  if (sink.isTrial) return report(cx, 'invalid-argument-type', at, '');
  for (const fault of faults) {
    const shown = (): string => `\`${display(db, fault.subject)}\``;
    switch (fault.kind) {
      case 'argument':
        reportArgumentFault(
          cx,
          at,
          args,
          nameOf(db, fault.subject, fault.signature.origin),
          fault.signature,
          fault.fault,
        );
        break;
      case 'no-overload':
        reportNoOverload(cx, at, args, fault.subject, fault.tried);
        break;
      case 'not-callable': {
        const hints = isNotImplemented(fault.subject)
          ? ['The exception is called `NotImplementedError`.']
          : [];
        report(cx, 'not-callable', at, `A value of type ${shown()} cannot be called`, { hints });
        break;
      }
      case 'possibly-not-callable':
        report(cx, 'not-callable', at, `A value of type ${shown()} may lack \`__call__\``);
        break;
      case 'top-callable':
        report(
          cx,
          'call-to-function-with-unknown-signature',
          at,
          `Nothing is known about the parameters of ${shown()}, so no call is safe`,
        );
        break;
      case 'possibly-missing':
        report(cx, 'possibly-missing-implicit-call', at, `${shown()} may lack \`${fault.method}\``);
    }
  }
}

/** A generator that is the only argument shares the call's parentheses, which are no part of it. */
function spanOf(argument: CallArgument['node'] | undefined, call: ast.Span): ast.Span {
  if (argument?.kind !== NodeKind.Generator || argument.end !== call.end) return argument ?? call;
  return { start: argument.element.start, end: argument.generators.at(-1)?.end ?? argument.end };
}
