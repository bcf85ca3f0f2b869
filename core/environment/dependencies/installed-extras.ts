/** What a requirement such as `kombu[redis]` adds, told by the metadata of the installed `kombu`. */
import { type FileSystem, readText } from '../../files/file-system';
import { type Distribution, normalizeName } from '../distributions';
import type { Dependency } from './dependency';
import { keepsOut, type MarkerEnvironment } from './markers';
import { parseRequirements, type Requirement } from './requirement';

function requirementsOf(fs: FileSystem, { folder }: Distribution): Requirement[] {
  // The description follows the first empty line, and may quote anything.
  const [headers] = (readText(fs, fs.paths.join(folder, 'METADATA')) ?? '').split(/\r?\n\r?\n/, 1);
  return parseRequirements([...headers.matchAll(/^Requires-Dist:(.*)$/gm)].map(([, text]) => text.trim()));
}

export function broughtByExtras(
  fs: FileSystem,
  dependency: Dependency,
  installed: Distribution,
  environment: MarkerEnvironment,
): Dependency[] {
  if (dependency.extras.length === 0 || keepsOut(dependency.marker, environment)) return [];
  const isBrought = ({ marker }: Requirement, extras: readonly string[]): boolean =>
    !keepsOut(marker, { ...environment, hasExtra: (name) => extras.includes(normalizeName(name)) });
  return requirementsOf(fs, installed)
    .filter((requirement) => isBrought(requirement, dependency.extras) && !isBrought(requirement, []))
    .map((requirement) => ({
      ...dependency,
      ...requirement,
      marker: null,
      through: dependency.through ?? dependency.name,
    }));
}
