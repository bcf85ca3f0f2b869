/** Causes for which the module exists on a search path, in a form or a place that cannot be reached. */
import { namesIn, readText } from '../../../files/file-system';
import type { Candidate } from '../../../modules/module-search';
import { pthFiles } from '../../../modules/search-paths';
import { describeSource } from '../../../project/setup';
import { formatVersion } from '../../../syntax/python-version';
import { addExtraPath, addOverlayStub, advice, allowImport } from '../fixes';
import type { Cause, Question } from './question';

export const stdlibVersion: Cause = (question) => {
  const { setup, module, trace } = question;
  const probe = trace.probes.find(({ outcome }) => outcome === 'other-version');
  const range = probe && setup.resolver.search.versions.rangeOf(probe.module);
  if (!probe || !range || question.fileBelow(probe.searchPath.path) === null) return null;
  const { version, environment } = setup;
  const isTooOld = version.value < range.first;
  const life = isTooOld
    ? `joined the standard library in Python ${formatVersion(range.first)}`
    : `left the standard library after Python ${formatVersion(range.last ?? 0)}`;
  const place =
    version.origin === 'environment' && environment ? ` ${question.show(environment.prefix)}` : '';
  const guard = isTooOld
    ? `>= (${formatVersion(range.first)})`
    : `< (${formatVersion((range.last ?? 0) + 1)})`;
  return {
    summary: `\`${probe.module}\` ${life}. The project is checked for ${formatVersion(version.value)}, from ${describeSource(setup, version)}${place}.`,
    fixes: [
      advice(`Import \`${module}\` only under \`if sys.version_info ${guard.replace('.', ', ')}:\``),
      advice(
        isTooOld
          ? `Raise the Python version to ${formatVersion(range.first)}`
          : 'Move to what replaced it, or install a backport',
      ),
    ],
  };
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
    fixes: [addOverlayStub(setup, module), allowImport(module), advice('Upgrade or uninstall the stubs')],
  };
};

export const compiledExtension: Cause = (question) => {
  const { fs, setup, module, resolvedParts } = question;
  const part = question.parts[resolvedParts];
  const isCompiled =
    (stem: string) =>
    (name: string): boolean =>
      name.startsWith(`${stem}.`) && /^(\.[\w-]+)?\.(so|pyd|pyx)$/.test(name.slice(stem.length));
  const [file] = question.searchedFolders.flatMap((folder) =>
    namesIn(fs, folder, 'file')
      .filter(isCompiled(part))
      .map((name) => fs.paths.join(folder, name)),
  );
  if (file === undefined) return null;
  const compiled = question.prefix(resolvedParts + 1);
  return {
    summary: `\`${compiled}\` exists only as ${question.show(file)}, with no \`.py\` or \`.pyi\` file to take types from.`,
    fixes: [allowImport(compiled === module ? module : `${compiled}.**`), addOverlayStub(setup, module)],
  };
};

/** The modules that an editable install's finder maps, as setuptools and the `editables` package write them. */
function mappedModules(finder: string): [name: string, target: string][] {
  const text =
    (/^MAPPING\b[^=\n]*=\s*\{[^]*?\}\s*$/m.exec(finder)?.[0] ?? '') +
    (finder.match(/map_module\(.*/g)?.join('\n') ?? '');
  const pairs = text.matchAll(/["']([\w.]+)["']\s*[:,]\s*(["'])((?:\\.|(?!\2)[^\\])*)\2/g);
  return [...pairs].map(([, name, , target]) => [name, target.replace(/\\(.)/g, '$1')]);
}

export const editableHook: Cause = (question) => {
  const { fs, setup, module } = question;
  const hooks = (setup.environment?.sitePackages ?? []).flatMap((site) =>
    pthFiles(fs, site).flatMap(({ file, lines }) => {
      const finders = lines.flatMap((line) => /^import\s+(\w+)/.exec(line)?.[1] ?? []);
      const mapped = finders.flatMap((name) =>
        mappedModules(readText(fs, fs.paths.join(site, `${name}.py`)) ?? ''),
      );
      return mapped.map(([name, target]) => ({
        file,
        name,
        target: fs.paths.resolve(site, target.replace(/([\\/]__init__)?\.py$/, '')),
      }));
    }),
  );
  const hook = hooks.find(({ name }) => module === name || module.startsWith(`${name}.`));
  if (hook === undefined || question.resolvedParts >= hook.name.split('.').length) return null;
  const folder = fs.paths.resolve(hook.target, ...hook.name.split('.').map(() => '..'));
  const isReachable =
    fs.paths.join(folder, ...hook.name.split('.')) === hook.target && fs.kindOf(folder) === 'directory';
  return {
    summary: `\`${hook.name}\` is installed in editable mode from ${question.show(hook.target)}, through an import hook in \`${fs.paths.basename(hook.file)}\`. A hook is code, which Tyscope does not run.`,
    fixes: [
      ...(isReachable ? [addExtraPath(setup, folder)] : []),
      advice('Install it again with `--config-settings editable_mode=compat`, which needs no hook'),
    ],
  };
};
