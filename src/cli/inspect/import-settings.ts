import { SetupError } from '../../../core/config/origin';
import { printable } from '../../../core/diagnostics/formats/text';
import type { Machine } from '../../../core/files/file-system';
import { shownFrom } from '../../../core/files/paths';
import { importSettings, otherCheckersOf } from '../../../core/inspect/other-checkers/import-settings';
import { Draft } from '../../../core/inspect/settings/draft';
import { loadSetup } from '../../../core/project/setup';
import type { ImportJob } from '../jobs';
import { count, EXIT, type Terminal } from '../terminal';

export function runImport(machine: Machine, { request, from }: ImportJob, terminal: Terminal): number {
  const setup = loadSetup(machine, request);
  const [checker, other] = from === null ? otherCheckersOf(setup) : [from];
  if (checker === undefined) throw new SetupError(`${setup.root} has no settings for mypy or Pyright.`);
  const draft = new Draft(machine, request);
  const { file, changes, taken, leftOut } = importSettings(setup, draft, checker);
  draft.apply(changes);
  const target = shownFrom(machine.fs.paths, machine.cwd, draft.editor.target.file);
  const done = draft.isDirty
    ? `Wrote ${count(taken.length, 'setting')} of ${checker} from ${file} to ${target}.`
    : `${target} gains nothing from ${file}.`;
  draft.save();
  const lines = [
    done,
    ...(leftOut.length > 0
      ? ['Left out:', ...leftOut.map(({ setting, reason }) => `  ${setting}: ${reason}`)]
      : []),
    ...(other ? [`There are settings for ${other} too: add \`--from ${other}\` for those.`] : []),
  ];
  for (const line of lines) terminal.out(`${printable(line)}\n`);
  return EXIT.success;
}
