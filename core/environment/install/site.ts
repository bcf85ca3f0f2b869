/** Where an install command is typed, and how its words are written. Commands are only ever shown. */
import type { Machine } from '../../files/file-system';
import { isInside } from '../../files/paths';
import type { Declarations } from '../dependencies';
import type { EnvironmentTool } from '../discovery';
import type { Distribution } from '../distributions';
import type { ChosenEnvironment } from '../selection';

export interface InstallSite {
  readonly machine: Machine;
  /** The folder that the command is typed in. */
  readonly folder: string;
  /** The project that is checked. */
  readonly project: string;
  /** The one to install into. Null when one has to be made. */
  readonly environment: ChosenEnvironment | null;
  /** The tool in whose usual place that environment lies. */
  readonly keeper: EnvironmentTool | null;
  readonly distributions: readonly Distribution[];
  declarationsOf(project: string): Declarations;
}

export interface Install {
  readonly command: string;
  /** The tool installs into an environment of its own, which must then be picked. */
  readonly isElsewhere: boolean;
}

/**
 * A word for a command that people paste into a shell. Nothing in it can start another command.
 * Between double quotes, every shell keeps the backslashes of `D:\tools\run.py`; only a last one would escape the quote.
 * bash leaves a `!` alone only before `=`, which is where a requirement has it.
 */
export function shellWord(text: string): string {
  if (/^[\w./][\w./:=-]*$/.test(text)) return text;
  return `"${text.replace(/[^\p{L}\p{N} ./\\:=()[\]_~+,@<>*!-]|!(?!=)/gu, '_').replace(/\\+$/, '/')}"`;
}

/** From the folder of the command when that is short, and with `/`, which Windows accepts too. */
export function pathWord({ machine, folder }: InstallSite, path: string): string {
  const { paths } = machine.fs;
  const isNear = isInside(paths, paths.resolve(folder, '..', '..'), path);
  const written = isNear ? paths.relative(folder, path) || '.' : path;
  return shellWord(written.replaceAll(paths.sep, '/').replace(/^-/, './-'));
}

/** The words of a command, without those that are left out. */
export function joinWords(...words: readonly (string | false | null | undefined)[]): string {
  return words.filter(Boolean).join(' ');
}

export function runIn(site: InstallSite, folder: string, command: string): string {
  return folder === site.folder ? command : `cd ${pathWord(site, folder)} && ${command}`;
}

export function isInUse({ machine: { fs }, environment }: InstallSite, prefix: string): boolean {
  return environment !== null && fs.realPath(environment.prefix) === fs.realPath(prefix);
}
