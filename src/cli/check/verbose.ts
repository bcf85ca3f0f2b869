import { describeDecision } from '../../../core/project/file-selection';
import { describeEdition, describeSource, showPath } from '../../../core/project/setup';
import { formatVersion } from '../../../core/syntax/python-version';
import { count } from '../terminal';
import type { CheckedProject } from './present';

/** The lines that `-v` and `-vv` print about a project. */
export function describeProject({ setup, fileList }: CheckedProject, verbosity: number): string[] {
  const { root, request, configuration, environment, version, platform, searchPaths } = setup;
  const show = (path: string): string => showPath(setup, path);
  const files = configuration.layers.flatMap(({ origin: { source } }) =>
    source.file && source.text ? [show(source.file)] : [],
  );
  return [
    `${request.script ? `Script: ${request.script}` : `Project: ${root}`} (${count(fileList.files.length, 'file')})`,
    `Settings: ${files.join(', ') || 'the defaults'}`,
    `ty: ${describeEdition(setup)}`,
    `Python: ${formatVersion(version.value)}, from ${describeSource(setup, version)}; platform ${platform ?? 'all'}`,
    `Environment: ${environment ? `${show(environment.prefix)}, from ${describeSource(setup, environment)}` : 'none found'}`,
    'Search paths:',
    ...searchPaths.map(
      (entry, position) =>
        `  ${position + 1}. ${show(entry.path)} (${entry.kind}, from ${describeSource(setup, entry)})`,
    ),
    ...(verbosity > 1 ? fileList.skipped.map((decision) => describeDecision(setup, decision)) : []),
  ];
}
