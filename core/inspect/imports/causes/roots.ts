/** Causes for which the module lies in a folder that is not searched. */
import { pathWord, pipHas, pipInstall } from '../../../environment/install';
import { ancestorsOf, isInside } from '../../../files/paths';
import type { EditableHook } from '../../../modules/editable-hooks';
import { isIdentifier } from '../../../modules/resolver';
import { fileBelow, isPackageFolder } from '../../../modules/search-paths';
import { showPath } from '../../../project/setup';
import { addExtraPath, addOverlayStub, addRoot, advice, command, type Fix } from '../fixes';
import type { Evidence } from './evidence';
import type { Answer, Cause, Question } from './question';

/** Several installs may share a namespace, so the hook is the one whose folder has the rest of the name. */
function hookFor(question: Question): EditableHook | undefined {
  const { fs, module, evidence } = question;
  const leadsThere = ({ module: mapped, target }: EditableHook, wanted: string): boolean =>
    wanted === mapped ||
    (wanted.startsWith(`${mapped}.`) && fileBelow(fs, target, wanted.slice(mapped.length + 1)) !== null);
  const hooks = evidence.editableHooks().filter((hook) => hook.module.split('.')[0] === question.parts[0]);
  if (hooks.length === 0) return undefined;
  // In `from shore import reed`, the name says which part of the namespace is meant.
  const wanted = [...question.takenNames().map((name) => `${module}.${name}`), module];
  return wanted.flatMap((name) => hooks.filter((hook) => leadsThere(hook, name))).at(0);
}

/**
 * setuptools can put the project's folder on the path in place of a hook. No other backend knows the setting,
 * and Python itself would lose a package that lies under another name or deeper in the project.
 */
function reinstallFixes(question: Question, { pthFile }: EditableHook, folder: string): Fix[] {
  const { fs, evidence } = question;
  const site = evidence.declared().site();
  const isSetuptools = fs.paths.basename(pthFile).startsWith('__editable__.');
  const isProject = ['pyproject.toml', 'setup.py'].some((name) => fs.list(folder)?.has(name));
  const keepsAll = evidence
    .editableHooks()
    .every(
      (hook) => hook.pthFile !== pthFile || fs.paths.join(folder, ...hook.module.split('.')) === hook.target,
    );
  if (!isSetuptools || !isProject || !keepsAll || !site.environment || !pipHas(site, '--config-settings'))
    return [];
  const words = ['--no-deps', '--config-settings editable_mode=compat', `-e ${pathWord(site, folder)}`];
  return [command('Install it again without the hook', pipInstall(site, words).command)];
}

export const editableHook: Cause = (question) => {
  const { fs, setup, module } = question;
  const hook = question.isBlocked ? undefined : hookFor(question);
  if (hook === undefined) return null;
  const names = hook.module.split('.');
  const folder = fs.paths.resolve(hook.target, ...names.map(() => '..'));
  const exists = fs.kindOf(hook.target) !== null || fs.kindOf(`${hook.target}.py`) !== null;
  const start = `\`${hook.module}\` is installed in editable mode from ${question.show(hook.target)}`;
  const subject = showPath(setup, hook.target);
  if (!exists)
    return {
      summary: `${start}, which no longer exists.`,
      subject,
      fixes: [advice('Install it again from where it is now')],
    };
  const summary = `${start}, through an import hook in \`${fs.paths.basename(hook.pthFile)}\`. A hook is code, which Tyscope does not run.`;
  if (fs.paths.join(folder, ...names) === hook.target)
    return {
      summary,
      subject,
      fixes: [...reinstallFixes(question, hook, folder), addExtraPath(setup, folder)],
    };
  return {
    summary: `${summary} The folder has another name than the package, so no search path can lead to it.`,
    subject,
    fixes: [advice('Install it without `--editable`'), addOverlayStub(setup, module), question.allow()],
  };
};

function isSearched({ setup }: Question, folder: string): boolean {
  return setup.searchPaths.some(({ path }) => path === folder);
}

/** A folder that pytest's settings or the code itself put on the path. */
function namedFolder(question: Question): { folder: string; why: string } | undefined {
  const named = [
    ...question.pathAdditions.map(({ path, by }) => ({
      folder: path,
      why: `which ${question.show(by)} puts on \`sys.path\` when it runs`,
    })),
    ...question.evidence
      .pytestPaths()
      .map((folder) => ({ folder, why: "which pytest's `pythonpath` names but is not a search path" })),
  ];
  // `import django` in `fixups/django.py` does not mean that file, whatever it does to the path.
  const holdsIt = (folder: string): boolean => ![null, question.witness].includes(question.fileBelow(folder));
  return named.find(({ folder }) => !isSearched(question, folder) && holdsIt(folder));
}

