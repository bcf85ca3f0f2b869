/** The remedies for an unresolved import, as plain data. Making one changes nothing. */
import type { Install } from '../../environment/install';
import { isInside } from '../../files/paths';
import { type ProjectSetup, showPath } from '../../project/setup';
import type { Change } from '../settings/change';
import { spelledPath, STUBS_FOLDER } from '../settings/editor';

/** `title` says what the fix does, in words fit for a button. Text between backticks is code. */
export type Fix = { readonly title: string } & (
  | EditFix
  | CommandFix
  | { readonly kind: 'open-project'; readonly folder: string }
  /** For the project, or for one script. */
  | { readonly kind: 'pick-environment'; readonly script: string | null }
  | { readonly kind: 'advice' }
);

export interface EditFix {
  readonly kind: 'edit';
  readonly title: string;
  readonly changes: readonly Change[];
  /** It takes effect only where this script is checked on its own. */
  readonly script?: string;
}

/** For the user to copy. It is never run. */
export interface CommandFix {
  readonly kind: 'command';
  readonly title: string;
  /** The title without the command. */
  readonly purpose: string;
  readonly command: string;
  /** The app does the same without a command, by checking each project and script by itself. */
  readonly separatesProjects?: true;
}

function edit(title: string, ...changes: Change[]): EditFix {
  return { kind: 'edit', title, changes };
}

export function advice(title: string): Fix {
  return { kind: 'advice', title };
}

export function command(purpose: string, text: string): CommandFix {
  return { kind: 'command', title: `${purpose}: \`${text}\``, purpose, command: text };
}

export function install(purpose: string, { command: text, isElsewhere }: Install): CommandFix {
  return command(isElsewhere ? `${purpose}, then pick the environment that this fills` : purpose, text);
}

export const PICK_ENVIRONMENT: Fix = { kind: 'pick-environment', title: 'Pick an environment', script: null };

export const CHECK_EACH_BY_ITSELF: CommandFix = {
  ...command('Check each project and script by itself', 'tyscope check --all-projects'),
  separatesProjects: true,
};

/** Several edits as one. */
export function joinEdits(title: string, fixes: readonly EditFix[]): EditFix {
  return fixes.length === 1 ? fixes[0] : edit(title, ...fixes.flatMap(({ changes }) => changes));
}

/** `pattern` is a module's name, with `.**` after it to take in all that is below it. */
export function allowImport(pattern: string): EditFix {
  return edit(`Allow \`${pattern.replace(/\.\*\*$/, '')}\` to be unresolved`, {
    kind: 'append',
    key: 'analysis.allowed-unresolved-imports',
    value: pattern,
  });
}

export function addRoot(setup: ProjectSetup, folder: string): EditFix {
  return edit(`Add \`${showPath(setup, folder)}\` to the roots`, {
    kind: 'append',
    key: 'environment.root',
    value: spelledPath(setup, folder),
  });
}

/** A folder in the project or beside it is named in the project. Any other holds for this machine alone. */
export function addExtraPath(setup: ProjectSetup, folder: string): EditFix {
  const { paths } = setup.machine.fs;
  const around = paths.dirname(setup.root);
  const { home } = setup.machine;
  const isBeside =
    isInside(paths, around, folder) && (isInside(paths, home, around) || !isInside(paths, home, folder));
  if (isInside(paths, setup.root, folder) || (isBeside && around !== paths.dirname(around))) {
    const value = spelledPath(setup, folder);
    return edit(`Add \`${value}\` to the extra paths`, {
      kind: 'append',
      key: 'environment.extra-paths',
      value,
    });
  }
  const own = setup.configuration.project.machineSettings;
  const settings = { ...own, extraPaths: [...own.extraPaths, folder] };
  return edit(`Add \`${folder}\` to the extra paths on this machine`, { kind: 'machine', settings });
}

/** For the whole project, or for one script. */
export function useEnvironment(
  setup: ProjectSetup,
  prefix: string,
  script = setup.request.script ?? null,
): EditFix {
  const own = setup.configuration.project.machineSettings;
  const title = `Use the environment \`${showPath(setup, prefix)}\``;
  if (script !== null) {
    const settings = { ...own, scripts: { ...own.scripts, [script]: prefix } };
    return { ...edit(`${title} for \`${showPath(setup, script)}\``, { kind: 'machine', settings }), script };
  }
  if (!isInside(setup.machine.fs.paths, setup.root, prefix))
    return edit(`${title} on this machine`, { kind: 'machine', settings: { ...own, python: prefix } });
  // A choice on this machine would outrank the project's.
  return edit(
    title,
    { kind: 'set', key: ['environment', 'python'], value: spelledPath(setup, prefix) },
    { kind: 'machine', settings: { ...own, python: null } },
  );
}

/** A stub in an extra path, in which every name is `Any` until someone fills it in. */
export function addOverlayStub(setup: ProjectSetup, module: string): EditFix {
  const { paths } = setup.machine.fs;
  const folder = paths.join(setup.root, STUBS_FOLDER);
  const file = showPath(setup, `${paths.join(folder, ...module.split('.'))}.pyi`);
  const isSearched = setup.searchPaths.some((entry) => entry.kind === 'extra' && entry.path === folder);
  return edit(
    `Add the stub \`${file}\``,
    { kind: 'stub', module },
    ...(isSearched ? [] : addExtraPath(setup, folder).changes),
  );
}
