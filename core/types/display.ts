import type { TypeDb } from './db';
import type { Signature, Type } from './model';

export function display(db: TypeDb, type: Type): string {
  return 'Unknown';
}

export function displaySignature(db: TypeDb, shown: Signature): string {
  return '(...)';
}
