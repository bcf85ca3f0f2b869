/** Findings about settings that belong to other tools, and about the release of ty that is followed. */
import { SetupError } from '../../config/origin';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { diagnosticsOf } from '../../diagnostics/report';
import { describeTy, type ProjectSetup, trySetup } from '../../project/setup';
import { groupsBy } from '../imports/failures';
import { advice, command, type Fix } from '../imports/fixes';
import { importSettings, otherCheckersOf, type SettingsImport } from '../other-checkers/import-settings';
import { Draft } from '../settings/draft';
import { type CheckedProject, listed, type SetupFinding } from './finding';

const TODAY = '1.5';

const CHECKER_NAMES = { mypy: 'mypy', pyright: 'Pyright' } as const;

/** What `config import` would write, for each checker that has anything to carry over. */
function possibleImports(setup: ProjectSetup): SettingsImport[] {
  try {
    return otherCheckersOf(setup)
      .map((checker) => importSettings(setup, new Draft(setup.machine, setup.request), checker))
      .filter(({ taken }) => taken.length > 0);
  } catch (error) {
    // Another tool's broken file is for that tool to report.
    if (error instanceof SetupError) return [];
    throw error;
  }
}

export function otherCheckerFinding({ setup }: CheckedProject): SetupFinding | null {
  if (setup.configuration.layers.some(({ origin }) => origin.source.kind === 'project')) return null;
  const imports = possibleImports(setup).sort((a, b) => b.taken.length - a.taken.length);
  if (imports.length === 0) return null;
  const [{ checker, file, taken, changes }] = imports;
  const name = CHECKER_NAMES[checker];
  // An override's entry reads `follow_imports for shop.*`, and there may be dozens.
  const keys = [...new Set(taken.map((setting) => setting.split(' for ')[0]))];
  return {
    code: 'other-checker',
    title: `${name}’s settings are not read`,
    summary: `\`${file}\` configures ${name}, and nothing configures ty, so the defaults apply. Of its settings, ${listed(keys)} can be carried over.`,
    fixes: [
      { kind: 'edit', title: `Import ${name}’s settings`, changes },
      command('Import them, and list what has no counterpart', 'tyscope config import'),
    ],
    diagnostics: 0,
  };
}

/** Counts what other rule names and levels make of the same findings. The few switches of inference are not tried. */
export function tyVersionFinding({
  setup,
  fileList,
  diagnostics,
  reportOf,
}: CheckedProject): SetupFinding | null {
  const { edition, evidence } = setup.ty;
  if (edition.isToday || edition.isNamed || reportOf === undefined) return null;
  const later = trySetup(setup.machine, { ...setup.request, tyVersion: TODAY });
  if (later === null) return null;
  const idOf = ({ path, range, tyRule }: Diagnostic): string => `${path} ${range?.start} ${tyRule}`;
  const now = new Set(diagnostics.map(idOf));
  const then = fileList.files.flatMap((path) =>
    diagnosticsOf(path, reportOf(path), later.configuration.settingsFor(path)),
  );
  const added = then.filter((diagnostic) => !now.has(idOf(diagnostic)));
  const dropped = Math.max(0, diagnostics.length - (then.length - added.length));
  if (added.length + dropped === 0) return null;

  const rules = listed(groupsBy(added, ({ rule }) => rule).map(([rule]) => rule));
  const changes = [
    added.length > 0 && `add ${added.length} under ${rules}`,
    dropped > 0 && `drop ${dropped}`,
  ].filter(Boolean);
  // What Tyscope writes must suit the project's own ty, so only a project without one is offered the setting.
  const follow: Fix =
    evidence.by === 'nothing'
      ? {
          kind: 'edit',
          title: `Follow ty ${TODAY}`,
          changes: [{ kind: 'set', key: ['tyscope', 'ty-version'], value: TODAY }],
        }
      : advice('Upgrade the project’s ty, and Tyscope follows');
  const reason =
    evidence.by === 'nothing' ? 'since the project shows no sign of ty' : `from ${describeTy(setup)}`;
  return {
    code: 'ty-version',
    title: `ty ${TODAY} would report differently`,
    summary: `The diagnostics are those of ty ${edition.version}, ${reason}. The rules of ${TODAY} would ${changes.join(' and ')}.`,
    fixes: [follow, command('See them first', `tyscope check --ty-version ${TODAY}`)],
    diagnostics: dropped,
  };
}
