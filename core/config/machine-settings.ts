/** Paths that hold on this machine alone. They are kept in the user's settings folder, never in a project. */
import { type Machine, readText } from '../files/file-system';
import { configHome } from '../files/paths';
import { entriesAt, isTable, type Table, textAt, textsAt, valueAt } from './toml';

const VERSION = 1;

/** Every path is absolute. */
export interface MachineSettings {
  readonly python: string | null;
  readonly extraPaths: readonly string[];
  /** The environment given to each PEP 723 script, by the script's path. */
  readonly scripts: Readonly<Record<string, string>>;
}

export function machineSettingsFile(machine: Machine): string {
  return machine.fs.paths.join(configHome(machine), 'tyscope', 'projects.json');
}

/** Null when the file is there but is damaged, or is of another version. */
function readProjects(machine: Machine): Table | null {
  const text = readText(machine.fs, machineSettingsFile(machine));
  if (text === null) return {};
  try {
    const document: unknown = JSON.parse(text);
    const projects = valueAt(document, 'projects');
    return valueAt(document, 'version') === VERSION && isTable(projects) ? projects : null;
  } catch {
    return null;
  }
}

export function readMachineSettings(machine: Machine, root: string): MachineSettings {
  const own = valueAt(readProjects(machine), root);
  const scripts = entriesAt(own, 'scripts').map(([script, python]) => [script, String(python)]);
  return {
    python: textAt(own, 'python'),
    extraPaths: textsAt(own, 'extraPaths'),
    scripts: Object.fromEntries(scripts),
  };
}

/** A file that cannot be understood is set aside under another name, never overwritten. */
export function writeMachineSettings(machine: Machine, root: string, settings: MachineSettings): void {
  const { fs } = machine;
  const file = machineSettingsFile(machine);
  const known = readProjects(machine);
  if (known === null) fs.write(`${file}.${Date.now()}.unreadable`, fs.read(file));
  const projects = { ...known, [root]: settings };
  fs.write(file, `${JSON.stringify({ version: VERSION, projects }, null, 2)}\n`);
}
