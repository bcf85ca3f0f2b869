/** Reads a git repository from its files. The `git` program is never started: a repository's settings can make it run commands. */
import type * as Git from 'isomorphic-git';
import { SetupError } from '../../config/origin';
import { type FileSystem, messageOf, readText } from '../../files/file-system';
import { ancestorsOf } from '../../files/paths';

/** A commit's files below one folder. */
export interface Snapshot {
  /** The id of each file's content, by its absolute path. */
  readonly files: ReadonlyMap<string, string>;
  /** Submodules and links, of which the commit says nothing. */
  readonly opaque: readonly string[];
}

const LINK_MODE = '120000';

/** Loaded on first use, so that a check without a revision does not pay for it. */
const loadGit = (): Promise<typeof Git> => import('isomorphic-git');

/** What isomorphic-git asks of a file system, for reading only. */
function readOnlyClient(fs: FileSystem): Git.PromiseFsClient {
  const absent = (path: string): Error =>
    Object.assign(new Error(`${path} does not exist`), { code: 'ENOENT' });
  const refuse = (): Promise<never> => Promise.reject(new Error('The repository is only read.'));
  const stat = async (asked: string): Promise<object> => {
    const kind = fs.kindOf(fs.paths.normalize(asked));
    if (kind === null) throw absent(asked);
    return {
      isFile: () => kind === 'file',
      isDirectory: () => kind === 'directory',
      isSymbolicLink: () => false,
    };
  };
  const readFile = async (asked = '', options?: string | { encoding?: string }): Promise<Buffer | string> => {
    if (fs.kindOf(fs.paths.normalize(asked)) !== 'file') throw absent(asked);
    const bytes = fs.read(fs.paths.normalize(asked));
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    return (typeof options === 'string' ? options : options?.encoding) ? buffer.toString('utf8') : buffer;
  };
  const readdir = async (asked: string): Promise<string[]> => {
    const listing = fs.list(fs.paths.normalize(asked));
    if (listing === null) throw absent(asked);
    return [...listing.keys()];
  };
  return {
    promises: {
      readFile,
      readdir,
      stat,
      lstat: stat,
      readlink: refuse,
      symlink: refuse,
      writeFile: refuse,
      unlink: refuse,
      mkdir: refuse,
      rmdir: refuse,
    },
  };
}

export class Repository {
  /** The folder of the working tree. */
  readonly top: string;
  /** A linked working tree has a `HEAD` of its own, and shares everything else. */
  private readonly ownFolder: string;
  private readonly options: { fs: Git.PromiseFsClient; gitdir: string; cache: object };

  /** Throws `SetupError` when the folder is in no repository. */
  constructor(
    private readonly fs: FileSystem,
    folder: string,
  ) {
    const { paths } = fs;
    const top = ancestorsOf(paths, folder).find((each) => fs.kindOf(paths.join(each, '.git')) !== null);
    if (top === undefined) throw new SetupError(`${folder} is not in a git repository.`);
    this.top = top;
    const pointer = /^gitdir: *(.+)/.exec(readText(fs, paths.join(top, '.git')) ?? '')?.[1];
    this.ownFolder = paths.resolve(top, pointer?.trim() ?? '.git');
    const shared = readText(fs, paths.join(this.ownFolder, 'commondir'))?.trim() ?? '.';
    this.options = { fs: readOnlyClient(fs), gitdir: paths.resolve(this.ownFolder, shared), cache: {} };
  }

  /** Local branches, then those of `origin`. */
  async branches(): Promise<string[]> {
    const git = await loadGit();
    const remote = await git.listBranches({ ...this.options, remote: 'origin' });
    return [
      ...(await git.listBranches(this.options)),
      ...remote.filter((name) => name !== 'HEAD').map((name) => `origin/${name}`),
    ];
  }

  /** A branch, a tag or an id, with any `~N` and `^N` after it. Throws `SetupError`. */
  async commitOf(revision: string): Promise<string> {
    const git = await loadGit();
    const [, name, steps] = /^([^~^]*)((?:[~^]\d*)*)$/.exec(revision) ?? ['', '', ''];
    const unknown = (): SetupError =>
      new SetupError(`The repository at ${this.top} has no revision \`${revision}\`.`);
    if (name === '' || name.includes('..')) throw unknown();
    try {
      let commit = await git.readCommit({ ...this.options, oid: await this.idOf(name) });
      for (const [, sign, digits] of steps.matchAll(/([~^])(\d*)/g)) {
        const number = Number(digits || 1);
        const [times, parent] = sign === '~' ? [number, 0] : [Math.min(number, 1), number - 1];
        for (let step = 0; step < times; step++) {
          const oid = commit.commit.parent.at(parent);
          if (oid === undefined) throw unknown();
          commit = await git.readCommit({ ...this.options, oid });
        }
      }
      return commit.oid;
    } catch (error) {
      if (error instanceof SetupError) throw error;
      throw error instanceof git.Errors.NotFoundError ? unknown() : this.unreadable(error);
    }
  }

  /** Throws `SetupError`. */
  async snapshot(commit: string, folder: string): Promise<Snapshot> {
    const git = await loadGit();
    const { paths } = this.fs;
    const [files, opaque] = [new Map<string, string>(), new Array<string>()];
    const leadsTo = (path: string): boolean =>
      [ancestorsOf(paths, folder).includes(path), ancestorsOf(paths, path).includes(folder)].includes(true);
    const enter = async (oid: string, parent: string): Promise<void> => {
      for (const entry of (await git.readTree({ ...this.options, oid })).tree) {
        const path = paths.join(parent, entry.path);
        if (!leadsTo(path)) continue;
        if (entry.type === 'tree') await enter(entry.oid, path);
        else if (entry.type === 'commit' || entry.mode === LINK_MODE) opaque.push(path);
        else files.set(path, entry.oid);
      }
    };
    await enter(commit, this.top).catch((error) => Promise.reject(this.unreadable(error)));
    return { files, opaque };
  }

  async read(oid: string): Promise<Uint8Array> {
    const git = await loadGit();
    const { blob } = await git
      .readBlob({ ...this.options, oid })
      .catch((error) => Promise.reject(this.unreadable(error)));
    return blob;
  }

  private async idOf(name: string): Promise<string> {
    const git = await loadGit();
    const head =
      name === 'HEAD' || name === '@' ? readText(this.fs, this.fs.paths.join(this.ownFolder, 'HEAD')) : null;
    const ref = head?.replace(/^ref:/, '').trim() ?? name;
    return git.resolveRef({ ...this.options, ref }).catch((error) => {
      if (!/^[0-9a-f]{4,39}$/.test(ref)) throw error;
      return git.expandOid({ ...this.options, oid: ref });
    });
  }

  private unreadable(error: unknown): SetupError {
    return new SetupError(
      `The repository at ${this.top} cannot be read: ${messageOf(error)} A shallow or partial clone may lack that revision's files.`,
    );
  }
}
