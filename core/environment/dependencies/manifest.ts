/** What one project's own files say that it needs. */
import { parsePythonIni } from '../../config/python-ini';
import { entriesAt, parseTomlLeniently, type Table, textAt, textsAt, valueAt } from '../../config/toml';
import { type FileSystem, readText } from '../../files/file-system';
import { normalizeName } from '../distributions';
import { declaredIn, type Dependency, type Installer, type Part } from './dependency';
import { findRequirementFiles, readRequirementFiles } from './requirement-files';
import { setupCfgTables, setupPyTables } from './setuptools';
import {
  condaRequirements,
  hatchEnvironments,
  type Listed,
  packageTables,
  pipfileTables,
  pixiTables,
} from './tool-tables';
import { toxIniEnvironments, toxTomlEnvironments } from './tox';

export interface Manifest {
  readonly folder: string;
  /** Normalized. */
  readonly name: string | null;
  /** The path of its `pyproject.toml`. */
  readonly file: string;
  /** Empty when there is no such file. */
  readonly pyproject: Table;
  /** Direct ones, whatever their markers: the package's own, then each tool's, then the requirement files'. */
  readonly dependencies: readonly Dependency[];
}

export function readPyproject(fs: FileSystem, folder: string): Table {
  return parseTomlLeniently(readText(fs, fs.paths.join(folder, 'pyproject.toml')));
}

/** `dependencies = { file = "requirements.txt" }` makes a file's requirements the package's own. */
function dynamicTables(fs: FileSystem, folder: string, pyproject: Table): Listed[] {
  const dynamic = valueAt(pyproject, 'tool', 'setuptools', 'dynamic');
  const read = (holder: unknown, part: Part | null): Listed => {
    const names = [...textsAt(holder, 'file'), textAt(holder, 'file') ?? []].flat();
    const files = names.map((name) => fs.paths.resolve(folder, name));
    return [readRequirementFiles(fs, folder, files), part];
  };
  return [
    read(valueAt(dynamic, 'dependencies'), null),
    ...entriesAt(dynamic, 'optional-dependencies').map(([name, extra]) =>
      read(extra, { kind: 'extra', name }),
    ),
  ];
}

export function readManifest(fs: FileSystem, folder: string): Manifest {
  const text = (name: string): string => readText(fs, fs.paths.join(folder, name)) ?? '';
  const from = (name: string, installer: Installer, read: (text: string) => Listed[]): Dependency[] => {
    const place = { file: fs.paths.join(folder, name), folder, installer };
    const tables = fs.list(folder)?.has(name) ? read(text(name)) : [];
    return tables.flatMap(([requirements, part]) => declaredIn(place, requirements, part));
  };
  const pyproject = readPyproject(fs, folder);
  const setupCfg = parsePythonIni(text('setup.cfg'));
  const name =
    textAt(pyproject, 'project', 'name') ??
    textAt(pyproject, 'tool', 'poetry', 'name') ??
    setupCfg.get('metadata')?.get('name');
  const dependencies = [
    ...from('pyproject.toml', 'package', () => packageTables(pyproject)),
    ...from('pyproject.toml', 'package', () => dynamicTables(fs, folder, pyproject)),
    ...from('setup.cfg', 'package', () => setupCfgTables(setupCfg)),
    ...from('setup.py', 'package', setupPyTables),
    ...from('Pipfile', 'pipenv', (toml) => pipfileTables(parseTomlLeniently(toml))),
    ...from('pixi.toml', 'pixi', (toml) => pixiTables(parseTomlLeniently(toml))),
    ...from('pyproject.toml', 'pixi', () => pixiTables(valueAt(pyproject, 'tool', 'pixi'))),
    ...readRequirementFiles(fs, folder, findRequirementFiles(fs, folder)),
    ...['environment.yml', 'environment.yaml'].flatMap((file) =>
      from(file, 'conda', (yaml) => [[condaRequirements(yaml), null]]),
    ),
    ...from('pyproject.toml', 'hatch', () => hatchEnvironments(valueAt(pyproject, 'tool', 'hatch'))),
    ...from('hatch.toml', 'hatch', (toml) => hatchEnvironments(parseTomlLeniently(toml))),
    ...from('tox.ini', 'tox', (ini) => toxIniEnvironments(parsePythonIni(ini))),
    ...from('tox.toml', 'tox', (toml) => toxTomlEnvironments(parseTomlLeniently(toml))),
    ...from('pyproject.toml', 'tox', () => toxTomlEnvironments(valueAt(pyproject, 'tool', 'tox'))),
  ];
  const file = fs.paths.join(folder, 'pyproject.toml');
  return { folder, file, name: name ? normalizeName(name) : null, pyproject, dependencies };
}
