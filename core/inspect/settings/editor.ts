/** The one way in which a project's settings are changed. Nothing touches the disk before `write`. */
import { findSettingsFile, type SettingsFile } from '../../config/discovery';
import { editToml, readToml, type TomlEdit, TomlEditError } from '../../config/edit/toml-edit';
import { isArray, isTable, sameValue, type TomlValue, valueAt } from '../../config/edit/toml-values';
import {
  type MachineSettings,
  readMachineSettings,
  writeMachineSettings,
} from '../../config/machine-settings';
import { SetupError } from '../../config/origin';
import type { KeyPath } from '../../config/toml';
import { OWN_TABLE } from '../../config/schema';
import { declaredTy, NO_TY, type ProjectTy } from '../../environment/project-ty';
import type { NewFile } from '../../files/added-files';
import { type Machine, messageOf } from '../../files/file-system';
import { isIdentifier } from '../../modules/resolver';
import {
  loadSetup,
  type ProjectRequest,
  type ProjectSetup,
  requireUsableEnvironment,
  trySetup,
} from '../../project/setup';
import type { Change } from './change';
import { ruleEdits } from './rule-entries';
import { requireWritable } from './validation';
import { readEnvironment } from '../../environment/python-environment';

export const STUBS_FOLDER = 'stubs';

const OPEN_STUB = 'from typing import Any\n\ndef __getattr__(name: str) -> Any: ...\n';

/** Everything that editing can change. */
export interface Version {
  /** With its byte order mark; empty when there is no file yet. */
  readonly text: string;
  /** The `pyproject.toml` that holds `[tool.tyscope]`, when that is not the file in force. Otherwise empty. */
  readonly ownText: string;
  readonly local: MachineSettings;
  readonly stubs: readonly string[];
}

/** The folder that relative paths in the file in force start from. */
export function settingsFolder({ machine, configuration, request, root }: ProjectSetup): string {
  return request.configFile === undefined ? machine.fs.paths.dirname(configuration.project.file) : root;
}

/** A path as the file in force would spell it. */
export function spelledPath(setup: ProjectSetup, path: string): string {
  const { paths } = setup.machine.fs;
  return paths.relative(settingsFolder(setup), path).replaceAll(paths.sep, '/') || '.';
}

export class SettingsEditor {
  readonly target: SettingsFile;

  private readonly request: ProjectRequest;

  /** Throws `SetupError` when the file in force is not TOML. Its values may be wrong: an edit can mend them. */
  constructor(
    private readonly machine: Machine,
    request: ProjectRequest,
  ) {
    const { fs, cwd } = machine;
    const folder = fs.realPath(fs.paths.resolve(cwd, request.folder));
    this.request = {
      ...request,
      folder,
      drafts: undefined,
      machineSettings: undefined,
      addedFiles: undefined,
    };
    this.target = findSettingsFile(machine, this.request);
  }

  /** What is on the disk now. */
  read(): Version {
    const { fs } = this.machine;
    const { file, ownFile, root } = this.target;
    const textOf = (path: string): string =>
      fs.kindOf(path) === 'file' ? new TextDecoder('utf-8', { ignoreBOM: true }).decode(fs.read(path)) : '';
    const ownText = ownFile === file ? '' : textOf(ownFile);
    return { text: textOf(file), ownText, local: readMachineSettings(this.machine, root), stubs: [] };
  }

  /** ty's settings in a version, with Tyscope's own under the key `tyscope`. */
  settingsIn(version: Version): TomlValue {
    const settings = valueAt(readToml(version.text), this.target.prefix) ?? {};
    const text = version[this.ownPart];
    const own = text.includes(OWN_TABLE) ? valueAt(readToml(text), ['tool', OWN_TABLE]) : undefined;
    return own !== undefined && isTable(settings) ? { ...settings, [OWN_TABLE]: own } : settings;
  }

  /** Opens the project as if the version were saved. */
  requestFor(version: Version): ProjectRequest {
    const drafts = {
      ...(version.text !== '' && { [this.target.file]: version.text }),
      ...(version.ownText !== '' && { [this.target.ownFile]: version.ownText }),
    };
    return { ...this.request, drafts, machineSettings: version.local, addedFiles: this.stubFiles(version) };
  }

  /** Throws `SetupError` for a change that ty would reject, or that would leave the project unable to load. */
  apply(version: Version, changes: readonly Change[]): Version {
    const before = trySetup(this.machine, this.requestFor(version));
    let result = version;
    try {
      let setup = before;
      for (const change of changes) {
        result = this.applyOne(result, change, setup);
        // The changes after one that names another ty are written for that ty.
        if ('key' in change && change.key[0] === OWN_TABLE)
          setup = trySetup(this.machine, this.requestFor(result));
      }
      if (before) this.requireLoadable(result, before);
    } catch (error) {
      if (error instanceof TomlEditError) throw new SetupError(`${this.target.file}: ${error.message}.`);
      // The place would be one in a text that nobody has seen.
      throw error instanceof SetupError ? new SetupError(error.reason) : error;
    }
    return result;
  }

