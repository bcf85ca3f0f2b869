import type { TypeDb } from './db';
import type {
  BoundMethodType,
  CallableType,
  FunctionType,
  Parameter,
  Signature,
  Type,
  TypeVarType,
} from './model';

/** Fills in the usual values of the other fields. */
export function parameter(fields: Partial<Parameter> & Pick<Parameter, 'kind' | 'name' | 'type'>): Parameter {
  throw new Error('Not built yet');
}

export function signature(
  db: TypeDb,
  fields: Pick<Signature, 'parameters' | 'returnType'> &
    Partial<Pick<Signature, 'typeParameters' | 'tail' | 'origin'>>,
): Signature {
  throw new Error('Not built yet');
}

/** `(*prefix, ...) -> returnType`. */
export function gradualSignature(db: TypeDb, returnType: Type, prefix: readonly Parameter[] = []): Signature {
  throw new Error('Not built yet');
}

/** `(*prefix, **P) -> returnType`. */
export function paramSpecSignature(
  db: TypeDb,
  paramSpec: TypeVarType,
  returnType: Type,
  prefix: readonly Parameter[] = [],
): Signature {
  throw new Error('Not built yet');
}

/** The signatures as a caller sees them: those of a bound method lack the receiver. */
export function signaturesOf(
  db: TypeDb,
  type: FunctionType | BoundMethodType | CallableType,
): readonly Signature[] {
  return [];
}

/** Drops the first parameter, and replaces `Self` when the receiver is given. */
export function bindReceiver(db: TypeDb, bound: Signature, receiver: Type | null): Signature {
  return bound;
}
