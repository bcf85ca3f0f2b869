/** Each setting as the file in force has it, and what holds when it has none. */
import type { Layer, SettingValue } from '../../config/layer';
import { describeOrigin, type Origin } from '../../config/origin';
import { defaultOf, OWN_TABLE, SETTING_KEYS, type SettingKey } from '../../config/schema';
import { valueAt } from '../../config/toml';
import { describeSource, describeTy, type ProjectSetup, showPath } from '../../project/setup';
import { formatVersion } from '../../syntax/python-version';
import { isInForce } from './rule-overview';
import { settingsFolder } from './editor';

export interface Fallback {
  readonly value: SettingValue;
  /** Words that can follow "from". */
  readonly origin: string;
}

export interface SettingState {
  readonly key: SettingKey;
  /** Null when the file in force does not set it. */
  readonly written: Fallback | null;
  /** What another layer sets, or else what was detected. Null when there is nothing to tell. */
  readonly elsewhere: Fallback | null;
}

function detected(setup: ProjectSetup, key: SettingKey): Fallback | null {
  const { environment, version, platform, searchPaths } = setup;
  switch (key) {
    case 'environment.python':
      return (
        environment && {
          value: showPath(setup, environment.prefix),
          origin: describeSource(setup, environment),
        }
      );
    case 'environment.python-version':
      return { value: formatVersion(version.value), origin: describeSource(setup, version) };
    case 'environment.python-platform':
      return { value: platform ?? 'all', origin: 'this machine' };
    case 'environment.root': {
      const roots = searchPaths.filter(({ kind }) => kind === 'first-party');
      return roots.length > 0
        ? { value: roots.map(({ path }) => showPath(setup, path)), origin: describeSource(setup, roots[0]) }
        : null;
    }
    case 'tyscope.ty-version':
      return { value: setup.ty.edition.version, origin: describeTy(setup) };
    default: {
      const defaultValue = defaultOf(key, setup.ty.edition);
      return defaultValue === undefined ? null : { value: defaultValue, origin: 'the default' };
    }
  }
}

export function effectiveSettings(setup: ProjectSetup): SettingState[] {
  const { configuration } = setup;
  return SETTING_KEYS.map((key) => {
    const isTyscopes = key.startsWith(`${OWN_TABLE}.`);
    const layers = isTyscopes ? configuration.project.ownLayers : configuration.layers;
    const isEdited = (layer: Layer): boolean =>
      isTyscopes ? layer.origin.source.base === settingsFolder(setup) : isInForce(configuration, layer);
    const found = (isOwn: boolean): Fallback | null => {
      // The layers for this machine and the command line hold empty lists, which say nothing.
      const layer = layers.findLast((each) =>
        isOwn ? isEdited(each) : !isEdited(each) && each.values.get(key)?.toString(),
      );
      const value = layer?.values.get(key);
      if (layer === undefined || value === undefined) return null;
      const origin: Origin = { source: layer.origin.source, key: key.split('.') };
      return { value, origin: describeOrigin(origin, (path) => showPath(setup, path)) };
    };
    const written = found(true);
    return { key, written, elsewhere: found(false) ?? (written ? null : detected(setup, key)) };
  });
}

/** What someone who edits the file in force should know first. */
export function trapsOf(setup: ProjectSetup): string[] {
  const { machine, configuration, request } = setup;
  const { file, pyproject } = configuration.project;
  const { paths } = machine.fs;
  const traps: string[] = [];
  if (pyproject && pyproject.file !== file && valueAt(pyproject.table, 'tool', 'ty') !== undefined)
    traps.push(
      `\`${showPath(setup, file)}\` is in force, so \`[tool.ty]\` in \`${showPath(setup, pyproject.file)}\` is ignored.`,
    );
  if (paths.dirname(file) !== request.folder && machine.fs.list(request.folder)?.has('pyproject.toml'))
    traps.push(
      `This folder inherits its settings from \`${showPath(setup, file)}\`. Edits go there, since a \`[tool.ty]\` of its own would cut it off from them.`,
    );
  return traps;
}
