import type { Libraries } from '../inference/libraries';
import type { Program } from '../inference/program';
import type { Definition } from '../semantic/model';
import type { ClassInfo } from '../types/model';

/** What is known of one library. It is asked only about its own packages, and about classes that derive from theirs. */
export interface Library extends Partial<Libraries> {
  /** Top-level packages, as they are imported. Without any, it is asked only about missing attributes. */
  readonly packages: readonly string[];
  /** ty has no such knowledge, so `[tool.tyscope] libraries = false` turns it off. */
  readonly goesBeyondTy: boolean;
  /** The modules that have a file in `typeshed/stubs/_overlays`. */
  readonly overlays?: readonly string[];
  /** For Go to definition: what causes a member that no class body has, such as the field behind `author_id`. */
  causeOfMember?(db: Program, info: ClassInfo, name: string): Definition | null;
}
