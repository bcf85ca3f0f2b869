/** The commands that inspect or edit a project rather than report its diagnostics. They run in the worker. */
import { type Command, Option } from 'commander';
import type { ConfigJob, ExplainJob, GraphJob, ImportJob, Job } from '../jobs';
import {
  absolutePath,
  addProjectFlags,
  type ProjectFlags,
  requestOf,
  tyVersionOption,
} from '../project-flags';
import { runJob } from '../run-job';

async function run(job: Job): Promise<void> {
  process.exitCode = await runJob(job);
}

function whyCommand(program: Command): void {
  const command = program
    .command('why')
    .description('explain how an import resolves, or why it does not')
    .argument('<module>', 'a dotted name, such as shop.cart; shop.cart:Cart asks about a name in it')
    .option('--from <file>', 'the file that imports it')
    .option('--json', 'print the answer as JSON')
    .option('--apply', 'apply the first fix that edits the settings, then answer again');
  addProjectFlags(command).action(
    (module: string, flags: ProjectFlags & { from?: string; json?: true; apply?: true }) =>
      run({
        command: 'why',
        request: requestOf(flags),
        module,
        importer: flags.from === undefined ? null : absolutePath(flags.from, flags),
        json: flags.json ?? false,
        apply: flags.apply ?? false,
      }),
  );
}

function doctorCommand(program: Command): void {
  const command = program
    .command('doctor')
    .description("say what is wrong with the project's set-up, and how to mend it")
    .option('--all-projects', 'check each nested project and script with its own settings and environment')
    .option('--json', 'print the findings as JSON');
  addProjectFlags(command).action((flags: ProjectFlags & { allProjects?: true; json?: true }) =>
    run({
      command: 'doctor',
      request: requestOf(flags),
      allProjects: flags.allProjects ?? false,
      json: flags.json ?? false,
    }),
  );
}

function graphCommand(program: Command): void {
  const command = program
    .command('graph')
    .description('print the import graph')
    .addOption(new Option('--format <format>', 'how to print it').choices(['json', 'dot']).default('json'));
  addProjectFlags(command).action((flags: ProjectFlags & Pick<GraphJob, 'format'>) =>
    run({ command: 'graph', request: requestOf(flags), format: flags.format }),
  );
}

function configCommand(program: Command): void {
  const config = program.command('config').description("show or edit the project's settings");
  const add = (usage: string, description: string): Command =>
    config
      .command(usage)
      .description(description)
      .option('--project <folder>', 'look for the project from this folder instead of the current one')
      .option('--config-file <file>', 'a ty.toml to use instead of the discovered settings')
      .addOption(tyVersionOption());
  const edit = (flags: ProjectFlags, change: ConfigJob['edit']): Promise<void> =>
    run({ command: 'config', request: requestOf(flags), edit: change });
  add('show', 'print the settings in force, and where each comes from').action((flags: ProjectFlags) =>
    edit(flags, null),
  );
  add(
    'set <key> <value>',
    'set a dotted key, such as rules.division-by-zero, to a TOML value or a bare word',
  ).action((key: string, value: string, flags: ProjectFlags) => edit(flags, { key, value }));
  add('import', "write the project's settings for mypy or Pyright as ty's, and list what has no counterpart")
    .addOption(
      new Option('--from <checker>', 'whose settings to take, when there are both').choices([
        'mypy',
        'pyright',
      ]),
    )
    .action((flags: ProjectFlags & Partial<Pick<ImportJob, 'from'>>) =>
      run({ command: 'import', request: requestOf(flags), from: flags.from ?? null }),
    );
  add('unset <key>', 'remove a key, or an override such as overrides.0').action(
    (key: string, flags: ProjectFlags) => edit(flags, { key, value: null }),
  );
}

function explainCommand(program: Command): void {
  program
    .command('explain')
    .description('print documentation')
    .command('rule [name]')
    .description('explain one rule, or all of them')
    .addOption(
      new Option('--output-format <format>', 'how to print it').choices(['text', 'json']).default('text'),
    )
    .addOption(tyVersionOption())
    .action((rule: string | undefined, flags: ProjectFlags & { outputFormat: ExplainJob['format'] }) =>
      run({ command: 'explain', request: requestOf(flags), rule: rule ?? null, format: flags.outputFormat }),
    );
}

export const INSPECT_COMMANDS = [doctorCommand, whyCommand, graphCommand, configCommand, explainCommand];
