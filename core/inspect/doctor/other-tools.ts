/** Findings about settings that belong to other tools, and about the release of ty that is followed. */
import { parsePythonIni } from '../../config/python-ini';
import { valueAt } from '../../config/toml';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { diagnosticsOf } from '../../diagnostics/report';
import { readText } from '../../files/file-system';
import { describeTy, type ProjectSetup, trySetup } from '../../project/setup';
import { groupsBy } from '../imports/failures';
import { advice, command, type Fix } from '../imports/fixes';
import { type CheckedProject, listed, type SetupFinding } from './finding';

const TODAY = '1.5';

function otherCheckersFiles({ root, configuration, machine: { fs } }: ProjectSetup): string[] {
  const hasTable = (name: string): boolean =>
    valueAt(configuration.project.pyproject?.table, 'tool', name) !== undefined;
  const inSetupCfg = parsePythonIni(readText(fs, fs.paths.join(root, 'setup.cfg')) ?? '').has('mypy');
  return [
    ...['mypy.ini', '.mypy.ini', 'pyrightconfig.json'].filter((name) => fs.list(root)?.has(name)),
    ...['mypy', 'pyright', 'basedpyright'].filter(hasTable).map((name) => `[tool.${name}]`),
    ...(inSetupCfg ? ['setup.cfg'] : []),
  ];
}

export function otherCheckerFinding({ setup }: CheckedProject): SetupFinding | null {
  if (setup.configuration.layers.some(({ origin }) => origin.source.kind === 'project')) return null;
  const files = otherCheckersFiles(setup);
  if (files.length === 0) return null;
  return {
    code: 'other-checker',
    title: 'Another checker’s settings are not read',
    summary: `${listed(files)} ${files.length === 1 ? 'has' : 'have'} settings for mypy or Pyright, and there are none for ty, so the defaults apply.`,
    fixes: [advice('Set the same in the Rules view')],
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
    title: `ty ${TODAY} reports other things`,
    summary: `The diagnostics are those of ty ${edition.version}, ${reason}. The rules of ${TODAY} would ${changes.join(' and ')}.`,
    fixes: [follow, command('See them first', `tyscope check --ty-version ${TODAY}`)],
    diagnostics: dropped,
  };
}
