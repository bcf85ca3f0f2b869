/** Causes that lie in the name: it starts from another folder, is misspelled, or names nothing. */
import { nearestName } from '../../../config/nearest-name';
import { textAt, textsAt } from '../../../config/toml';
import { modulesOfDistribution, normalizeName } from '../../../environment/distributions';
import { readText } from '../../../files/file-system';
import { isIdentifier } from '../../../modules/resolver';
import { isPackageFolder } from '../../../modules/search-paths';
import { addRoot, advice, allowImport } from '../fixes';
import { missingDependencies } from './environments';
import type { Answer, Cause, Question } from './question';

const MAX_NAMED_DEPENDENCIES = 3;

/** The folders that pytest is told to put on the path. */
function pytestPaths({ setup: { root, configuration }, fs }: Question): string[] {
  const table = configuration.project.pyproject?.table;
  const inToml = [
    ['tool', 'pytest', 'ini_options'],
    ['tool', 'pytest'],
  ].flatMap((keys) => [
    ...textsAt(table, ...keys, 'pythonpath'),
    ...(textAt(table, ...keys, 'pythonpath')?.split(/\s+/) ?? []),
  ]);
  const inIni = ['pytest.ini', 'tox.ini', 'setup.cfg'].flatMap((name) => {
    const text = readText(fs, fs.paths.join(root, name)) ?? '';
    return /^pythonpath *=(.*(?:\r?\n[ \t]+.*)*)/m.exec(text)?.[1].trim().split(/\s+/) ?? [];
  });
  return [...inToml, ...inIni].map((path) => fs.paths.resolve(root, path));
}

export const missingRoot: Cause = (question) => {
  const { setup, evidence, module, fs } = question;
  // Another root cannot help when a regular package of that name comes first.
  if (question.reached?.file) return null;
  const forPytest = pytestPaths(question);
  const src = fs.paths.join(setup.root, 'src');
  const folder = [...forPytest, ...evidence.folders].find(
    (path) =>
      question.fileBelow(path) !== null &&
      !setup.searchPaths.some((searchPath) => searchPath.path === path) &&
      (path === src || forPytest.includes(path) || !isPackageFolder(fs, path)),
  );
  if (folder === undefined) return null;
  const isStrayPackage = folder === src && isPackageFolder(fs, src);
  const why = isStrayPackage
    ? 'which is not taken for a root because it has an `__init__.py`'
    : `which ${forPytest.includes(folder) ? "pytest's `pythonpath` names but " : ''}is not a search path`;
  return {
    summary: `\`${module}\` is in ${question.show(folder)}, ${why}.`,
    fixes: [addRoot(setup, folder), ...(isStrayPackage ? [advice('Delete `src/__init__.py`')] : [])],
  };
};

function rename(summary: string, real: string): Answer {
  return { summary, fixes: [advice(`Import \`${real}\` instead`)] };
}

function distributionName(question: Question): Answer | null {
  const { parts, evidence, setup, fs } = question;
  const distribution = evidence.distributions.find(({ name }) => name === normalizeName(parts[0]));
  const modules = distribution ? modulesOfDistribution(fs, distribution) : [];
  const real = modules.filter((name) => name !== parts[0] && setup.resolver.resolve(name, null));
  if (question.resolvedParts > 0 || real.length === 0) return null;
  const best = real.find((name) => !name.startsWith('_')) ?? real[0];
  return rename(
    `\`${parts[0]}\` is the name of a distribution. The module that it installs is \`${best}\`.`,
    [best, ...parts.slice(1)].join('.'),
  );
}

/** `import tax` in `shop/cart.py`, where `shop.tax` is meant. */
function siblingName(question: Question): Answer | null {
  const { setup, importer, module } = question;
  const real = importer === null ? null : setup.resolver.absoluteName(importer, 1, module);
  const sibling = real === null ? null : setup.resolver.resolve(real, importer);
  // A wrapper is often named after the library that it imports.
  if (real === null || sibling === null || sibling.path === importer) return null;
  return rename(
    `\`${module}\` lies beside the importer, inside a package, so its name is \`${real}\`.`,
    real,
  );
}

function nearSpelling(question: Question): Answer | null {
  const { parts, resolvedParts, setup, importer, module, fs } = question;
  const written = parts[resolvedParts];
  const withPart = (part: string): string =>
    parts.map((own, at) => (at === resolvedParts ? part : own)).join('.');
  // Short names are near one another by chance, and another first letter makes another name: `ipdb`, `pdb`.
  const maxEdits = written.length < 4 ? 0 : written.length < 9 ? 1 : 2;
  const near = question.searchedFolders
    .flatMap((folder) => [...(fs.list(folder)?.keys() ?? [])])
    .map((entry) => entry.replace(/\.pyi?$/, ''))
    .filter(
      (name) =>
        name[0]?.toLowerCase() === written[0].toLowerCase() &&
        isIdentifier(name) &&
        nearestName(written, [name], maxEdits),
    )
    .filter((name) => setup.resolver.resolve(withPart(name), importer)?.path);
  const best = nearestName(written, near, maxEdits);
  if (best === null) return null;
  const difference = best.toLowerCase() === written.toLowerCase() ? ', and letter case counts' : '';
  return rename(
    `There is no \`${module}\`, but there is \`${withPart(best)}\`${difference}.`,
    withPart(best),
  );
}

export const wrongName: Cause = (question) =>
  distributionName(question) ?? siblingName(question) ?? nearSpelling(question);

export function notFound(question: Question): Answer {
  const { module, parts, reached, resolvedParts } = question;
  const fixes = [allowImport(module)];
  if (reached) {
    const place = question.show(reached.folder ?? reached.file ?? '');
    const lack =
      reached.folder === null
        ? 'which is a module and not a package'
        : `which has no \`${parts[resolvedParts]}\``;
    return { summary: `\`${question.prefix(resolvedParts)}\` is ${place}, ${lack}.`, fixes };
  }
  const missing = [
    ...new Set(
      missingDependencies(question).flatMap(({ name, file, part }) =>
        part || file.includes('lock') ? [] : [name],
      ),
    ),
  ];
  const named = missing
    .slice(0, MAX_NAMED_DEPENDENCIES)
    .map((name) => `\`${name}\``)
    .join(', ');
  const more =
    missing.length > MAX_NAMED_DEPENDENCIES ? ` and ${missing.length - MAX_NAMED_DEPENDENCIES} more` : '';
  const aside =
    missing.length > 0 ? ` Of the declared dependencies, the environment lacks ${named}${more}.` : '';
  return {
    summary: `No search path, other environment or folder of the project has \`${parts[0]}\`.${aside}`,
    fixes,
  };
}
