/** Finds the project that a folder belongs to, and reads its layers of settings. */
import { Edition, SPECIFICATION_TY } from '../diagnostics/edition';
import { type Machine, messageOf } from '../files/file-system';
import { ancestorsOf, configHome } from '../files/paths';
import { Configuration } from './configuration';
import { type Layer, readLayer } from './layer';
import { machineSettingsFile, type MachineSettings, readMachineSettings } from './machine-settings';
import { type ConfigSource, type LayerKind, placeAt, SetupError } from './origin';
import { readScriptHeader } from './script-header';
import { parseToml, type Table, valueAt } from './toml';

export interface ConfigRequest {
  /** Where the search for the project starts. */
  readonly folder: string;
  /** A `ty.toml` that replaces the project's settings. */
  readonly configFile?: string;
  /** Tables in the shape of a `ty.toml`, from the command line. Later ones win. */
  readonly options?: readonly Table[];
  /** Unsaved texts of configuration files, by path, which stand in for what is on disk. */
  readonly drafts?: Readonly<Record<string, string>>;
  /** The release of ty to follow, from the command line. */
  readonly tyVersion?: string;
  /** Unsaved machine settings. */
  readonly machineSettings?: MachineSettings;
  /** `folder` is the project's root, even when its settings come from a folder above. */
  readonly isMember?: boolean;
  /** A PEP 723 script, whose header adds to the project's settings. */
  readonly script?: string;
}

export interface TomlFile {
  readonly file: string;
  readonly text: string;
  readonly table: Table;
}

function decode(machine: Machine, file: string): string {
  let bytes: Uint8Array;
  try {
    bytes = machine.fs.read(file);
  } catch (error) {
    throw new SetupError(`${file} cannot be read: ${messageOf(error)}.`);
  }
  if (bytes[0] >= 0xfe || bytes.subarray(0, 2).includes(0))
    throw new SetupError(`${file} is saved as UTF-16. TOML must be UTF-8.`);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder().decode(bytes);
    const start = text.indexOf('\uFFFD');
    const place = placeAt(file, text, { start, end: start + 1 });
    throw new SetupError(
      'This character is not valid UTF-8, as TOML must be. Save the file as UTF-8.',
      place,
    );
  }
}

function readToml(machine: Machine, { drafts }: ConfigRequest, file: string): TomlFile | null {
  const draft = drafts?.[file]?.replace(/^\uFEFF/, '');
  if (draft === undefined && machine.fs.kindOf(file) !== 'file') return null;
  const text = draft ?? decode(machine, file);
  const result = parseToml(text);
  if ('table' in result) return { file, text, table: result.table };
  const place = placeAt(file, text, { start: result.offset, end: result.offset });
  const fault = /\r(?!\n)/.test(text) ? 'lines must end in LF or CRLF, not in CR alone' : result.fault;
  throw new SetupError(`This is not valid TOML: ${fault}.`, place);
}

interface Found {
  readonly root: string;
  readonly pyproject: TomlFile | null;
  readonly settings: TomlFile | null;
}

/** The nearest folder with ty's settings wins; failing that, the nearest with a `pyproject.toml`. */
function findProject(machine: Machine, request: ConfigRequest): Found {
  const { paths } = machine.fs;
  let nearest: Found | null = null;
  for (const root of ancestorsOf(paths, request.folder)) {
    const pyproject = readToml(machine, request, paths.join(root, 'pyproject.toml'));
    const hasTable = valueAt(pyproject?.table, 'tool', 'ty') !== undefined;
    const settings = readToml(machine, request, paths.join(root, 'ty.toml')) ?? (hasTable ? pyproject : null);
    if (settings)
      return request.isMember && nearest ? { ...nearest, settings } : { root, pyproject, settings };
    if (pyproject) nearest ??= { root, pyproject, settings };
  }
  return nearest ?? { root: request.folder, pyproject: null, settings: null };
}

function fileLayer(
  kind: LayerKind,
  { file, text, table }: TomlFile,
  base: string,
  isPyproject: boolean,
): Layer {
  const prefix = isPyproject ? ['tool', 'ty'] : [];
  return readLayer({ kind, file, text, prefix, base }, valueAt(table, ...prefix));
}

function namedConfigFile(machine: Machine, request: ConfigRequest, file: string): Found {
  const settings = readToml(machine, request, file);
  if (settings === null) throw new SetupError(`The configuration file ${file} does not exist.`);
  if (valueAt(settings.table, 'tool') !== undefined)
    throw new SetupError(`${file} must have the layout of a ty.toml, with no \`tool\` table.`);
  return { root: request.folder, pyproject: null, settings };
}

export function userConfigFile(machine: Machine): string {
  return machine.fs.paths.join(configHome(machine), 'ty', 'ty.toml');
}

/** The file whose settings are in force, or the `pyproject.toml` that would hold them. */
export interface SettingsFile extends Found {
  readonly file: string;
  /** The keys that lead to ty's settings in it. */
  readonly prefix: readonly string[];
}

/** Throws `SetupError`, but not for a wrong value. */
export function findSettingsFile(machine: Machine, request: ConfigRequest): SettingsFile {
  const { paths } = machine.fs;
  if (machine.fs.kindOf(request.folder) !== 'directory') {
    const fault = machine.fs.kindOf(request.folder) === null ? 'does not exist' : 'is not a folder';
    throw new SetupError(`${request.folder} ${fault}.`);
  }
  const { configFile } = request;
  const found =
    configFile === undefined ? findProject(machine, request) : namedConfigFile(machine, request, configFile);
  const file = found.settings?.file ?? paths.join(found.root, 'pyproject.toml');
  const isPyproject = configFile === undefined && paths.basename(file) === 'pyproject.toml';
  return { ...found, file, prefix: isPyproject ? ['tool', 'ty'] : [] };
}

/** Throws `SetupError`. */
export function loadConfiguration(machine: Machine, request: ConfigRequest): Configuration {
  const { paths } = machine.fs;
  const { configFile } = request;
  const { root, pyproject, settings, file, prefix } = findSettingsFile(machine, request);

  const layers: Layer[] = [];
  const user = readToml(machine, request, userConfigFile(machine));
  if (user) layers.push(fileLayer('user', user, root, false));
  if (settings) {
    const base = configFile === undefined ? paths.dirname(settings.file) : root;
    layers.push(fileLayer('project', settings, base, prefix.length > 0));
  }
  const header = request.script === undefined ? null : readScriptHeader(machine.fs, request.script);
  const script = header && request.script ? { ...header, file: request.script } : null;
  if (script && valueAt(script.table, 'tool', 'ty') !== undefined)
    layers.push(fileLayer('project', script, paths.dirname(script.file), true));
  const textless = (kind: LayerKind, file: string | null, base: string): ConfigSource => {
    return { kind, file, text: '', prefix: [], base };
  };
  const local = request.machineSettings ?? readMachineSettings(machine, root);
  const python = (script && local.scripts[script.file]) ?? local.python;
  const environment = { 'extra-paths': local.extraPaths, ...(python !== null && { python }) };
  layers.push(readLayer(textless('machine', machineSettingsFile(machine), root), { environment }));
  for (const table of request.options ?? [])
    layers.push(readLayer(textless('command-line', null, machine.cwd), table));

  return new Configuration(
    paths,
    { root, file, pyproject, script, machineSettings: local },
    layers,
    new Edition(request.tyVersion ?? machine.variables.TYSCOPE_TY_VERSION ?? SPECIFICATION_TY),
  );
}
