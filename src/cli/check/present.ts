/** From what a check found to its output and its exit code. */
import { SetupError } from '../../../core/config/origin';
import { newDiagnostics, readBaseline, writeBaseline } from '../../../core/diagnostics/baseline';
import {
  compareDiagnostics,
  type Diagnostic,
  diagnosticOfWarning,
  nameIn,
} from '../../../core/diagnostics/diagnostic';
import { formatGithub, formatGitlab, formatJunit, type ShowPath } from '../../../core/diagnostics/formats/ci';
import { formatJson, formatSarif } from '../../../core/diagnostics/formats/data';
import { formatConcise, formatFull, paint, printable } from '../../../core/diagnostics/formats/text';
import { messageOf } from '../../../core/files/file-system';
import { shownFrom } from '../../../core/files/paths';
import { ProjectNames } from '../../../core/inspect/fixes/imports';
import type { FileList } from '../../../core/project/file-selection';
import { repositoryReport } from '../../../core/project/repository-report';
import { configuredBaseline, outermostRoot, type ProjectSetup } from '../../../core/project/setup';
import { Source } from '../../../core/project/source';
import type { LineIndex } from '../../../core/syntax/line-index';
import type { CheckJob } from '../jobs';
import { count, EXIT, type Terminal } from '../terminal';
import { describeProject } from './verbose';
import { newExplainers } from '../../../core/inspect/imports/explain';
import { withImportCauses } from '../../../core/inspect/imports/hints';
import { cautionsAbout } from './cautions';
import { doctorLine } from './doctor-line';
import { type CheckedFile, updatedBaseline } from '../../../core/diagnostics/baseline-update';
import { SPECIFICATION } from '../../../core/diagnostics/edition';

export interface CheckedProject {
  readonly setup: ProjectSetup;
  readonly fileList: FileList;
  readonly diagnostics: readonly Diagnostic[];
}

export interface Outcome {
  readonly projects: readonly CheckedProject[];
  /** The files that no earlier result could answer for. */
  readonly checkedFiles: number;
  /** Why some nested projects could not be checked. */
  readonly refusals: readonly string[];
}

const FOR_PROGRAMS: Readonly<Record<string, (diagnostics: readonly Diagnostic[], show: ShowPath) => string>> =
  {
    github: formatGithub,
    gitlab: formatGitlab,
    junit: formatJunit,
    json: formatJson,
    sarif: formatSarif,
  };

const SILENT: Terminal = { out: () => undefined, note: () => undefined };