/** A folder that nothing names. Any project has a `utils.py` or a `redis.py` somewhere, so the file has to fit. */
function likelyFolder(question: Question): string | undefined {
  const { setup, evidence, module, importer, parts, fs } = question;
  const src = fs.paths.join(setup.root, 'src');
  const candidates = evidence
    .foldersWith(module)
    .filter((folder) => !isSearched(question, folder) && (folder === src || !isPackageFolder(fs, folder)));
  // Installing what the project declares comes first. For a member of a workspace, that offers the root too.
  if (candidates.length === 0 || question.missingProvider?.isGuess === false) return undefined;
  const fits = (folder: string): boolean => {
    const file = question.fileBelow(folder);
    if (file === null || file === question.witness) return false;
    const liesInPackage = ancestorsOf(fs.paths, folder).some(
      (above) =>
        above !== src &&
        above !== setup.root &&
        isInside(fs.paths, setup.root, above) &&
        isPackageFolder(fs, above),
    );
    if (liesInPackage || evidence.moduleNames().isWellKnown(parts[0]) || question.missingProvider)
      return question.isSatisfiedBy(file) ?? parts.length > 1;
    return (
      parts.length > 1 ||
      question.isSatisfiedBy(file) !== false ||
      (candidates.length === 1 && isPackageFolder(fs, fs.paths.join(folder, module)))
    );
  };
  const shared = (folder: string): number =>
    ancestorsOf(fs.paths, folder).filter((above) => isInside(fs.paths, above, importer ?? setup.root)).length;
  return candidates.sort((a, b) => shared(b) - shared(a)).find(fits);
}

function rootAnswer(question: Question, folder: string, why: string, ...more: Fix[]): Answer {
  const { script } = question.setup.request;
  if (script !== undefined && question.setup.ty.edition.isToday)
    return scriptRootAnswer(question, script, folder);
  const { setup, module } = question;
  return {
    summary: `\`${module}\` is in ${question.show(folder)}, ${why}.`,
    subject: showPath(setup, folder),
    needs: { root: folder },
    fixes: [addRoot(setup, folder), ...more],
  };
}

/** The project's roots do not reach a script that is checked on its own, so adding one there would do nothing. */
function scriptRootAnswer(question: Question, script: string, folder: string): Answer {
  const { paths } = question.fs;
  const root = JSON.stringify(
    paths.relative(paths.dirname(script), folder).replaceAll(paths.sep, '/') || '.',
  );
  return {
    summary: `\`${question.module}\` is in ${question.show(folder)}, but a script has only the roots that its header names.`,
    fixes: [advice(`Add \`tool.ty.environment.root = [${root}]\` to the header of ${question.show(script)}`)],
  };
}

export const missingRoot: Cause = (question) => {
  const { setup, fs } = question;
  if (question.isBlocked) return null;
  const named = namedFolder(question);
  if (named)
    return isInside(fs.paths, setup.root, named.folder)
      ? rootAnswer(question, named.folder, named.why)
      : null;
  const folder = likelyFolder(question);
  if (folder === undefined) return null;
  if (!isPackageFolder(fs, folder)) return rootAnswer(question, folder, 'which is not a search path');
  const why = 'which is not taken for a root because it has an `__init__.py`';
  return rootAnswer(question, folder, why, advice('Delete `src/__init__.py`'));
};

/** The same for a folder outside the project. */
export const addedToPath: Cause = (question) => {
  const { setup, module } = question;
  const named = question.isBlocked ? undefined : namedFolder(question);
  if (named === undefined) return null;
  return {
    summary: `\`${module}\` is in ${question.show(named.folder)}, ${named.why}.`,
    subject: showPath(setup, named.folder),
    fixes: [addExtraPath(setup, named.folder)],
  };
};

/** A package below a folder such as `my-tools` or `.github` has no name, so its relative imports lead nowhere. */
export function rootForRelative({ setup }: Evidence, written: string, importer: string): Answer | null {
  const { fs } = setup.machine;
  const above = ancestorsOf(fs.paths, importer).slice(1);
  const depth = above.findIndex((folder) => !isPackageFolder(fs, folder));
  const name = written.replace(/^\.+/, '');
  const level = written.length - name.length;
  if (depth < level || setup.resolver.absoluteName(importer, 1, null) !== null) return null;
  const [root, top] = [above[depth], fs.paths.basename(above[depth - 1])];
  const exists = name === '' || fileBelow(fs, above[level - 1], name) !== null;
  const isTaken = !isIdentifier(top) || Boolean(setup.resolver.resolve(top, null)?.path);
  if (!exists || isTaken || !isInside(fs.paths, setup.root, root)) return null;
  const subject = showPath(setup, root);
  return {
    summary: `The package \`${top}\` is in \`${subject}\`, which is not a search path, so its relative imports have no package to start from.`,
    subject,
    needs: { root },
    fixes: [addRoot(setup, root)],
  };
}
