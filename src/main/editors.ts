import { spawn, type SpawnOptions } from 'node:child_process';
import { type Machine, namesIn } from '../../core/files/file-system';
import { thisMachine } from '../../core/files/node-file-system';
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
  /** Below a folder of programs. The first name may be followed by an edition or a version. */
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

/** What Windows can start. The last two are batch files. */
const WINDOWS_EXTENSIONS = ['.exe', '.com', '.cmd', '.bat'];

/** Relative entries of the PATH are skipped: they could lead into the project. */
function placesOnPath({ fs: { paths }, platform, variables }: Machine, program: string): string[] {
  const lacksExtension =
    platform === 'win32' && !WINDOWS_EXTENSIONS.includes(paths.extname(program).toLowerCase());
  const files = lacksExtension ? WINDOWS_EXTENSIONS.map((extension) => program + extension) : [program];
  if (paths.isAbsolute(program)) return files;
  const folders = (variables.PATH ?? '').split(paths.delimiter).filter((folder) => paths.isAbsolute(folder));
  return folders.flatMap((folder) => files.map((file) => paths.join(folder, file)));
}

/** Each `PyCharm*` folder is one edition and version, such as `PyCharm Community Edition 2024.3`. The latest come first. */
function windowsPlaces({ fs, variables }: Machine, { windows }: KnownEditor): string[] {
  const { LOCALAPPDATA: local, PROGRAMFILES: shared } = variables;
  const holders = [local && fs.paths.join(local, 'Programs'), shared].flatMap((folder) =>
    folder ? [folder, fs.paths.join(folder, 'JetBrains')] : [],
  );
  const [name, ...below] = windows.split('/');
  const isItsFolder = (folder: string): boolean =>
    `${folder} `.toLowerCase().startsWith(`${name} `.toLowerCase());
  const versionOf = (folder: string): string => /\d[\d.]*$/.exec(folder)?.[0] ?? '';
  return holders.flatMap((holder) =>
    namesIn(fs, holder, 'directory')
      .filter(isItsFolder)
      .sort((a, b) => versionOf(b).localeCompare(versionOf(a), 'en', { numeric: true }))
      .map((folder) => fs.paths.join(holder, folder, ...below)),
  );
}

function usualPlaces(machine: Machine, editor: KnownEditor): string[] {
  const { fs, platform, home } = machine;
  const onMac = ['/', home].map((folder) => fs.paths.join(folder, 'Applications', editor.mac));
  return [
    ...editor.programs.flatMap((program) => placesOnPath(machine, program)),
    ...(platform === 'darwin' ? onMac : platform === 'win32' ? windowsPlaces(machine, editor) : []),
  ];
}

interface Launch {
  readonly program: string;
  readonly args: readonly string[];
  readonly options: SpawnOptions;
}

/**
 * Only cmd.exe can run a batch file, and it would act on the `&` or `%` in a file's name. So the words
 * travel in variables, whose values it inserts between quotes and does not expand again.
 */
function throughCmd({ fs, variables }: Machine, words: readonly string[]): Launch {
  const unsafe = words.find((word) => /["\r\n]/.test(word));
  if (unsafe !== undefined) throw new Error(`A batch file cannot be given the word \`${unsafe}\`.`);
  const named = words.filter(Boolean).map((word, index) => [`TYSCOPE_WORD_${index}`, word] as const);
  const line = named.map(([name]) => `"%${name}%"`).join(' ');
  return {
    program: fs.paths.join(variables.SYSTEMROOT ?? 'C:\\Windows', 'System32', 'cmd.exe'),
    args: ['/d', '/v:off', '/s', '/c', `"${line}"`],
    options: {
      env: { ...variables, ...Object.fromEntries(named) },
      windowsVerbatimArguments: true,
      // A detached one would open a console window.
      windowsHide: true,
    },
  };
}

/** Finds the editor's program, and says how to start it. */
export function editorLaunch(machine: Machine, editor: Editor, place: Place): Launch {
  const [name, ...args] = editorCommand(editor, place);
  const places =
    editor.kind === 'custom' ? placesOnPath(machine, name) : usualPlaces(machine, KNOWN_EDITORS[editor.kind]);
  const program = places.find((path) => machine.fs.kindOf(path) === 'file');
  if (program === undefined) {
    throw new Error(
      `The editor’s command \`${name}\` was not found. Put it on your PATH, or choose another in Settings.`,
    );
  }
  const isBatchFile = machine.platform === 'win32' && /\.(cmd|bat)$/i.test(program);
  return isBatchFile
    ? throughCmd(machine, [program, ...args])
    : { program, args, options: { detached: true } };
}

export async function openInEditor(editor: Editor, place: Place): Promise<void> {
  const machine = thisMachine();
  const { program, args, options } = editorLaunch(machine, editor, place);
  const child = spawn(program, args, { ...options, cwd: machine.home, stdio: 'ignore' });
  child.unref();
  await new Promise((resolve, reject) => child.once('spawn', resolve).once('error', reject));
}
