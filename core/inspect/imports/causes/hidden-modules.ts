/** Causes for which the module exists on a search path, in a form or a place that cannot be reached. */
import type { Candidate } from '../../../modules/module-search';
import type { VersionRange } from '../../../modules/standard-library';
import { describeSource, showPath } from '../../../project/setup';
import { formatVersion } from '../../../syntax/python-version';
import { addOverlayStub, advice, allowImport } from '../fixes';
import type { Evidence } from './evidence';
import { installFix, stubsFixes, typeshedStubs } from './installs';
import type { Answer, Cause, Question } from './question';

/** `name` is a module of the standard library, or a name in one. */
export function otherVersionAnswer({ setup }: Evidence, name: string, range: VersionRange): Answer {
  const { version, environment } = setup;
  const isTooOld = version.value < range.first;
  const life = isTooOld
    ? `joined the standard library in Python ${formatVersion(range.first)}`
    : `left the standard library after Python ${formatVersion(range.last ?? 0)}`;
  const place =
    version.origin === 'environment' && environment ? ` \`${showPath(setup, environment.prefix)}\`` : '';
  const guard = isTooOld
    ? `>= (${formatVersion(range.first)})`
    : `< (${formatVersion((range.last ?? 0) + 1)})`;
  return {
    summary: `\`${name}\` ${life}. The project is checked for ${formatVersion(version.value)}, from ${describeSource(setup, version)}${place}.`,
    needs: { version: isTooOld ? range.first : undefined },
    fixes: [
      advice(`Import \`${name}\` only under \`if sys.version_info ${guard.replace('.', ', ')}:\``),
      advice(
        isTooOld
          ? `Raise the Python version to ${formatVersion(range.first)}`
          : 'Move to what replaced it, or install a backport',
      ),
    ],
  };
}

export const stdlibVersion: Cause = (question) => {
  const { setup, evidence, trace } = question;
  const probe = trace.probes.find(({ outcome }) => outcome === 'other-version');
  const range = probe && setup.resolver.search.versions.rangeOf(probe.module);
  if (!probe || !range || question.fileBelow(probe.searchPath.path) === null) return null;
  const answer = otherVersionAnswer(evidence, probe.module, range);
  // The project may declare a backport that installs the same module.
  const backport = question.missingProvider;
  if (backport === null || backport.isKeptOut) return answer;
  const { dependency } = backport;
  const fix = installFix(evidence, `Install \`${dependency.name}\`, which the project declares`, [
    dependency,
  ]);
  return { ...answer, needs: { dependency }, fixes: [fix, ...answer.fixes] };
};

/** The module's file on a search path, when something found earlier is in the way. */
function hiddenFile(question: Question): { file: string; hider: Candidate } | null {
  const { setup, module, trace } = question;
  for (const searchPath of setup.searchPaths) {
    const isPresent =
      searchPath.kind !== 'stdlib' || setup.resolver.search.versions.has(module, setup.version.value);
    const file = isPresent ? question.fileBelow(searchPath.path) : null;
    const used = trace.probes.flatMap(({ outcome, found }) =>
      outcome === 'used' && found?.file ? [found] : [],
    );
    const hider =
      used.find((found) => found.searchPath !== searchPath || found.stubsFolder !== null) ?? used.at(-1);
    if (file !== null && hider) return { file, hider };
  }
  return null;
}

export const shadowed: Cause = (question) => {
  const hidden = hiddenFile(question);
  if (!hidden?.hider.file || hidden.hider.stubsFolder !== null) return null;
  const [first, second] = [hidden.hider.file, hidden.file].map((path) => question.show(path));
  const isOurs = hidden.hider.searchPath.kind === 'first-party' || hidden.hider.searchPath.kind === 'extra';
  return {
    summary: `${first} is found first, and hides ${second}, which is \`${question.module}\`.`,
    fixes: [
      advice(
        isOurs
          ? `Rename ${first}, so that it no longer hides ${second}`
          : `Rename the package that holds ${second}`,
      ),
    ],
  };
};

export const incompleteStubs: Cause = (question) => {
  const hidden = hiddenFile(question);
  if (!hidden?.hider.stubsFolder) return null;
  const { setup, module } = question;
  return {
    summary: `\`${module}\` is in ${question.show(hidden.file)}, but ${question.show(hidden.hider.stubsFolder)} stands in for its package, lacks it, and is not marked as partial.`,
    fixes: [advice('Upgrade or uninstall the stubs'), addOverlayStub(setup, module), allowImport(module)],
  };
};

export const compiledExtension: Cause = (question) => {
  const { fs, setup, evidence, module, resolvedParts } = question;
  const part = question.parts[resolvedParts];
  const isCompiled =
    (stem: string) =>
    (name: string): boolean =>
      name.startsWith(`${stem}.`) && /^(\.[\w-]+)?\.(so|pyd|pyx)$/.test(name.slice(stem.length));
  const [file] = question.searchedFolders.flatMap((folder) =>
    evidence
      .compiledFiles(folder)
      .filter(isCompiled(part))
      .map((name) => fs.paths.join(folder, name)),
  );
  if (file === undefined) return null;
  const stubs = typeshedStubs(evidence, module);
  return {
    summary: `\`${question.missing}\` exists only as ${question.show(file)}, with no \`.py\` or \`.pyi\` file to take types from.`,
    needs: { stubs },
    fixes: [
      ...stubsFixes(evidence, 'Install its stubs', [stubs]),
      addOverlayStub(setup, module),
      question.allow(),
    ],
  };
};
