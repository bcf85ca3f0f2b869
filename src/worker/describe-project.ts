/** What the status bar and the banners say of a project. */
import { type ConfigWarning, placeOf, SetupError } from '../../core/config/origin';
import { type Baseline, readBaseline } from '../../core/diagnostics/baseline';
import { nodeFileSystem } from '../../core/files/node-file-system';
import { shownFrom } from '../../core/files/paths';
import { describeEmptiness } from '../../core/project/file-selection';
import type { Project } from '../../core/project/project';
import {
  baselineFileOf,
  describeSource,
  describeTy,
  environmentFault,
  outermostRoot,
  type ProjectSetup,
  showPath,
} from '../../core/project/setup';
import { formatVersion } from '../../core/syntax/python-version';
import type { ProjectStatus } from '../contract/project';
import { messageOf } from '../contract/request';
import type { OpenProjects } from './open-projects';

export function describeFailure(error: unknown, folder: string): string {
  if (!(error instanceof SetupError) || error.place === null) return messageOf(error);
  const { file, line, column } = error.place;
  return `\`${shownFrom(nodeFileSystem.paths, folder, file)}\`, line ${line}, column ${column}: ${error.reason}`;
}

function describeWarning(setup: ProjectSetup, { message, origin }: ConfigWarning): string {
  const place = placeOf(origin);
  return place ? `${message} (${showPath(setup, place.file)}, line ${place.line})` : message;
}

function warningsOf({ setup, fileList }: Project): string[] {
  const fault = environmentFault(setup);
  const { warnings } = setup.configuration;
  const renamed = warnings.filter(({ name }) => name === 'renamed-rule');
  return [
    ...(fault === null ? [] : [fault]),
    // One banner for all the old names, since a project that has one usually has several.
    ...(renamed.length > 1
      ? [
          `ty ${setup.ty.edition.version} warns about ${renamed.length} old rule names in the settings. The Rules view can write the new ones.`,
        ]
      : []),
    ...warnings
      .filter((each) => renamed.length < 2 || !renamed.includes(each))
      .map((warning) => describeWarning(setup, warning)),
    ...fileList.unreadable.map(
      (path) => `\`${showPath(setup, path)}\` cannot be read, so it was not checked.`,
    ),
  ];
}

/** A baseline that cannot be read counts as none. */
export function baselineOf(setup: ProjectSetup): { baseline: Baseline | null; problem: string | null } {
  try {
    return {
      baseline: readBaseline(setup.machine.fs, baselineFileOf(setup), outermostRoot(setup)),
      problem: null,
    };
  } catch (error) {
    return { baseline: null, problem: messageOf(error) };
  }
}

export function describeProjects({ all, refusals }: OpenProjects): {
  baseline: Baseline | null;
  status: Partial<ProjectStatus>;
} {
  const [{ setup, fileList }] = all;
  const { environment, version, ty } = setup;
  const root = outermostRoot(setup);
  const warnings = [...new Set([...refusals, ...all.flatMap(warningsOf)])];
  const totalFiles = all.reduce((sum, project) => sum + project.fileList.files.length, 0);

  const { baseline, problem } = baselineOf(setup);
  if (problem !== null) warnings.push(problem);

  const status = {
    totalFiles,
    problem: totalFiles === 0 ? describeEmptiness(setup, fileList) : null,
    baseline: baseline && showPath(setup, baselineFileOf(setup)),
    setup: {
      root,
      environment: environment?.prefix ?? null,
      environmentOrigin: environment ? `from ${describeSource(setup, environment)}` : '',
      isSystemPython: environment?.origin === 'PATH',
      pythonVersion: formatVersion(version.value),
      pythonVersionOrigin:
        version.origin === 'default' ? 'by default' : `from ${describeSource(setup, version)}`,
      ty: {
        version: ty.edition.version,
        isToday: ty.edition.isToday,
        evidence: ty.evidence.by,
        origin: describeTy(setup),
      },
      warnings,
    },
  };
  return { baseline, status };
}
