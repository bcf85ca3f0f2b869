import type { Program } from '../program';
import type { ParameterDefinition } from '../../semantic/model';
import { UNKNOWN } from '../../types/constants';
import type { FunctionInfo, Signature, Type } from '../../types/model';

/** The signature of one `def`. An `async def` returns a coroutine here. */
export function ownSignature(db: Program, info: FunctionInfo): Signature {
  throw new Error('Not built yet');
}

/** The signatures that callers see: those of the overloads if there are any. */
export function callSignatures(db: Program, info: FunctionInfo): readonly Signature[] {
  return [];
}

/** The return annotation as the body sees it; null if there is none. */
export function declaredReturnType(db: Program, info: FunctionInfo): Type | null {
  return null;
}

/** The type of a `def`'s parameter inside the body. */
export function parameterType(db: Program, definition: ParameterDefinition): Type {
  return UNKNOWN;
}
