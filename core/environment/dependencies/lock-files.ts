/** Lock files, as a graph: which distribution brings in which. */
import { entriesAt, parseTomlLeniently, textAt, textsAt, valueAt } from '../../config/toml';
import { type FileSystem, readText } from '../../files/file-system';
import { normalizeName } from '../distributions';
import type { Installer } from './dependency';
import { parseRequirements, type Requirement, requirementOf } from './requirement';
import { keyedRequirements, type Listed } from './tool-tables';

export interface LockedPackage {
  readonly name: string;
  /** What it needs, always or for one of its parts. */
  readonly needs: readonly Listed[];
  /** Set by the formats that say directly under what condition, and in which group, it is installed. */
  readonly marker?: string | null;
  readonly group?: string;
}

export interface LockFile {
  readonly file: string;
  readonly installer: Installer;
  /** A name appears once for each of its locked versions. */
  readonly packages: readonly LockedPackage[];
  /** PDM locks only the groups that it was asked for, and names them. Empty for the other formats. */
  readonly groups: readonly string[];
}

export function itemsAt(value: unknown, ...keys: string[]): unknown[] {
  const found = valueAt(value, ...keys);
  return Array.isArray(found) ? found : [];
}

function uvNeeds(entry: unknown): Listed[] {
  const read = (list: unknown): Requirement[] =>
    itemsAt(list).map((edge) =>
      requirementOf(textAt(edge, 'name') ?? '', {
        extras: textsAt(edge, 'extra'),
        marker: textAt(edge, 'marker'),
      }),
    );
  const parts = (kind: 'extra' | 'group', key: string): Listed[] =>
    entriesAt(entry, key).map(([name, list]) => [read(list), { kind, name }]);
  return [
    [read(valueAt(entry, 'dependencies')), null],
    ...parts('extra', 'optional-dependencies'),
    ...parts('group', 'dev-dependencies'),
  ];
}

function poetryNeeds(entry: unknown): Listed[] {
  const always = entriesAt(entry, 'dependencies').filter(([, details]) => !valueAt(details, 'optional'));
  return [
    [keyedRequirements(always), null],
    ...entriesAt(entry, 'extras').map(([name, list]): Listed => {
      return [parseRequirements(textsAt(list)), { kind: 'extra', name }];
    }),
  ];
}

/** PDM has an entry of its own for a package with extras. */
function pdmNeeds(entry: unknown): Listed[] {
  const requirements = parseRequirements(textsAt(entry, 'dependencies'));
  const extras = textsAt(entry, 'extras');
  if (extras.length === 0) return [[requirements, null]];
  return extras.map((name) => [requirements, { kind: 'extra', name }]);
}

function tomlPackages(text: string, key: string, needsOf: (entry: unknown) => Listed[]): LockedPackage[] {
  return itemsAt(parseTomlLeniently(text), key).map((entry) => ({
    name: normalizeName(textAt(entry, 'name') ?? ''),
    needs: needsOf(entry),
    marker: textAt(entry, 'marker'),
  }));
}

function pipenvPackages(text: string): LockedPackage[] {
  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch {
    return [];
  }
  return entriesAt(document)
    .filter(([section]) => section !== '_meta')
    .flatMap(([section, packages]) =>
      entriesAt(packages).map(([name, details]) => ({
        name: normalizeName(name),
        needs: [],
        marker: textAt(details, 'markers'),
        group: section === 'default' ? undefined : section.replace(/^develop$/, 'dev-packages'),
      })),
    );
}

const FORMATS: readonly [name: string, installer: Installer, read: (text: string) => LockedPackage[]][] = [
  ['uv.lock', 'package', (text) => tomlPackages(text, 'package', uvNeeds)],
  ['poetry.lock', 'package', (text) => tomlPackages(text, 'package', poetryNeeds)],
  ['pdm.lock', 'package', (text) => tomlPackages(text, 'package', pdmNeeds)],
  ['Pipfile.lock', 'pipenv', pipenvPackages],
  ['pylock.toml', 'pylock', (text) => tomlPackages(text, 'packages', () => [])],
];

/** The first that a folder has. */
export function readLockFile(fs: FileSystem, folder: string): LockFile | null {
  for (const [name, installer, read] of FORMATS) {
    const file = fs.paths.join(folder, name);
    const text = readText(fs, file);
    if (text === null) continue;
    const groups = name === 'pdm.lock' ? textsAt(parseTomlLeniently(text), 'metadata', 'groups') : [];
    return { file, installer, packages: read(text), groups };
  }
  return null;
}
