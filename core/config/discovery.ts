/** Finds the project that a folder belongs to, and reads its layers of settings. */
import { type Edition, SPECIFICATION } from '../diagnostics/edition';
import { type Machine, messageOf } from '../files/file-system';
import { ancestorsOf, configHome } from '../files/paths';
import type { Span } from '../syntax/ast';
import { Configuration } from './configuration';
import { type Layer, readLayer, readOwnLayer } from './layer';
import { machineSettingsFile, type MachineSettings, readMachineSettings } from './machine-settings';
import { type ConfigSource, type ConfigWarning, type LayerKind, placeAt, SetupError } from './origin';
import { OWN_TABLE } from './schema';
import { readScriptHeader, type ScriptHeader } from './script-header';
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
  /** The root of the project that this one is nested in, whose environment and ty it may share. */
  readonly outermost?: string;
  /** A PEP 723 script, whose header adds to the project's settings or replaces them. */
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
  edition: Edition,
): Layer {
  const prefix = isPyproject ? ['tool', 'ty'] : [];
  return readLayer({ kind, file, text, prefix, base }, valueAt(table, ...prefix), edition);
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
  /** The `pyproject.toml` beside it, where Tyscope's own settings are written. It may be the same file. */
  readonly ownFile: string;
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
  const ownFile = paths.join(configFile === undefined ? paths.dirname(file) : found.root, 'pyproject.toml');
  return { ...found, file, prefix: isPyproject ? ['tool', 'ty'] : [], ownFile };
}

/** A nested project inherits the table of the project around it. */
function ownLayersOf(
  machine: Machine,
  request: ConfigRequest,
  found: SettingsFile,
  edition: Edition,
): Layer[] {
  const { paths } = machine.fs;
  const inFolder = (folder: string): string => paths.join(folder, 'pyproject.toml');
  const files = [
    inFolder(request.outermost ?? paths.dirname(found.ownFile)),
    found.ownFile,
    inFolder(found.root),
  ];
  return [...new Set(files)].flatMap((file) => {
    const toml = file === found.pyproject?.file ? found.pyproject : readTomlIfValid(machine, request, file);
    const table = valueAt(toml?.table, 'tool', OWN_TABLE);
    if (toml === null || table === undefined) return [];
    const source: ConfigSource = {
      kind: 'project',
      file,
      text: toml.text,
      prefix: ['tool'],
      base: paths.dirname(file),
    };
    return [readOwnLayer(source, table, edition)];
  });
}

/** For a file that ty itself would not read, and whose faults must therefore not stop a check. */
function readTomlIfValid(machine: Machine, request: ConfigRequest, file: string): TomlFile | null {
  try {
    return readToml(machine, request, file);
  } catch (error) {
    if (error instanceof SetupError) return null;
    throw error;
  }
}

/** The settings in a script's header, if it has any. In today's edition, a fault in them costs that script alone. */
function readScript(
  script: ScriptHeader & TomlFile,
  base: string,
  edition: Edition,
): { layer: Layer | null; fault: ConfigWarning | null } {
  const failure = (reason: string, span: Span): { layer: null; fault: ConfigWarning } => {
    const source: ConfigSource = { kind: 'project', file: script.file, text: script.text, prefix: [], base };
    const message = `This script is not checked, because its header cannot be used: ${reason}`;
    return {
      layer: null,
      fault: { name: 'invalid-script-metadata', message, origin: { source, key: [], span } },
    };
  };
  if (script.fault && edition.isToday) {
    const { fault, offset } = script.fault;
    return failure(`${fault}.`, { start: offset, end: offset });
  }
  if (valueAt(script.table, 'tool', 'ty') === undefined) return { layer: null, fault: null };
  try {
    return { layer: fileLayer('project', script, base, true, edition), fault: null };
  } catch (error) {
    if (!edition.isToday || !(error instanceof SetupError) || error.place === null) throw error;
    return failure(error.reason, { start: error.place.start, end: error.place.end });
  }
}

/** Throws `SetupError`. */
export function loadConfiguration(
  machine: Machine,
  request: ConfigRequest,
  edition: Edition = SPECIFICATION,
): Configuration {
  const { paths } = machine.fs;
  const found = findSettingsFile(machine, request);
  const { root, pyproject, settings, file, prefix } = found;
  const header = request.script === undefined ? null : readScriptHeader(machine.fs, request.script);
  const script = header && request.script ? { ...header, file: request.script } : null;
  const scripts = script && readScript(script, paths.dirname(script.file), edition);

  const layers: Layer[] = [];
  const user = readToml(machine, request, userConfigFile(machine));
  if (user) layers.push(fileLayer('user', user, root, false, edition));
  const isReplaced = edition.isToday && scripts?.layer && request.configFile === undefined;
  if (settings && !isReplaced) {
    const base = request.configFile === undefined ? paths.dirname(settings.file) : root;
    layers.push(fileLayer('project', settings, base, prefix.length > 0, edition));
  }
  if (scripts?.layer) layers.push(scripts.layer);
  const textless = (kind: LayerKind, file: string | null, base: string): ConfigSource => {
    return { kind, file, text: '', prefix: [], base };
  };
  const local = request.machineSettings ?? readMachineSettings(machine, root);
  const python = (script && local.scripts[script.file]) ?? local.python;
  const environment = { 'extra-paths': local.extraPaths, ...(python !== null && { python }) };
  layers.push(readLayer(textless('machine', machineSettingsFile(machine), root), { environment }, edition));
  for (const table of request.options ?? [])
    layers.push(readLayer(textless('command-line', null, machine.cwd), table, edition));

  const facts = {
    root,
    file,
    pyproject: isReplaced ? null : pyproject,
    script,
    scriptFault: scripts?.fault ?? null,
    machineSettings: local,
    ownLayers: ownLayersOf(machine, request, found, edition),
  };
  return new Configuration(paths, facts, layers, edition);
}
