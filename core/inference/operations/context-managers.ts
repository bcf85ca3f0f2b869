import type { Program } from '../program';
import type { Type } from '../../types/model';

/** Whether leaving the context manager may swallow an exception. */
export function swallowsExceptions(db: Program, manager: Type, isAsync: boolean): boolean {
  return false;
}
