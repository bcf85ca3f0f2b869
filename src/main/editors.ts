import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, isAbsolute, join } from 'node:path';
import type { Editor } from '../contract/shell';

export interface Place {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

interface KnownEditor {
  /** Names to look for on the PATH. */
  readonly programs: readonly string[];
  /** Below /Applications: an app started from the Dock does not have the shell's PATH. */
  readonly mac: string;
  /** Below a folder of programs: the launchers on the PATH are batch files, which need a shell. */
  readonly windows: string;
  readonly args: readonly string[];
}

const PLACE = '{file}:{line}:{column}';

const KNOWN_EDITORS: Record<Exclude<Editor['kind'], 'custom'>, KnownEditor> = {
  vscode: {
    programs: ['code', 'codium'],
    mac: 'Visual Studio Code.app/Contents/Resources/app/bin/code',
    windows: 'Microsoft VS Code/Code.exe',
    args: ['--goto', PLACE],
  },
  cursor: {
    programs: ['cursor'],
    mac: 'Cursor.app/Contents/Resources/app/bin/cursor',
    windows: 'cursor/Cursor.exe',
    args: ['--goto', PLACE],
  },
  pycharm: {
    programs: ['pycharm', 'pycharm64', 'pycharm.sh', 'pycharm-community', 'pycharm-professional'],
    mac: 'PyCharm.app/Contents/MacOS/pycharm',
    windows: 'PyCharm/bin/pycharm64.exe',
    args: ['--line', '{line}', '--column', '{column}', '{file}'],
  },
  zed: {
    programs: ['zed', 'zeditor'],
    mac: 'Zed.app/Contents/MacOS/cli',
    windows: 'Zed/Zed.exe',
    args: [PLACE],
  },
  sublime: {
    programs: ['subl'],
    mac: 'Sublime Text.app/Contents/SharedSupport/bin/subl',
    windows: 'Sublime Text/subl.exe',
    args: [PLACE],
  },
};

/** Splits at spaces outside quotes. A backslash is ordinary, as Windows paths need. */
function splitWords(command: string): string[] {
  const words = command.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, '$1$2'));
}

/** The program's name, then its arguments. A file's name is never split or read as a template. */
export function editorCommand(editor: Editor, { path, line, column }: Place): string[] {
  const template =
    editor.kind === 'custom'
      ? splitWords(editor.command)
      : [KNOWN_EDITORS[editor.kind].programs[0], ...KNOWN_EDITORS[editor.kind].args];
  if (template.length === 0) throw new Error('The editor command is empty. Enter one in Settings.');

  const [program, ...args] = template;
  if (!args.some((word) => word.includes('{file}'))) args.push('{file}');
  const values: Record<string, string> = { '{file}': path, '{line}': `${line}`, '{column}': `${column}` };
  return [program, ...args.map((word) => word.replace(/\{(?:file|line|column)\}/g, (name) => values[name]))];
}

/** Relative entries of the PATH are skipped: they could lead into the project. */
function placesOnPath(program: string): string[] {
  if (isAbsolute(program)) return [program];
  const file = process.platform === 'win32' && !/\.exe$/i.test(program) ? `${program}.exe` : program;
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  return folders.map((folder) => join(folder, file));
}

function usualPlaces({ programs, mac, windows }: KnownEditor): string[] {
  const { LOCALAPPDATA, ProgramFiles } = process.env;
  return [
    ...programs.flatMap(placesOnPath),
    ...(process.platform === 'darwin'
      ? [join('/Applications', mac), join(homedir(), 'Applications', mac)]
      : []),
    ...(LOCALAPPDATA ? [join(LOCALAPPDATA, 'Programs', windows)] : []),
    ...(ProgramFiles ? [join(ProgramFiles, windows)] : []),
  ];
}

/** Starts the editor directly, with no shell. */
export async function openInEditor(editor: Editor, place: Place): Promise<void> {
  const [name, ...args] = editorCommand(editor, place);
  const places = editor.kind === 'custom' ? placesOnPath(name) : usualPlaces(KNOWN_EDITORS[editor.kind]);
  const program = places.find((path) => existsSync(path));
  if (program === undefined) {
    throw new Error(
      `The editor’s command \`${name}\` was not found. Put it on your PATH, or choose another in Settings.`,
    );
  }
  const child = spawn(program, args, { cwd: homedir(), detached: true, stdio: 'ignore' });
  child.unref();
  await new Promise((resolve, reject) => child.once('spawn', resolve).once('error', reject));
}
