/** The code is written for a newer Python than the one that it is checked for. */
import { pinnedVersion } from '../../environment/pinned-version';
import { describeSource, showPath } from '../../project/setup';
import { neededVersion } from '../../syntax/problems';
import { formatVersion } from '../../syntax/python-version';
import { nodesAt } from '../../syntax/walk';
import type { ExplainedFailure } from '../imports/failures';
import { advice, type Fix } from '../imports/fixes';
import { guardedBy } from '../imports/import-uses';
import type { Patient, SetupFinding } from './finding';

/** `try: import tomllib` with a fallback is written for the older Python too. */
function hasFallback({ evidence }: Patient, { path, range }: ExplainedFailure): boolean {
  const tree = evidence.treeOf(path);
  const nodes = tree ? nodesAt(tree, range.start) : [];
  return nodes.some((node, depth) => guardedBy(node).includes(nodes[depth + 1]));
}

export function versionFinding(patient: Patient): SetupFinding | null {
  const { setup, diagnostics, failures } = patient;
  const { version, environment, machine, root } = setup;
  const needs = [
    ...diagnostics.flatMap(({ rule, message }) =>
      rule === 'invalid-syntax' ? (neededVersion(message) ?? []) : [],
    ),
    ...failures.flatMap((failure) =>
      failure.needs?.version && !hasFallback(patient, failure) ? [failure.needs.version] : [],
    ),
  ];
  const source = typeof version.origin === 'string' ? null : version.origin;
  if (needs.length === 0 || source?.source.kind === 'command-line' || setup.request.script !== undefined)
    return null;

  const needed = needs.reduce((newest, each) => Math.max(newest, each));
  const pinned = pinnedVersion(machine.fs, root);
  const hint = pinned && pinned.value >= needed ? pinned : null;
  // A project that states its oldest Python is checked for the oldest that would do.
  const wanted = formatVersion(source === null && hint ? hint.value : needed);
  const isPromised = source?.key.at(-1) === 'requires-python';
  const place =
    version.origin === 'environment' && environment ? ` \`${showPath(setup, environment.prefix)}\`` : '';
  const fixes: Fix[] = [
    {
      kind: 'edit',
      title: `Check for Python ${wanted}`,
      changes: [{ kind: 'set', key: ['environment', 'python-version'], value: wanted }],
    },
    ...(isPromised
      ? [
          advice(
            `Raise \`requires-python\` to \`>=${wanted}\`, or rewrite the code for ${formatVersion(version.value)}`,
          ),
        ]
      : []),
    ...(environment?.version && environment.version < needed
      ? [advice(`Make the environment again with Python ${wanted}, to run the code`)]
      : []),
  ];
  return {
    code: 'python-version',
    title: 'The code needs a newer Python',
    summary:
      `Some of it needs Python ${formatVersion(needed)}, but it is checked for ${formatVersion(version.value)}, from ${describeSource(setup, version)}${place}.` +
      (hint ? ` \`${showPath(setup, hint.file)}\` names ${formatVersion(hint.value)}.` : ''),
    fixes,
    diagnostics: needs.length,
  };
}
