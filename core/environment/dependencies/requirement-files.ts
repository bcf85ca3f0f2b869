/** pip's requirement files: where projects keep them, and what they name. */
import type { PlatformPath } from 'node:path';
import { DEFAULT_EXCLUDES } from '../../config/schema';
import { type FileSystem, namesIn } from '../../files/file-system';
import { type Dependency, declaredIn } from './dependency';
import { parseRequirement, type Requirement, requirementOf } from './requirement';

/** Enough for `deploy/docker/requirements/prod.txt`. */
const MAX_DEPTH = 3;

const MAIN_FILE = /^(requirements[-_.]?)?(base|common|core|default|main|runtime)?\.(txt|pip)$/;

function isRequirementsFolder(name: string): boolean {
  return /^req(uirement)?s(\.d)?$/.test(name);
}

/** A project's main file, its others, and those that serve one folder, such as `docs` or `examples`. */
export const FILE_ROLES = ['main', 'other', 'aside'] as const;

export function roleOfFile(paths: PlatformPath, { file, folder }: Dependency): (typeof FILE_ROLES)[number] {
  const [first, ...rest] = paths.relative(folder, file).split(paths.sep);
  if (rest.length > 0 && !isRequirementsFolder(first)) return 'aside';
  return MAIN_FILE.test(paths.basename(file)) ? 'main' : 'other';
}

/** `pip freeze > requirements.txt` in Windows PowerShell writes UTF-16, which pip reads by its mark. */
function readLines(fs: FileSystem, file: string): string[] {
  if (fs.kindOf(file) !== 'file') return [];
  try {
    const bytes = fs.read(file);
    const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
    const text = new TextDecoder(encoding).decode(bytes).replace(/(^|[ \t])#.*/gm, '');
    return text.replace(/\\\r?\n/g, ' ').split(/\r\n?|\n/);
  } catch {
    return [];
  }
}

function requirementOnLine(line: string): Requirement | null {
  const egg = /[#&]egg=([\w.-]+)/.exec(line)?.[1];
  if (egg !== undefined) return requirementOf(egg, { isDirect: true });
  return parseRequirement(line.replace(/\s--\w.*/, '').replace(/^\s*(?:-e|--editable)\s+(?=\S+\s*@)/, ''));
}

/** What some files name, with the files that they include. Constraints install nothing, and are left out. */
export function readRequirementFiles(fs: FileSystem, folder: string, files: readonly string[]): Dependency[] {
  const found: Dependency[] = [];
  // The set grows as it is walked, and holds each file once however the includes loop.
  const pending = new Set(files);
  for (const file of pending) {
    for (const line of readLines(fs, file)) {
      const included = /^\s*(?:-r\s*|--requirement[\s=]+)["']?(.*?)["']?\s*$/.exec(line)?.[1];
      if (included) pending.add(fs.paths.resolve(fs.paths.dirname(file), included));
      const requirement = requirementOnLine(line);
      if (requirement) found.push(...declaredIn({ file, folder, installer: 'requirements' }, [requirement]));
    }
  }
  return found;
}

/** The shallow ones first. Environments and nested projects are not entered. */
export function findRequirementFiles(fs: FileSystem, root: string): string[] {
  const { paths } = fs;
  const isEntered = (folder: string): boolean =>
    !/^\.|^site-packages$/.test(paths.basename(folder)) &&
    !DEFAULT_EXCLUDES.includes(paths.basename(folder)) &&
    !['pyvenv.cfg', 'conda-meta', 'pyproject.toml'].some((name) => fs.list(folder)?.has(name));
  const filesIn = (folder: string): string[] =>
    namesIn(fs, folder, 'file')
      .filter((name) => /\.(txt|in|pip)$/.test(name) && !/constraints/i.test(name))
      .filter(
        (name) =>
          /requirements/i.test(name) ||
          paths.relative(root, folder).split(paths.sep).some(isRequirementsFolder),
      )
      // A `.txt` that was compiled from the `.in` beside it has the versions to install.
      .sort((a, b) => Number(a.endsWith('.in')) - Number(b.endsWith('.in')) || a.length - b.length)
      .map((name) => paths.join(folder, name));
  const found: string[] = [];
  let level = [root];
  for (let depth = 0; ; depth++) {
    found.push(...level.flatMap(filesIn));
    if (depth === MAX_DEPTH) return found;
    level = level
      .flatMap((folder) => namesIn(fs, folder, 'directory').map((name) => paths.join(folder, name)))
      .filter(isEntered);
  }
}
