/** The values that `struct.unpack` gives for a format string. */
import { UNKNOWN } from '../../types/constants';
import { knownInstance } from '../../types/known';
import type { Type } from '../../types/model';
import { tupleType } from '../../types/tuples';
import type { Program } from '../program';

const MAX_REPETITION = 32;

const CLASSES: readonly (readonly [codes: string, name: string])[] = [
  ['csp', 'builtins.bytes'],
  ['bBhHiIlLqQnNP', 'builtins.int'],
  ['?', 'builtins.bool'],
  ['efd', 'builtins.float'],
  ['FD', 'builtins.complex'],
];

export function unpackedValues(db: Program, format: string): Type {
  const unknown = tupleType(db, [], UNKNOWN);
  const elements: Type[] = [];
  for (const [, digits, code] of format.replace(/^[@=<>!]/, '').matchAll(/(\d*)(\S)/g)) {
    if (code === 'x') continue;
    const name = CLASSES.find(([codes]) => codes.includes(code))?.[1];
    // Before `s` and `p`, the number is a length.
    const times = digits === '' || code === 's' || code === 'p' ? 1 : Number(digits);
    if (!name || times > MAX_REPETITION) return unknown;
    elements.push(...Array<Type>(times).fill(knownInstance(db, name)));
  }
  return tupleType(db, elements);
}
