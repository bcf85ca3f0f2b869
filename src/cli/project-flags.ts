/** The flags that choose a project and change its settings, which several commands share. */
import { basename, dirname, join, resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { parseToml, type Table } from '../../core/config/toml';
import type { ProjectRequest } from '../../core/project/setup';
import { nodeFileSystem } from '../../core/files/node-file-system';
import { isInside } from '../../core/files/paths';

export interface ProjectFlags {
  readonly project?: string;
  readonly configFile?: string;
  readonly config?: readonly Table[];
  readonly tyVersion?: string;
  readonly python?: string;
  readonly venv?: string;
  readonly typeshed?: string;
  readonly customTypeshedDir?: string;
  readonly extraSearchPath?: readonly string[];
  readonly pythonVersion?: string;
  readonly targetVersion?: string;
  readonly pythonPlatform?: string;
  readonly platform?: string;
}

export function collect<Value>(value: Value, earlier: readonly Value[] = []): Value[] {
  return [...earlier, value];
}

function parseSetting(text: string, earlier?: readonly Table[]): Table[] {
  const result = parseToml(text);
  if ('table' in result) return collect(result.table, earlier);
  throw new InvalidArgumentError(
    `It must be TOML, such as 'environment.python-version = "3.12"': ${result.fault}.`,
  );
}

export function tyVersionOption(): Option {
  return new Option(
    '--ty-version <version>',
    "the release of ty to follow, such as 1.5, instead of the project's own",
  );
}

export function addProjectFlags(command: Command): Command {
  const alias = (flags: string): Option => new Option(flags).hideHelp();
  return command
    .optionsGroup('Project:')
    .option('--project <folder>', 'look for the project from this folder instead of the current one')
    .addOption(
      new Option('--config-file <file>', 'a ty.toml to use instead of the discovered settings').env(
        'TY_CONFIG_FILE',
      ),
    )
    .option('-c, --config <setting>', 'one setting, as `KEY = VALUE` in TOML; may be repeated', parseSetting)
    .addOption(tyVersionOption())
    .option('--python <path>', 'the environment, or its interpreter')
    .option('--python-version <version>', 'the Python version to check for')
    .option('--python-platform <platform>', 'the `sys.platform` to check for, or `all`')
    .option(
      '--extra-search-path <folder>',
      'a folder to search for modules first; may be repeated',
      collect<string>,
    )
    .option('--typeshed <folder>', 'a typeshed checkout to use for the standard library')
    .addOption(alias('--venv <path>'))
    .addOption(alias('--target-version <version>'))
    .addOption(alias('--platform <platform>'))
    .addOption(alias('--custom-typeshed-dir <folder>'));
}

/** The table without its undefined values. */
export function given(table: Table): Table {
  return Object.fromEntries(Object.entries(table).filter(([, value]) => value !== undefined));
}

/** `more` are the settings that a command's own flags stand for. */
export function requestOf(flags: ProjectFlags, more: readonly Table[] = []): ProjectRequest {
  const environment = given({
    python: flags.python ?? flags.venv,
    typeshed: flags.typeshed ?? flags.customTypeshedDir,
    'extra-paths': flags.extraSearchPath,
    'python-version': flags.pythonVersion ?? flags.targetVersion,
    'python-platform': flags.pythonPlatform ?? flags.platform,
  });
  return {
    folder: resolve(flags.project ?? '.'),
    configFile: flags.configFile ? resolve(flags.configFile) : undefined,
    tyVersion: flags.tyVersion,
    options: [...(flags.config ?? []), { environment }, ...more],
  };
}

/**
 * The project's root has its links and its letter case resolved, so paths must too. A link keeps its
 * own name, unless it leads to the project.
 */
export function absolutePath(path: string, { project = '.' }: ProjectFlags): string {
  const fs = nodeFileSystem;
  const full = resolve(path);
  const real = fs.realPath(full);
  const own = join(fs.realPath(dirname(full)), basename(full));
  const folder = fs.realPath(resolve(project));
  const isProjects = isInside(fs.paths, folder, real) || isInside(fs.paths, real, folder);
  const isSameName = own.toLowerCase() === real.toLowerCase();
  return isSameName || (isProjects && fs.kindOf(real) === 'directory') ? real : own;
}
