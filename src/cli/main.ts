/** The `tyscope` command. This bundle stays small: parsing and checking happen in the worker's. */
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { checkCommand } from './check/command';
import { openFolder } from './open';
import { EXIT, processTerminal, reportFailure } from './terminal';
import { INSPECT_COMMANDS } from './inspect/commands';

/** Each adds itself to the program, and sets `process.exitCode` when it runs. */
const COMMANDS: readonly ((program: Command) => void)[] = [checkCommand, ...INSPECT_COMMANDS];

const program = new Command('tyscope')
  .description('Inspects the types, rules and imports of a Python project.')
  .version(`tyscope ${version}`)
  .exitOverride()
  .enablePositionalOptions()
  .argument('[folder]', 'open the app on this folder')
  .action(async (folder?: string) => {
    process.exitCode = await openFolder(folder, program);
  });
for (const addTo of COMMANDS) addTo(program);

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', () => process.exit());

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.refused;
  else process.exitCode = reportFailure(processTerminal, error);
});
