/** Causes that lie in the name: it is misspelled, lacks its package, or names nothing. */
import { nearestName } from '../../../config/nearest-name';
import { NAMESPACES } from '../../../environment/dependencies/well-known-modules';
import { modulesOfDistribution, normalizeName } from '../../../environment/distributions';
import type { Candidate } from '../../../modules/module-search';
import { isIdentifier } from '../../../modules/resolver';
import { advice, allowImport, PICK_ENVIRONMENT } from '../fixes';
import { describeUnknownNeeds, stubsFixes, typeshedStubs } from './installs';
import { importsPackage } from './python-files';
import type { Answer, Cause, Question } from './question';

const MAX_NAMED_DEPENDENCIES = 3;

function rename(summary: string, real: string): Answer {
  return { summary, fixes: [advice(`Import \`${real}\` instead`)] };
}

function distributionName(question: Question): Answer | null {
  const { parts, evidence, setup, fs } = question;
  const distribution = evidence.distributions().find(({ name }) => name === normalizeName(parts[0]));
  if (distribution === undefined || question.resolvedParts > 0) return null;
  const real = modulesOfDistribution(fs, distribution)
    .map((name) => ({ top: name, module: [name, ...parts.slice(1)].join('.') }))
    .sort((a, b) => Number(a.top.startsWith('_')) - Number(b.top.startsWith('_')))
    .find(({ module }) => {
      const found = setup.resolver.resolve(module, null);
      return found && (found.path === null || question.isSatisfiedBy(found.path) !== false);
    });
  if (real === undefined) return null;
  return rename(
    `\`${parts[0]}\` is the name of a distribution. The module that it installs is \`${real.top}\`.`,
    real.module,
  );
}

/** Whether the other module can be the one that was meant. `isPlausible` decides when the importer takes no names. */
function mayBeMeant(question: Question, name: string, isPlausible: boolean): boolean {
  const { setup, evidence, importer, parts } = question;
  const file = setup.resolver.resolve(name, importer)?.path;
  if (!file || file === question.witness) return false;
  // A wrapper is often named after its library, and has the library's names because it imports them.
  const tree = question.resolvedParts === 0 ? evidence.treeOf(file) : null;
  return !(tree && importsPackage(tree, parts[0])) && (question.isSatisfiedBy(file) ?? isPlausible);
}

