import type { Requirement } from './requirement';

/** A set of dependencies that is installed only on request. An `environment` is Hatch's, tox's or pixi's. */
export interface Part {
  readonly kind: 'extra' | 'group' | 'environment';
  readonly name: string;
}

/** What reads the declaration. `package` is any tool that installs a project from its own metadata. */
export type Installer = 'package' | 'requirements' | 'pipenv' | 'hatch' | 'tox' | 'pixi' | 'conda' | 'pylock';

/** A requirement, and where a project declares it. Paths are absolute. */
export interface Dependency extends Requirement {
  readonly file: string;
  /** The project that it belongs to. */
  readonly folder: string;
  readonly installer: Installer;
  readonly part: Part | null;
  /** For one that the project does not name itself: the dependency that brings it in. */
  readonly through: string | null;
}

export function declaredIn(
  { file, folder, installer }: Pick<Dependency, 'file' | 'folder' | 'installer'>,
  requirements: readonly Requirement[],
  part: Part | null = null,
): Dependency[] {
  return requirements.map((requirement) => ({
    ...requirement,
    file,
    folder,
    installer,
    part,
    through: null,
  }));
}

export function isSamePart(a: Part | null, b: Part | null): boolean {
  return a?.kind === b?.kind && a?.name === b?.name;
}
