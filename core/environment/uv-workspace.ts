/** uv's workspaces: several projects with one lock file and one environment, both in the root's folder. */
import { InvalidGlob } from '../config/glob';
import { PathPattern } from '../config/patterns';
import { parseTomlLeniently, textsAt, valueAt } from '../config/toml';
import { type FileSystem, namesIn, readText } from '../files/file-system';
import { ancestorsOf } from '../files/paths';

export interface UvWorkspace {
  readonly root: string;
  /** The folders of its projects, the root first. */
  readonly members: readonly string[];
}

function patternsOf(fs: FileSystem, root: string, texts: readonly string[]): PathPattern[] {
  return texts.flatMap((text) => {
    try {
      return [new PathPattern(text, root, fs.paths)];
    } catch (error) {
      if (error instanceof InvalidGlob) return [];
      throw error;
    }
  });
}

function workspaceAt(fs: FileSystem, root: string): UvWorkspace | null {
  const text = readText(fs, fs.paths.join(root, 'pyproject.toml'));
  const table = text?.includes('workspace')
    ? valueAt(parseTomlLeniently(text), 'tool', 'uv', 'workspace')
    : null;
  if (!table) return null;
  const [included, excluded] = ['members', 'exclude'].map((key) => patternsOf(fs, root, textsAt(table, key)));
  const isMember = (folder: string): boolean =>
    included.some((pattern) => pattern.matches(folder, true)) &&
    !excluded.some((pattern) => pattern.matches(folder, true)) &&
    Boolean(fs.list(folder)?.has('pyproject.toml'));
  const leadsOn = (folder: string): boolean =>
    included.some(
      (pattern) =>
        pattern.mayCoverBelow(folder) && (pattern.text.includes('**') || !pattern.covers(folder, true)),
    );
  const members = [root];
  const pending = [root];
  for (const parent of pending) {
    for (const name of namesIn(fs, parent, 'directory').filter((name) => !/^\.|^node_modules$/.test(name))) {
      const folder = fs.paths.join(parent, name);
      if (isMember(folder)) members.push(folder);
      if (leadsOn(folder) && !fs.list(parent)?.get(name)?.isLink) pending.push(folder);
    }
  }
  return { root, members };
}

/** The workspace whose root or member a project is. */
export function uvWorkspaceOf(fs: FileSystem, project: string): UvWorkspace | null {
  for (const folder of ancestorsOf(fs.paths, project)) {
    const workspace = workspaceAt(fs, folder);
    if (workspace) return workspace.members.includes(project) ? workspace : null;
  }
  return null;
}
