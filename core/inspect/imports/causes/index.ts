/** The causes of a failed import, and the order in which they are tried. To add one, add it to `CAUSES`. */
import type { Candidate } from '../../../modules/module-search';
import { showPath } from '../../../project/setup';
import { advice, allowImport } from '../fixes';
import { inArchive, outsideEnvironment } from './elsewhere';
import { brokenEnvironment, nestedProject, scriptDependency, wrongEnvironment } from './environments';
import type { Evidence } from './evidence';
import { formerModule } from './former-modules';
import { generated, generatedWithoutStub, madeAtRunTime, nameMadeAtRunTime } from './generated';
import {
  compiledExtension,
  incompleteStubs,
  otherVersionAnswer,
  shadowed,
  stdlibVersion,
} from './hidden-modules';
import { excludedByMarker, notInstalled, wrongVersion } from './installs';
import { nameNotFound, notFound, wrongName } from './names';
import { type Answer, type Cause, Question } from './question';
import { addedToPath, editableHook, missingRoot, rootForRelative } from './roots';

/** When several fit, the first wins. When none does, the cause is `not-found`. */
const CAUSES = [
  ['broken-environment', brokenEnvironment],
  ['nested-project', nestedProject],
  ['script-dependency', scriptDependency],
  ['stdlib-version', stdlibVersion],
  ['shadowed', shadowed],
  ['incomplete-stubs', incompleteStubs],
  ['compiled-extension', compiledExtension],
  ['editable-hook', editableHook],
  ['wrong-environment', wrongEnvironment],
  ['missing-root', missingRoot],
  ['added-to-path', addedToPath],
  ['in-archive', inArchive],
  ['not-installed', notInstalled],
  ['excluded-by-marker', excludedByMarker],
  ['wrong-version', wrongVersion],
  ['generated', generated],
  ['made-at-run-time', madeAtRunTime],
  // These names are free today, so a module of the project or of a dependency comes first.
  ['stdlib-version', formerModule],
  ['wrong-name', wrongName],
  ['outside-environment', outsideEnvironment],
] as const satisfies readonly (readonly [string, Cause])[];

export type CauseCode = (typeof CAUSES)[number][0] | 'not-found';

export interface Diagnosis extends Answer {
  readonly cause: CauseCode;
  /** Imports with the same cause and subject are one problem. */
  readonly subject: string;
}

/** The causes for which `from package import name` can fail because `name` is a submodule out of reach. */
// prettier-ignore
const SUBMODULE_CAUSES: readonly CauseCode[] = [
  'stdlib-version', 'shadowed', 'incomplete-stubs', 'compiled-extension', 'editable-hook', 'not-installed',
  'excluded-by-marker', 'wrong-version', 'generated', 'made-at-run-time',
];

/** The causes for which a package is out of reach, so that a bare folder of its name is found in its place. */
// prettier-ignore
const ABSENCE_CAUSES: readonly CauseCode[] = [
  'nested-project', 'script-dependency', 'editable-hook', 'wrong-environment', 'missing-root', 'added-to-path',
  'not-installed', 'excluded-by-marker',
];

function firstCause(question: Question, only?: readonly CauseCode[]): Diagnosis | null {
  for (const [cause, ask] of CAUSES) {
    const answer = only?.includes(cause) === false ? null : ask(question);
    if (answer) return { cause, ...answer, subject: answer.subject ?? question.missing };
  }
  return null;
}

/** `member` is a name that the checker did not find in a module that resolves. */
export function diagnose(
  evidence: Evidence,
  module: string,
  importer: string | null,
  member: string | null,
): Diagnosis {
  if (module.startsWith('.')) return strayRelative(evidence, module, importer);
  const question = new Question(evidence, module, importer);
  const { winner } = question.trace;
  if (winner === null || member === null)
    return firstCause(question) ?? { cause: 'not-found', subject: question.missing, ...notFound(question) };
  if (winner.file !== null) return missingName(question, winner, winner.file, member);
  // In a workspace, the folder `keel` of a member is found where `keel/keel` is meant.
  const inner = new Question(evidence, `${module}.${member}`, importer);
  return (
    firstCause(
      inner,
      [...ABSENCE_CAUSES, ...SUBMODULE_CAUSES].filter(
        (cause) => cause !== 'not-installed' && cause !== 'excluded-by-marker',
      ),
    ) ??
    firstCause(question, ABSENCE_CAUSES) ??
    firstCause(inner) ?? { cause: 'not-found', subject: inner.missing, ...notFound(inner) }
  );
}

