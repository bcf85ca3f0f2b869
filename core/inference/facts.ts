import type { Program } from './program';
import type { Facts } from '../types/facts';

export function factsOf(db: Program): Facts {
  throw new Error('Not built yet');
}
