/** Any callable value as a `Callable` type, for comparing it with one. */
import { callableType } from '../../types/create';
import { ParameterTail, TypeKind, type CallableType, type Signature, type Type } from '../../types/model';
import {
  acceptsReceiver,
  bindReceiver,
  gradualSignature,
  prefixOf,
  signaturesOf,
  signature,
} from '../../types/signatures';
import { substituteSignature, typeVarsIn } from '../../types/substitution';
import { defineMemo } from '../../types/tables';
import { union2 } from '../../types/unions';
import type { Program } from '../program';
import { calleeOf, type Callee, type Signatures } from './callee';
import { isInstanceOf, type Constructor } from './constructors';

/** What calling a value is like: one callable for each member of a union; null if it is not callable. */
export const callablesOf: (db: Program, type: Type) => readonly CallableType[] | null = defineMemo(
  (db: Program, type: Type): readonly CallableType[] | null => {
    if (type.kind === TypeKind.Callable) return [type];
    if (type.kind === TypeKind.Function) return [callableType(db, signaturesOf(db, type), 'function')];
    return callablesFor(db, calleeOf(db, type));
  },
);

/** Binding `def pick[T](self: T, other: T)` only says that `T` includes the receiver. Null for other methods. */
function withOpenReceiver(db: Program, method: Signature, receiver: Type): Signature | null {
  const [first, ...rest] = method.parameters;
  const variable = first?.type;
  if (variable?.kind !== TypeKind.TypeVar || !method.typeParameters.includes(variable)) return null;
  const { bound, constraints } = db.facts.limits(variable.info);
  if (bound || constraints || !rest.some(({ type }) => typeVarsIn(db, type).includes(variable))) return null;
  const widened = new Map([[variable, union2(db, receiver, variable)]]);
  const { parameters, returnType } = substituteSignature(db, bindReceiver(db, method, null), widened);
  return signature(db, { ...method, parameters, returnType });
}

function boundSignatures(db: Program, { overloads }: Signatures): Signature[] {
  const fitting = overloads.filter(
    ({ signature, receiver }) => !receiver || acceptsReceiver(db, signature, receiver),
  );
  return fitting.map(({ signature, receiver }) =>
    receiver
      ? (withOpenReceiver(db, signature, receiver) ?? bindReceiver(db, signature, receiver))
      : signature,
  );
}

function callablesFor(db: Program, callee: Callee): readonly CallableType[] | null {
  switch (callee.kind) {
    case 'signatures': {
      const signatures = boundSignatures(db, callee);
      return signatures.length > 0 ? [callableType(db, signatures)] : null;
    }
    case 'constructor':
      return constructorCallables(db, callee);
    case 'anything':
      return [callableType(db, [gradualSignature(db, callee.returnType)])];
    case 'union': {
      const all = callee.members.map((member) => callablesFor(db, member));
      return all.includes(null) ? null : all.flatMap((each) => each ?? []);
    }
    case 'intersection': {
      const all = callee.members.flatMap((member) => callablesFor(db, member) ?? []);
      const specific = all.filter(({ signatures }) =>
        signatures.every(({ tail }) => tail !== ParameterTail.Top),
      );
      return all.length > 0 ? [specific[0] ?? all[0]] : null;
    }
    default:
      return null;
  }
}

function takesAnything(callables: readonly CallableType[]): boolean {
  return callables.every(({ signatures }) =>
    signatures.every((each) => each.tail === ParameterTail.Gradual && prefixOf(each).length === 0),
  );
}

/** A step that returns no instance is the last. Of the others, one that takes anything adds nothing. */
function constructorCallables(
  db: Program,
  { info, metaclassCall, allocator, initializer }: Constructor,
): readonly CallableType[] | null {
  const [called, allocated, initialized] = [metaclassCall, allocator, initializer].map(
    (step) => step && callablesFor(db, step),
  );
  const isLast = (callables: readonly CallableType[]): boolean =>
    callables.some(({ signatures }) =>
      signatures.some(({ returnType }) => !isInstanceOf(db, returnType, info)),
    );
  if (called && isLast(called)) return called;
  if (!allocated || !initialized || isLast(allocated)) return allocated ?? initialized;
  if (takesAnything(allocated)) return initialized;
  return takesAnything(initialized) ? allocated : [...allocated, ...initialized];
}
