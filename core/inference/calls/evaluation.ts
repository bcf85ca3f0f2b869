/** What evaluating a call finds out. It names arguments by position, so it can be cached across call sites. */
import type { Parameter, Signature, Substitution, Type } from '../../types/model';

/** The position of a receiver, and of a fault that concerns the whole call. */
export const NO_ARGUMENT = -1;

/** One signature to try. */
export interface Overload {
  readonly signature: Signature;
  /** Passed as the first argument. Null also when the signature has lost its first parameter already. */
  readonly receiver: Type | null;
  /** The same with `Self` left to be solved, for arguments that are wider than the receiver. */
  readonly relaxed?: Overload;
}

/** An argument, or one of the values that it unpacks, and the parameter that takes it. */
export interface Match {
  readonly argument: number;
  readonly parameter: Parameter;
  /** Null when the value is the whole argument. */
  readonly part: Type | null;
  /** The key, for a value that `**` unpacks. */
  readonly key: string | null;
  /** It stands for any number of values. */
  readonly repeats: boolean;
}

export type ArgumentFault =
  | { readonly kind: 'missing'; readonly parameters: readonly Parameter[] }
  | {
      readonly kind: 'too-many';
      readonly argument: number;
      readonly accepted: number;
      readonly given: number;
    }
  | {
      readonly kind: 'unknown-keyword' | 'repeated' | 'positional-only';
      readonly argument: number;
      readonly name: string;
    }
  | {
      readonly kind: 'mismatch';
      readonly argument: number;
      readonly parameter: Parameter;
      readonly expected: Type;
      readonly actual: Type;
    };

/** `subject` is what a message names: the function, the class or the callable value. */
export type Fault =
  | {
      readonly kind: 'argument';
      readonly subject: Type;
      readonly signature: Signature;
      readonly fault: ArgumentFault;
    }
  | { readonly kind: 'no-overload'; readonly subject: Type; readonly tried: readonly Signature[] }
  | { readonly kind: 'not-callable' | 'possibly-not-callable' | 'top-callable'; readonly subject: Type }
  | { readonly kind: 'possibly-missing'; readonly subject: Type; readonly method: string };

/** A match after inference. */
export interface Passed {
  readonly match: Match;
  readonly actual: Type;
  /** The parameter's type with the solution applied. */
  readonly expected: Type;
}

/** The arguments of a call, checked against one signature. */
export interface Binding {
  readonly signature: Signature;
  readonly returnType: Type;
  readonly faults: readonly ArgumentFault[];
  readonly passed: readonly Passed[];
  /** By argument, the type that it was inferred against. */
  readonly contexts: readonly (Type | null | undefined)[];
  /** The type variables that the call determined. */
  readonly solution: Substitution;
}

export interface Evaluation {
  readonly returnType: Type;
  readonly faults: readonly Fault[];
  /** The signatures that took the arguments: several for a union or a constructor, none if nothing fits. */
  readonly bindings: readonly Binding[];
}

export const NO_SOLUTION: Substitution = new Map();

export function succeeded(returnType: Type): Evaluation {
  return { returnType, faults: [], bindings: [] };
}

export function withReturnType(evaluation: Evaluation, returnType: Type): Evaluation {
  return { returnType, faults: evaluation.faults, bindings: evaluation.bindings };
}

/** The type that every binding expects of an argument; null when they disagree. */
export function contextOf({ bindings }: Evaluation, argument: number): Type | null {
  let agreed: Type | null = null;
  for (const { contexts } of bindings) {
    const context = contexts[argument];
    if (!context) continue;
    if (agreed && agreed !== context) return null;
    agreed = context;
  }
  return agreed;
}
