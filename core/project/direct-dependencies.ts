/** What `missing-direct-dependency` asks of a project: who installed a module, and what a file may import. */
import type { DeclaredDependencies } from '../inference/host';
import { readScriptHeader } from '../config/script-header';
import { textsAt, valueAt } from '../config/toml';
import { type Manifest, parseRequirements, readManifest } from '../environment/dependencies';
import { type Distribution, installedDistributions, normalizeName } from '../environment/distributions';
import { readText } from '../files/file-system';
import { ancestorsOf, isInside, namesBelow } from '../files/paths';
import type { ProjectSetup } from './setup';

interface Readings {
  readonly distributions: readonly Distribution[];
  readonly records: Map<Distribution, string>;
  readonly manifests: Map<string, Manifest>;
}

/** A setup stands for one state of the disk, and each of these files is read once for it. */
const readings = new WeakMap<ProjectSetup, Readings>();

function readingsOf(setup: ProjectSetup): Readings {
  let known = readings.get(setup);
  if (!known) {
    const distributions = installedDistributions(setup.machine.fs, setup.environment);
    readings.set(setup, (known = { distributions, records: new Map(), manifests: new Map() }));
  }
  return known;
}

/** The one distribution whose `RECORD` lists the module's code. Null when there is none, or several. */
export function distributionOf(setup: ProjectSetup, module: string): string | null {
  const { fs } = setup.machine;
  const { distributions, records } = readingsOf(setup);
  const stem = module.replaceAll('.', '/');
  const entry = new RegExp(`^${stem}(?:/__init__)?\\.(?:py|(?:[\\w-]+\\.)?(?:so|pyd)),`, 'm');
  const installs = (distribution: Distribution): boolean => {
    const record =
      records.get(distribution) ?? readText(fs, fs.paths.join(distribution.folder, 'RECORD')) ?? '';
    records.set(distribution, record);
    return record.includes(stem) && entry.test(record);
  };
  // Most are named after their package, which spares reading every record.
  const namesake = distributions.find(({ name }) => name === normalizeName(module.split('.')[0]));
  const owners = namesake && installs(namesake) ? [namesake] : distributions.filter(installs);
  return owners.length === 1 ? owners[0].name : null;
}

/** That of the nearest folder, up to the root, that names a package or any dependency. */
function manifestFor(setup: ProjectSetup, path: string): Manifest | null {
  const { fs } = setup.machine;
  const { manifests } = readingsOf(setup);
  for (const folder of ancestorsOf(fs.paths, fs.paths.dirname(path))) {
    if (!isInside(fs.paths, setup.root, folder)) break;
    if (folder !== setup.root && !fs.list(folder)?.has('pyproject.toml')) continue;
    const manifest = manifests.get(folder) ?? readManifest(fs, folder);
    manifests.set(folder, manifest);
    if (manifest.name !== null || manifest.dependencies.length > 0) return manifest;
  }
  return null;
}

/** Whether the file is shipped to users, who do not get the dependency groups. */
function isInPackage(
  { machine }: ProjectSetup,
  { folder, name, pyproject }: Manifest,
  path: string,
): boolean {
  const top = namesBelow(machine.fs.paths, folder, path)?.[0] ?? '';
  const isBuilt = valueAt(pyproject, 'build-system') !== undefined;
  return isBuilt && (top === 'src' || normalizeName(top.replace(/\.py$/, '')) === name);
}

/** ty has this rule only through uv. Without it, `all` does not turn the rule on, but its own name does. */
function reporterFor(
  { configuration, machine }: ProjectSetup,
  path: string,
  isScript: boolean,
): DeclaredDependencies['reporter'] {
  const settings = configuration.settingsFor(path);
  const variable = machine.variables.TY_UV;
  const usesUv = variable
    ? ['1', 'true', ...(isScript ? ['scripts'] : [])].includes(variable)
    : settings.text(isScript ? 'project-manager.script' : 'project-manager.project')?.value === 'uv';
  if (usesUv) return 'ty';
  const entry = settings.entryFor('missing-direct-dependency');
  return entry?.rule === 'all' && entry.level !== 'ignore' ? 'nobody' : 'tyscope';
}

/** Null when nothing says what the file may import. */
export function declaredDependencies(setup: ProjectSetup, path: string): DeclaredDependencies | null {
  const header = setup.request.script === path ? readScriptHeader(setup.machine.fs, path) : null;
  if (header) {
    const usable = parseRequirements(textsAt(header.table, 'dependencies')).map(({ name }) => name);
    return { usable, inGroups: [], reporter: reporterFor(setup, path, true) };
  }
  const manifest = manifestFor(setup, path);
  if (!manifest) return null;
  const isShipped = isInPackage(setup, manifest, path);
  const names = (isUsable: boolean): string[] =>
    manifest.dependencies
      .filter(({ part }) => isUsable === (!isShipped || part === null || part.kind === 'extra'))
      .map(({ name }) => name);
  return {
    usable: manifest.name === null ? names(true) : [manifest.name, ...names(true)],
    inGroups: names(false),
    reporter: reporterFor(setup, path, false),
  };
}