/** Warnings about settings and paths that cannot be read. Members that inherit a file share its warnings. */
function setupDiagnostics(projects: readonly CheckedProject[]): Diagnostic[] {
  const all = projects.flatMap(({ setup, fileList }) => [
    ...setup.configuration.warnings.map(diagnosticOfWarning),
    ...fileList.unreadable.map((path): Diagnostic => {
      const message =
        setup.machine.fs.kindOf(path) === null ? 'This path does not exist.' : 'This path cannot be read.';
      return { rule: 'io', tyRule: 'io', severity: 'error', path, range: null, message };
    }),
  ]);
  return [...new Map(all.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()];
}

function withoutKnown(
  found: readonly Diagnostic[],
  { projects }: Outcome,
  job: CheckJob,
  terminal: Terminal,
): readonly Diagnostic[] {
  const [{ setup }] = projects;
  const { fs } = setup.machine;
  const root = outermostRoot(setup);
  const file = configuredBaseline(setup);
  if (file === null) {
    if (job.updateBaseline) throw new SetupError('`--update-baseline` needs `--baseline FILE`.');
    return found;
  }
  let baseline = readBaseline(fs, file, root);
  if (job.updateBaseline) {
    const owners = new Map(
      projects.flatMap((project) => project.fileList.files.map((path) => [path, project.setup])),
    );
    const fileAt = (path: string): CheckedFile | null => {
      const settings = owners.get(path)?.configuration.settingsFor(path);
      return settings ? { content: Source.read(fs, path).content, settings } : null;
    };
    const keeps = (path: string): boolean => Boolean(job.request.paths) && fs.kindOf(path) !== null;
    const update = updatedBaseline(baseline, found, setup.ty, fileAt, keeps);
    baseline = update.baseline;
    try {
      writeBaseline(fs, file, root, baseline);
    } catch (error) {
      throw new SetupError(`The baseline ${file} cannot be written: ${messageOf(error)}.`);
    }
    terminal.note(
      `The baseline ${shownFrom(fs.paths, setup.machine.cwd, file)} now holds ${count([...baseline.values()].flat().length, 'diagnostic')}.`,
    );
    if (update.keptForTy > 0)
      terminal.note(
        `Tyscope does not find ${update.keptForTy} of them, but ty may, so they were kept. To drop them, update it with ty, or delete the file first.`,
      );
  }
  if (baseline !== null) return newDiagnostics(baseline, found);
  const message = `The baseline ${file} does not exist. Create it with \`--update-baseline\`.`;
  if (!setup.ty.edition.isToday) throw new SetupError(message);
  const rule = 'invalid-baseline';
  return [{ rule, tyRule: rule, severity: 'error', message, path: null, range: null }, ...found];
}

function print(
  diagnostics: readonly Diagnostic[],
  project: CheckedProject,
  format: string,
  job: CheckJob,
): string {
  const { fs, cwd } = project.setup.machine;
  if (format === 'gitlab' || format === 'sarif')
    return repositoryReport(FOR_PROGRAMS[format], diagnostics, project, cwd);
  const show = (path: string): string => shownFrom(fs.paths, cwd, path);
  if (format in FOR_PROGRAMS) return FOR_PROGRAMS[format](diagnostics, show);
  const indexes = new Map<string, LineIndex>();
  const linesOf = (path: string): LineIndex => {
    let lines = indexes.get(path);
    if (lines === undefined) indexes.set(path, (lines = Source.read(fs, path).lines));
    return lines;
  };
  const formatOne = format === 'concise' ? formatConcise : formatFull;
  const context = { show, linesOf, hasColor: job.hasColor };
  const body = job.verbosity < 0 ? [] : diagnostics.map((diagnostic) => formatOne(diagnostic, context));
  if (diagnostics.length > 0) return `${body.join('')}Found ${count(diagnostics.length, 'diagnostic')}\n`;
  return job.verbosity < 0 ? '' : `${paint(context, 'success', 'All checks passed!')}\n`;
}

function exitCodeOf(
  diagnostics: readonly Diagnostic[],
  { projects, refusals }: Outcome,
  job: CheckJob,
): number {
  if (diagnostics.some(({ rule }) => rule === 'panic')) return EXIT.panic;
  if (job.exitZero) return EXIT.success;
  if (refusals.length > 0 || diagnostics.some(({ rule, range }) => rule === 'io' && range === null))
    return EXIT.refused;
  const { edition } = projects[0].setup.ty;
  if (!edition.isNamed && diagnostics.some(({ rule }) => rule === 'invalid-baseline')) return EXIT.refused;
  const failsOnWarning = projects[0].setup.configuration.settings.isOn('terminal.error-on-warning');
  // A setting from a newer ty is worth a mention, but must not fail a run that this ty would pass.
  const fails = ({ severity, rule }: Diagnostic): boolean =>
    severity === 'error' || (severity === 'warning' && failsOnWarning && rule !== 'unknown-setting');
  return diagnostics.some(fails) ? EXIT.failure : EXIT.success;
}

/** A fault's stack is for those who work on Tyscope. */
function withoutStack(diagnostic: Diagnostic, terminal: Terminal): Diagnostic {
  if (diagnostic.rule !== 'panic') return diagnostic;
  const [advice, ...stack] = diagnostic.hints ?? [];
  if (process.env.TYSCOPE_DEBUG) terminal.note([diagnostic.path, ...stack].join('\n'));
  return { ...diagnostic, hints: [advice] };
}

/** Returns the exit code. Throws `SetupError` for a baseline that cannot be used. */
export function present(outcome: Outcome, job: CheckJob, output: Terminal): number {
  const terminal = job.verbosity < -1 ? SILENT : output;
  const { projects, refusals, checkedFiles } = outcome;
  for (const refusal of refusals) terminal.note(`error: ${printable(refusal)}`);
  if (projects.length === 0) return EXIT.refused;
  const [{ setup }] = projects;
  const total = projects.reduce((sum, project) => sum + project.fileList.files.length, 0);
  if (job.verbosity > 0) {
    for (const project of projects)
      for (const line of describeProject(project, job.verbosity)) terminal.note(printable(line));
    terminal.note(`Checked ${count(checkedFiles, 'file')}; ${total - checkedFiles} unchanged.`);
  }
  for (const caution of cautionsAbout(projects, job)) terminal.note(`warning: ${printable(caution)}`);

  const format = job.format ?? setup.configuration.settings.text('terminal.output-format')?.value ?? 'full';
  const explainers = newExplainers();
  const found = projects.flatMap((project) => {
    if (job.verbosity < 0 || (format !== 'full' && format !== 'json')) return project.diagnostics;
    const names = new ProjectNames(project.setup, project.fileList.files);
    const advised = project.diagnostics.map((diagnostic) => names.advise(diagnostic));
    return format === 'full' ? withImportCauses(explainers(project.setup), advised) : advised;
  });
  // Programs already read the other formats, so their names change only when the user names a version.
  const keepsOldNames = format !== 'full' && !setup.ty.edition.isNamed;
  const diagnostics = [...setupDiagnostics(projects), ...withoutKnown(found, outcome, job, terminal)]
    .map((diagnostic) => withoutStack(diagnostic, terminal))
    .map((diagnostic) =>
      keepsOldNames ? { ...diagnostic, rule: nameIn(SPECIFICATION, diagnostic) } : diagnostic,
    )
    .sort(compareDiagnostics);
  terminal.out(print(diagnostics, projects[0], format, job));
  const pointer =
    format in FOR_PROGRAMS || job.verbosity < 0
      ? null
      : doctorLine(projects, diagnostics, job.allProjects, explainers);
  if (pointer !== null) terminal.note(pointer);
  return exitCodeOf(diagnostics, outcome, job);
}