  /** Writes what differs from `saved`. The settings come last, so that they never name a file that is missing. */
  write(version: Version, saved: Version): void {
    const { fs } = this.machine;
    const attempt = (path: string, write: () => void): void => {
      try {
        write();
      } catch (error) {
        throw new SetupError(`${path} cannot be written: ${messageOf(error)}.`);
      }
    };
    for (const { path, text } of this.stubFiles(version)) attempt(path, () => fs.write(path, text));
    if (version.text !== saved.text)
      attempt(this.target.file, () => fs.write(this.target.file, version.text));
    if (version.ownText !== saved.ownText)
      attempt(this.target.ownFile, () => fs.write(this.target.ownFile, version.ownText));
    if (JSON.stringify(version.local) !== JSON.stringify(saved.local))
      attempt("Tyscope's settings", () =>
        writeMachineSettings(this.machine, this.target.root, version.local),
      );
  }

  /** The stubs that do not exist yet. */
  stubFiles({ stubs }: Version): NewFile[] {
    const { fs } = this.machine;
    return stubs
      .map((module) => ({
        path: `${fs.paths.join(this.target.root, STUBS_FOLDER, ...module.split('.'))}.pyi`,
        text: OPEN_STUB,
      }))
      .filter(({ path }) => fs.kindOf(path) === null);
  }

  /** Edits below ty's table, or Tyscope's own, with no validation. */
  edit(version: Version, edits: readonly TomlEdit[]): Version {
    return edits.reduce((edited, edit) => {
      const [part, prefix] =
        edit.path[0] === OWN_TABLE ? [this.ownPart, ['tool']] : (['text', this.target.prefix] as const);
      return { ...edited, [part]: editToml(edited[part], { ...edit, path: [...prefix, ...edit.path] }) };
    }, version);
  }

  private get ownPart(): 'text' | 'ownText' {
    return this.target.ownFile === this.target.file ? 'text' : 'ownText';
  }

  /** Settings that cannot be loaded may be the very thing that is being mended. */
  private tyOf(setup: ProjectSetup | null): ProjectTy {
    const { fs } = this.machine;
    const { root } = this.target;
    if (setup) return setup.ty;
    return declaredTy(fs, root, root, readEnvironment(this.machine, fs.paths.join(root, '.venv'))) ?? NO_TY;
  }

  private requireLoadable(version: Version, before: ProjectSetup): void {
    const after = loadSetup(this.machine, this.requestFor(version));
    if (after.environment?.prefix !== before.environment?.prefix) requireUsableEnvironment(after);
  }

  private applyOne(version: Version, change: Change, setup: ProjectSetup | null): Version {
    if (change.kind === 'machine') return { ...version, local: change.settings };
    if (change.kind !== 'stub')
      return this.edit(version, this.editsFor(this.settingsIn(version), change, setup));
    if (!change.module.split('.').every(isIdentifier))
      throw new SetupError(`\`${change.module}\` is not a module's name.`);
    return { ...version, stubs: [...new Set([...version.stubs, change.module])] };
  }

  private editsFor(
    settings: TomlValue,
    change: Exclude<Change, { kind: 'machine' | 'stub' }>,
    setup: ProjectSetup | null,
  ): TomlEdit[] {
    const ty = this.tyOf(setup);
    const listAt = (key: KeyPath): readonly TomlValue[] | null => {
      const value = valueAt(settings, key);
      return isArray(value) ? value : null;
    };
    const set = (path: KeyPath, value: TomlValue): TomlEdit => {
      requireWritable(path, value, ty);
      return { kind: 'set', path, value };
    };
    const overrides = listAt(['overrides']) ?? [];
    switch (change.kind) {
      case 'set':
        return [set(change.key, change.value)];
      case 'unset':
        return [{ kind: 'unset', path: change.key }];
      case 'append': {
        const key = change.key.split('.');
        // Naming a root turns detection off, so the roots that were detected are written out too.
        const detected =
          setup && change.key === 'environment.root'
            ? setup.searchPaths
                .filter(({ kind }) => kind === 'first-party')
                .map(({ path }) => spelledPath(setup, path))
            : [];
        return [set(key, [...new Set([...(listAt(key) ?? detected), change.value])])];
      }
      case 'rule':
        return ruleEdits(settings, change.rule, change.level, change.override, ty);
      case 'folder-rule': {
        const include = [change.folder.replace(/[*?[\]\\]|^!/g, '\\$&')];
        const last = overrides.at(-1);
        // Only the last override is sure to win.
        const isOwn = isTable(last) && sameValue(last.include, include) && last.exclude === undefined;
        const position = overrides.length - Number(isOwn);
        return [
          set(['overrides', position, 'include'], include),
          ...ruleEdits(settings, change.rule, change.level, position, ty),
        ];
      }
      case 'move-override':
        return [{ kind: 'move', path: ['overrides'], from: change.from, to: change.to }];
      case 'duplicate-override':
        if (change.position >= overrides.length)
          throw new SetupError(`There is no override ${change.position}.`);
        return [
          { kind: 'set', path: ['overrides', overrides.length], value: overrides[change.position] },
          { kind: 'move', path: ['overrides'], from: overrides.length, to: change.position + 1 },
        ];
    }
  }
}
