import type { Program } from '../program';
import type { ClassType, TypedDictSchema } from '../../types/model';

export function typedDictSchema(db: Program, cls: ClassType): TypedDictSchema {
  return { fields: new Map(), extraItems: null };
}
