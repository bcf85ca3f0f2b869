/** Which distributions typeshed has stubs for, and the modules in each. The stubs themselves do not ship. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { builtFile } from './bundled-stubs';

export interface StubbedDistribution {
  /** As it is spelled on PyPI: `PyYAML`. */
  readonly name: string;
  /** The distribution that holds the stubs: `types-PyYAML`. */
  readonly stubs: string;
  /** Dotted names. A namespace such as `google` is not among them. */
  readonly modules: readonly string[];
}

export const THIRD_PARTY_PATH = join('stubs', 'third-party.json');

export function readStubbedDistributions(): StubbedDistribution[] {
  return JSON.parse(readFileSync(builtFile(THIRD_PARTY_PATH), 'utf8'));
}
