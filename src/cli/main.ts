/** The `tyscope` command. This bundle stays small: parsing and checking happen in the worker's. */
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { checkCommand } from './check/command';
import { openFolder } from './open';
import { EXIT, guardOutput, processTerminal, reportFailure } from './terminal';
import { INSPECT_COMMANDS } from './inspect/commands';
import { SetupError } from '../../core/config/origin';

/** Each adds itself to the program, and sets `process.exitCode` when it runs. */
const COMMANDS: readonly ((program: Command) => void)[] = [checkCommand, ...INSPECT_COMMANDS];

function hasWorkingFolder(): boolean {
  try {
    return process.cwd() !== '';
  } catch {
    return false;
  }
}

const program = new Command('tyscope')
  .description('Inspects the types, rules and imports of a Python project.')
  .version(`tyscope ${version}`)
  .exitOverride()
  .showHelpAfterError('Add --help to see what is accepted.')
  .enablePositionalOptions()
  .argument('[folder]', 'open the app on this folder')
  .action(async (folder?: string) => {
    process.exitCode = await openFolder(folder, program);
  });
for (const addTo of COMMANDS) addTo(program);

async function run(): Promise<void> {
  if (!hasWorkingFolder()) throw new SetupError('The current folder no longer exists.');
  await program.parseAsync();
}

guardOutput();
// All is written by then, and Node would only spend time on taking the heap apart.
process.once('beforeExit', () => process.exit());
run().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.refused;
  else process.exitCode = reportFailure(processTerminal, error);
});
