/** `.ignore`, and inside a git repository `.gitignore`, `.git/info/exclude` and the global ignore file. */
import ignore, { type Ignore } from 'ignore';
import { type Machine, readText } from '../files/file-system';
import { childOf, configHome, expandPath, namesBelow } from '../files/paths';

export interface IgnoreVerdict {
  readonly file: string;
  readonly pattern: string;
}

interface IgnoreFile {
  readonly file: string;
  /** The folder that its patterns are relative to. */
  readonly base: string;
  readonly lines: readonly string[];
  readonly ignores: Ignore;
}

/** The files that apply in a folder, the strongest first. */
interface InForce {
  readonly general: readonly IgnoreFile[];
  /** Null outside a repository. */
  readonly git: readonly IgnoreFile[] | null;
}

function matcher(lines: readonly string[]): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(lines);
}

export class IgnoreFiles {
  private readonly byFolder = new Map<string, InForce>();

  constructor(private readonly machine: Machine) {}

  /** What ignores a path whose folder is not ignored, or null when nothing does. */
  verdict(path: string, isFolder: boolean): IgnoreVerdict | null {
    const { paths } = this.machine.fs;
    const { general, git } = this.inForce(paths.dirname(path));
    for (const { file, base, lines, ignores } of [...general, ...(git ?? [])]) {
      const names = namesBelow(paths, base, path) ?? [];
      // The folder is being walked, whatever this file says about it, so only the entry itself is in question.
      const above = names.slice(0, -1).join('/');
      const rules =
        above !== '' && ignores.ignores(`${above}/`) ? matcher([...lines, ...reopened(names)]) : ignores;
      const { ignored, unignored, rule } = rules.test(names.join('/') + (isFolder ? '/' : ''));
      if (ignored) return { file, pattern: rule?.pattern ?? '' };
      if (unignored) return null;
    }
    return null;
  }

  private inForce(folder: string): InForce {
    let found = this.byFolder.get(folder);
    if (found !== undefined) return found;
    const { fs } = this.machine;
    const parent = fs.paths.dirname(folder);
    const above = parent === folder ? { general: [], git: null } : this.inForce(parent);
    const listing = fs.list(folder);
    const own = (name: string): IgnoreFile[] =>
      listing?.has(name) ? this.read(childOf(fs.paths, folder, name), folder) : [];
    const repository = listing?.has('.git') || listing?.has('.jj') ? this.repositoryFiles(folder) : above.git;
    found = {
      general: [...own('.ignore'), ...above.general],
      git: repository && [...own('.gitignore'), ...repository],
    };
    this.byFolder.set(folder, found);
    return found;
  }

  private repositoryFiles(folder: string): IgnoreFile[] {
    const { fs } = this.machine;
    // In a worktree or a submodule, `.git` is a file that names the real folder.
    const pointer = /^gitdir: *(.+)/.exec(readText(fs, fs.paths.join(folder, '.git')) ?? '');
    const own = fs.paths.resolve(folder, pointer?.[1] ?? '.git');
    const common = fs.paths.resolve(own, readText(fs, fs.paths.join(own, 'commondir'))?.trim() ?? '.');
    return [fs.paths.join(common, 'info', 'exclude'), this.globalFile()].flatMap((file) =>
      this.read(file, folder),
    );
  }

  private globalFile(): string {
    const { fs, home } = this.machine;
    const folder = fs.paths.join(configHome({ ...this.machine, platform: 'linux' }), 'git');
    const configs = [fs.paths.join(home, '.gitconfig'), fs.paths.join(folder, 'config')];
    const text = configs.map((file) => readText(fs, file) ?? '').join('\n');
    const named = /^[ \t]*excludesfile[ \t]*=[ \t]*"?([^"\r\n]+)/im.exec(text)?.[1].trim();
    return named ? expandPath(this.machine, home, named) : fs.paths.join(folder, 'ignore');
  }

  private read(file: string, base: string): IgnoreFile[] {
    const lines = readText(this.machine.fs, file)?.split(/\r?\n/);
    return lines ? [{ file, base, lines, ignores: matcher(lines) }] : [];
  }
}

/** Negations for each folder on the way to an entry. */
function reopened(names: readonly string[]): string[] {
  const escaped = names.slice(0, -1).map((name) => name.replace(/[\\*?[\]]/g, '\\$&'));
  return escaped.map((_, depth) => `!/${escaped.slice(0, depth + 1).join('/')}/`);
}