/** `import tax` in `shop/cart.py`, where `shop.tax` is meant. */
function siblingName(question: Question): Answer | null {
  const { setup, importer, module } = question;
  const real = importer === null ? null : setup.resolver.absoluteName(importer, 1, module);
  if (importer === null || real === null || !mayBeMeant(question, real, true)) return null;
  const summary = `\`${module}\` lies beside the importer, inside a package, so its name is \`${real}\`.`;
  if (!/^if __name__ *== *["']__main__["']/m.test(question.evidence.textOf(importer)))
    return rename(summary, real);
  return {
    summary: `${summary} The short name works only while the importer is run by its path.`,
    fixes: [advice(`Import \`${real}\` instead, and run the importer with \`python -m\``), question.allow()],
  };
}

function nearSpelling(question: Question): Answer | null {
  const { parts, resolvedParts, module, fs } = question;
  const written = parts[resolvedParts];
  const withPart = (part: string): string =>
    parts.map((own, at) => (at === resolvedParts ? part : own)).join('.');
  const withoutDigits = (name: string): string => name.replace(/\d/g, '');
  // Short names are near one another by chance.
  const maxEdits = written.length < 4 ? 0 : written.length < 9 ? 1 : 2;
  const near = question.searchedFolders
    .flatMap((folder) => [...(fs.list(folder)?.keys() ?? [])])
    // Another first letter makes another library, and so does another number: `ipdb` and `pdb`, `httpx2` and `httpx`.
    .filter((entry) => entry[0].toLowerCase() === written[0].toLowerCase())
    .map((entry) => entry.replace(/\.pyi?$/, ''))
    .filter(
      (name) =>
        isIdentifier(name) &&
        withoutDigits(name) !== withoutDigits(written) &&
        nearestName(written, [name], maxEdits),
    )
    // So, more often than not, does a letter added at the end: only the names that are used can tell.
    .filter((name) =>
      mayBeMeant(question, withPart(name), !written.startsWith(name) || written === `${name}s`),
    );
  const best = nearestName(written, near, maxEdits);
  if (best === null) return null;
  const difference = best.toLowerCase() === written.toLowerCase() ? ', and letter case counts' : '';
  return rename(
    `There is no \`${module}\`, but there is \`${withPart(best)}\`${difference}.`,
    withPart(best),
  );
}

export const wrongName: Cause = (question) => {
  const isLibrary =
    question.resolvedParts === 0 && question.evidence.moduleNames().isWellKnown(question.parts[0]);
  if (!isLibrary) return distributionName(question) ?? siblingName(question) ?? nearSpelling(question);
  return question.takenNames().length > 0 ? siblingName(question) : null;
};

/** A sentence on declared dependencies that might hold the module under another name. */
function describeMissingDependencies({ evidence }: Question): string {
  const missing = [
    ...new Set(
      evidence
        .declared()
        .missing()
        .map(({ name }) => `\`${name}\``),
    ),
  ];
  if (missing.length === 0) return describeUnknownNeeds(evidence);
  const more =
    missing.length > MAX_NAMED_DEPENDENCIES ? ` and ${missing.length - MAX_NAMED_DEPENDENCIES} more` : '';
  return ` It may come with a declared dependency that is not installed: ${missing.slice(0, MAX_NAMED_DEPENDENCIES).join(', ')}${more}.`;
}

export function notFound(question: Question): Answer {
  const { module, parts, reached, resolvedParts, evidence } = question;
  if (reached && (reached.file || reached.searchPath.kind !== 'site-packages')) {
    const place = question.show(reached.folder ?? reached.file ?? '');
    const lack =
      reached.folder === null
        ? 'which is a module and not a package'
        : `which has no \`${parts[resolvedParts]}\``;
    return {
      summary: `\`${question.prefix(resolvedParts)}\` is ${place}, ${lack}.`,
      fixes: [question.allow()],
    };
  }
  const hasEnvironment = evidence.declared().ownEnvironment() !== null;
  // `google` is a namespace of many distributions, and allowing all of it would hide the declared ones too.
  const isShared = (name: string): boolean =>
    NAMESPACES.has(name) || evidence.declared().providerOf(name, question.importer, () => [])?.depth === 0;
  const prefixes = parts.map((_, last) => question.prefix(last + 1)).slice(resolvedParts);
  const subject = prefixes.find((name) => !isShared(name)) ?? module;
  const start = `No search path or folder of the project has \`${subject}\`, and no declared dependency is known to hold it.`;
  return {
    summary:
      start +
      (hasEnvironment
        ? describeMissingDependencies(question)
        : ` The project has no environment.${describeUnknownNeeds(evidence)}`),
    fixes: [
      ...stubsFixes(evidence, 'For its types alone, install its stubs', [typeshedStubs(evidence, module)]),
      ...(hasEnvironment ? [] : [PICK_ENVIRONMENT]),
      allowImport(`${subject}.**`),
    ],
    subject,
  };
}

/** The module is `file`, and lacks a name. */
export function nameNotFound(
  question: Question,
  { searchPath }: Candidate,
  file: string,
  member: string,
): Answer {
  const { module, evidence } = question;
  const { names } = evidence.contentsOf(file);
  const start = `\`${module}\` is ${question.show(file)}, which has no \`${member}\``;
  const fixes = searchPath.kind === 'first-party' ? [] : [allowImport(`${module}.${member}`)];
  if (names.has(member))
    return { summary: `${start} for this Python version and platform, or does not export it.`, fixes };
  const near = member.length < 4 || member.startsWith('_') ? null : nearestName(member, names.keys(), 1);
  const aside = file.endsWith('.pyi')
    ? ' It is a stub, and stubs often leave out private and undocumented names.'
    : '';
  return { summary: `${start}.${near === null ? aside : ` It has \`${near}\`.`}`, fixes };
}
