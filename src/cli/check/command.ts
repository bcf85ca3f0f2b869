/** `tyscope check`: its flags, and the choice between answering from the cache and starting the worker. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { RULE_LEVELS, TY_OUTPUT_FORMATS } from '../../../core/config/schema';
import type { Table } from '../../../core/config/toml';
import { thisMachine } from '../../../core/files/node-file-system';
import type { CheckJob, OutputFormat } from '../jobs';
import {
  absolutePath,
  addProjectFlags,
  collect,
  given,
  type ProjectFlags,
  requestOf,
} from '../project-flags';
import { runFromNothing, runHere, runJob } from '../run-job';
import { chooseColor, type ColorChoice, hasColor, processTerminal } from '../terminal';
import { cachedOutcome, PARTLY_CACHED, Uncached } from './from-cache';
import { present } from './present';

interface CheckFlags extends ProjectFlags {
  readonly outputFormat?: OutputFormat;
  readonly errorOnWarning?: boolean;
  readonly exitZero?: boolean;
  readonly exitZeroOnWarning?: boolean;
  readonly color?: ColorChoice;
  readonly progress?: boolean;
  readonly verbose?: number;
  readonly quiet?: number;
  readonly exclude?: readonly string[];
  readonly forceExclude?: boolean;
  readonly respectIgnoreFiles?: boolean;
  readonly excludeScripts?: boolean;
  readonly allProjects?: boolean;
  readonly watch?: boolean;
  readonly fix?: boolean;
  readonly addIgnore?: boolean;
  readonly baseline?: string;
  readonly updateBaseline?: boolean;
  readonly since?: string;
  readonly cache?: boolean;
  readonly workers?: number;
}

function increment(_: string, earlier = 0): number {
  return earlier + 1;
}

function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number, 1 or more.');
  return Number(text);
}

/** A shell on Windows completes paths with backslashes, which a pattern would take for escapes. */
function typedPattern(text: string): string {
  return process.platform === 'win32' ? text.replaceAll('\\', '/') : text;
}

function jobOf(paths: readonly string[], flags: CheckFlags, rules: readonly Table[]): CheckJob {
  const settings = given({
    src: given({
      exclude: flags.exclude?.map(typedPattern),
      'respect-ignore-files': flags.respectIgnoreFiles,
      'exclude-scripts': flags.excludeScripts,
    }),
    terminal: given({ 'error-on-warning': flags.exitZeroOnWarning ? false : flags.errorOnWarning }),
    baseline: flags.baseline,
  });
  const verbosity = (flags.verbose ?? 0) - (flags.quiet ?? 0);
  return {
    command: 'check',
    request: {
      ...requestOf(flags, [settings, ...rules]),
      paths: paths.length > 0 ? paths.map((path) => absolutePath(path, flags)) : undefined,
      forceExclude: flags.forceExclude,
    },
    format: flags.outputFormat ?? null,
    exitZero: flags.exitZero ?? false,
    hasColor: hasColor(process.stdout),
    verbosity,
    showsProgress: flags.progress !== false && verbosity >= 0 && process.stderr.isTTY === true,
    allProjects: flags.allProjects ?? false,
    useCache: flags.cache ?? true,
    workers: flags.workers ?? null,
    watch: flags.watch ?? false,
    fix: flags.fix ?? false,
    addIgnore: flags.addIgnore ?? false,
    updateBaseline: flags.updateBaseline ?? false,
    since: flags.since,
    abandoned: {},
  };
}

/** `rules` are the severity flags, in the order given. Returns the exit code. */
export async function check(
  paths: readonly string[],
  flags: CheckFlags,
  rules: readonly Table[],
): Promise<number> {
  chooseColor(flags.color ?? 'auto');
  // With no reader left, a watch has no reason to go on.
  if (flags.watch) process.stdout.once('error', () => process.exit());
  const job = jobOf(paths, flags, rules);
  const outcome = job.since === undefined ? cachedOutcome(thisMachine(), job) : null;
  if (outcome instanceof Uncached) return runFromNothing(job, outcome.setup);
  if (outcome === PARTLY_CACHED) return (await runHere(job)) ?? runJob(job);
  return outcome ? present(outcome, job, processTerminal) : runJob(job);
}

export function checkCommand(program: Command): void {
  const command = program
    .command('check')
    .description('check a project for type errors')
    .argument('[paths...]', 'the files and folders to check (default: the whole project)');
  addProjectFlags(command)
    .optionsGroup('Rules:')
    .option('--error <rule>', 'report a rule, or `all`, as an error; may be repeated')
    .option('--warn <rule>', 'report a rule, or `all`, as a warning; may be repeated')
    .option('--ignore <rule>', 'turn a rule, or `all`, off; may be repeated')
    .option('--baseline <file>', 'leave out the diagnostics that this file lists')
    .option('--update-baseline', "write today's diagnostics to the baseline")
    .addOption(
      new Option(
        '--since <revision>',
        'leave out the diagnostics that the code at this git revision has',
      ).conflicts(['watch', 'fix', 'addIgnore', 'updateBaseline']),
    )
    .optionsGroup('Files:')
    .option('--exclude <pattern>', 'leave out what a pattern matches; may be repeated', collect<string>)
    .option('--force-exclude', 'apply exclusions to the paths named here too')
    .option('--no-force-exclude', 'check the paths named here even when they are excluded')
    .option('--respect-ignore-files', 'leave out what .gitignore and its kind name')
    .option('--no-respect-ignore-files', 'check those files too')
    .option('--exclude-scripts', 'leave out files with a PEP 723 header')
    .option('--include-scripts', 'check those files too')
    .option('--all-projects', 'check each nested project and script with its own settings and environment')
    .optionsGroup('Changing files:')
    .addOption(
      new Option('--add-ignore', 'suppress every diagnostic with a `ty: ignore` comment').conflicts('fix'),
    )
    .option(
      '--fix',
      'remove unused suppression comments and redundant casts, and respell old rule names in comments',
    )
    .optionsGroup('Output:')
    .addOption(
      new Option('--output-format <format>', 'how to print diagnostics')
        .choices([...TY_OUTPUT_FORMATS, 'json'])
        .env('TY_OUTPUT_FORMAT'),
    )
    .addOption(new Option('--color <when>', 'when to use colour').choices(['auto', 'always', 'never']))
    .option('--no-progress', 'show no progress line')
    .option(
      '-v, --verbose',
      'also print the settings in force and the search paths; -vv adds what was left out',
      increment,
    )
    .option('-q, --quiet', 'print only the number of diagnostics; -qq prints nothing', increment)
    .addOption(
      new Option('--error-on-warning', 'exit with 1 for warnings too').conflicts([
        'exitZero',
        'exitZeroOnWarning',
      ]),
    )
    .option('--exit-zero-on-warning', 'exit with 0 when there are only warnings')
    .option('--exit-zero', 'exit with 0 whatever is found')
    .optionsGroup('Running:')
    .addOption(
      new Option('-W, --watch', 'check again whenever a file changes').conflicts([
        'fix',
        'addIgnore',
        'updateBaseline',
      ]),
    )
    .option('--no-cache', 'neither read nor write the cache')
    .option('--workers <count>', 'the most threads to check on', parseCount);

  const rules: Table[] = [];
  for (const level of RULE_LEVELS)
    command.on(`option:${level}`, (rule: string) => rules.push({ rules: { [rule]: level } }));
  command.on('option:include-scripts', () => command.setOptionValue('excludeScripts', false));
  command.action(async (paths: string[], flags: CheckFlags) => {
    process.exitCode = await check(paths, flags, rules);
  });
}