function missingName(question: Question, winner: Candidate, file: string, member: string): Diagnosis {
  const { evidence, module, importer, setup, trace } = question;
  const place = question.show(file);
  const subject = `${module}:${member}`;
  const as = (cause: CauseCode, answer: Answer | null): Diagnosis | null =>
    answer && { cause, ...answer, subject: answer.subject ?? subject };
  const contents = evidence.contentsOf(file);

  const hidden = trace.probes.find(
    ({ module: name, outcome, found }) => name === module && outcome === 'hidden' && found?.file,
  )?.found?.file;
  if (hidden && winner.searchPath.kind !== 'stdlib' && evidence.contentsOf(hidden).names.has(member)) {
    const other = question.show(hidden);
    if (winner.stubsFolder !== null)
      return {
        cause: 'incomplete-stubs',
        subject,
        summary: `${other} has \`${member}\`, but the stub ${place} stands in for it and does not.`,
        fixes: [advice('Upgrade or uninstall the stubs'), allowImport(`${module}.${member}`)],
      };
    return {
      cause: 'shadowed',
      subject: module,
      summary: `\`${module}\` is ${place}, which has no \`${member}\` and hides ${other}.`,
      fixes: [advice(`Rename ${place}, so that it no longer hides ${other}`)],
    };
  }

  const range = winner.searchPath.kind === 'stdlib' ? contents.names.get(member) : undefined;
  const isOtherVersion =
    range && (setup.version.value < range.first || setup.version.value > (range.last ?? Infinity));
  const inner = new Question(evidence, `${module}.${member}`, importer);
  // The names may come from `from ._native import *`.
  const starred = (): Diagnosis | undefined =>
    contents.missingSources
      .flatMap((source) => firstCause(new Question(evidence, source, file), ['compiled-extension']) ?? [])
      .at(0);
  const found =
    (isOtherVersion
      ? as('stdlib-version', otherVersionAnswer(evidence, `${module}.${member}`, range))
      : null) ??
    firstCause(inner, winner.folder === null ? ['wrong-version'] : SUBMODULE_CAUSES) ??
    as('generated', generatedWithoutStub(evidence, module, file, importer)) ??
    as('compiled-extension', starredAnswer(module, place, starred())) ??
    as('made-at-run-time', nameMadeAtRunTime(evidence, module, member, place, file));
  if (found) return found;

  return { cause: 'not-found', subject, ...nameNotFound(question, winner, file, member) };
}

function starredAnswer(module: string, place: string, compiled: Diagnosis | undefined): Answer | null {
  if (compiled === undefined) return null;
  return {
    ...compiled,
    summary: `${place} takes its names from a compiled module. ${compiled.summary}`,
    // A stub in which every name is `Any` gives a star import nothing to take.
    fixes: [...compiled.fixes.filter(({ kind }) => kind === 'command'), allowImport(`${module}.**`)],
  };
}

function strayRelative(evidence: Evidence, written: string, importer: string | null): Diagnosis {
  const { setup } = evidence;
  const rooted = importer === null ? null : rootForRelative(evidence, written, importer);
  if (rooted) return { cause: 'missing-root', subject: written, ...rooted };
  const file = importer === null ? 'The importer' : `\`${showPath(setup, importer)}\``;
  const inside = importer && setup.resolver.absoluteName(importer, 1, null);
  const reason = inside
    ? `is in the package \`${inside}\`, and \`${written}\` climbs out of it`
    : 'is in no package on a search path, so it can have no relative imports';
  const fixes = [advice('Import the module by its absolute name')];
  return { cause: 'not-found', subject: written, summary: `${file} ${reason}.`, fixes };
}
