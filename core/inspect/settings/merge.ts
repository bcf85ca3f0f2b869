/** Compares settings key by key, to carry edits over to a file that has changed underneath them. */
import type { TomlEdit } from '../../config/edit/toml-edit';
import { childOf, isArray, isTable, sameValue, type TomlValue } from '../../config/edit/toml-values';
import type { KeyPath } from '../../config/toml';

type Value = TomlValue | undefined;

export interface Difference {
  readonly key: KeyPath;
  readonly mine: Value;
  readonly theirs: Value;
  /** Both sides changed the key, each in its own way. */
  readonly isConflict: boolean;
}

function keysOf(values: readonly Value[]): KeyPath | null {
  if (values.every((value) => value === undefined || isTable(value)))
    return [...new Set(values.flatMap((value) => Object.keys(value ?? {})))];
  // Overrides are known only by their position, which means nothing once one was added or removed.
  const [first] = values;
  const isAligned = (value: Value): boolean =>
    isArray(first) && isArray(value) && value.length === first.length && value.every(isTable);
  return isArray(first) && values.every(isAligned) ? [...first.keys()] : null;
}

/** What `mine` changed in `base`, and `theirs` lacks. */
export function differences(base: Value, mine: Value, theirs: Value, key: KeyPath = []): Difference[] {
  if (sameValue(base, mine) || sameValue(mine, theirs)) return [];
  const keys = keysOf([base, mine, theirs]);
  if (keys === null) return [{ key, mine, theirs, isConflict: !sameValue(base, theirs) }];
  return keys.flatMap((part) =>
    differences(childOf(base, part), childOf(mine, part), childOf(theirs, part), [...key, part]),
  );
}

export function editTo(path: KeyPath, value: Value): TomlEdit {
  return value === undefined ? { kind: 'unset', path } : { kind: 'set', path, value };
}
