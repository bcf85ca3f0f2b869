import type { PythonVersion } from '../syntax/python-version';
import type { Facts } from './facts';
import type { IdKind } from './id-map';
import type { QueryOwner } from './query';

/** The first argument of everything in this layer: one program's interned types and caches. */
export interface TypeDb extends QueryOwner {
  readonly facts: Facts;
  readonly pythonVersion: PythonVersion;
  /** The annotation `float` is shown as `int | float`, and not as `float` beside an exact `float*`. */
  readonly spellsOutFloat: boolean;
  /** Code that the typing specification forbids is an error even where ty 1.5 accepts it. */
  readonly isStricterThanTy: boolean;
  /** An id that no other type, signature or declaration of this program has. A type's by default. */
  freshId(kind?: IdKind): number;
}
