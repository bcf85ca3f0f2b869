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

export interface RetiredStubs extends StubbedDistribution {
  /** The releases that have no types of their own. */
  readonly untypedVersions: string;
}

/** Typeshed drops a library's stubs once it ships types. They stay on PyPI, and its older releases need them. */
export const RETIRED_STUBS: readonly RetiredStubs[] = [
  { name: 'Pillow', stubs: 'types-Pillow', modules: ['PIL._imaging'], untypedVersions: '<10.3' },
  {
    name: 'tree-sitter',
    stubs: 'types-tree-sitter',
    modules: ['tree_sitter.binding'],
    untypedVersions: '<0.20.3',
  },
  { name: 'ujson', stubs: 'types-ujson', modules: ['ujson'], untypedVersions: '<5.11' },
];
