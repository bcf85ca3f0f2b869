/** Turns a project's settings for mypy or Pyright into changes of `[tool.ty]`. */
import { isArray, sameValue, valueAt } from '../../config/edit/toml-values';
import { SetupError } from '../../config/origin';
import { OWN_TABLE } from '../../config/schema';
import type { ProjectSetup } from '../../project/setup';
import type { Change } from '../settings/change';
import type { Draft } from '../settings/draft';
import type { Version } from '../settings/editor';
import { findMypySettings, translateMypy } from './mypy';
import { findPyrightSettings, translatePyright } from './pyright';
import type { LeftOut, Translation, Wish } from './translation';

export const OTHER_CHECKERS = ['mypy', 'pyright'] as const;
export type OtherCheckerName = (typeof OTHER_CHECKERS)[number];

export interface SettingsImport {
  readonly checker: OtherCheckerName;
  /** From the project's root. */
  readonly file: string;
  /** To be applied together. */
  readonly changes: readonly Change[];
  /** The settings that the changes stand for. */
  readonly taken: readonly string[];
  readonly leftOut: readonly LeftOut[];
}

const VERSION_KEY = [OWN_TABLE, 'ty-version'];
const TODAY = '1.5';

function translationFor(
  setup: ProjectSetup,
  checker: OtherCheckerName,
): { file: string; translation: Translation } | null {
  const mypy = checker === 'mypy' ? findMypySettings(setup) : null;
  if (mypy) return { file: mypy.file, translation: translateMypy(setup, mypy) };
  const pyright = checker === 'pyright' ? findPyrightSettings(setup) : null;
  return pyright && { file: pyright.file, translation: translatePyright(pyright) };
}

/** Tries each wish on the draft's text, so that one which ty would refuse costs only itself. */
class Importer {
  readonly changes: Change[] = [];
  private version: Version;

  constructor(private readonly draft: Draft) {
    this.version = draft.current;
  }

  /** Throws `SetupError`. */
  apply(changes: readonly Change[]): void {
    this.version = this.draft.editor.apply(this.version, changes);
    this.changes.push(...changes);
  }

  /** Throws `SetupError`, also for what the project has already decided otherwise. */
  grant(wish: Wish): void {
    const { editor, current } = this.draft;
    const requireUndecided = (key: readonly (string | number)[], value: unknown): void => {
      const written = valueAt(editor.settingsIn(current), key);
      if (written !== undefined && written !== value)
        throw new SetupError(`\`${key.join('.')}\` is set already, and was kept.`);
    };
    if (wish.kind === 'append') return this.apply([{ kind: 'append', key: wish.key, value: wish.value }]);
    if (wish.kind === 'set') {
      requireUndecided(wish.key.split('.'), wish.value);
      return this.apply([{ kind: 'set', key: wish.key.split('.'), value: wish.value }]);
    }
    const { rule, level, include } = wish;
    const written = valueAt(editor.settingsIn(this.version), ['overrides']);
    const overrides = isArray(written) ? written : [];
    const known = overrides.findIndex(
      (each) =>
        include !== null && sameValue(valueAt(each, ['include']), include) && !valueAt(each, ['exclude']),
    );
    const override = include && (known < 0 ? overrides.length : known);
    requireUndecided(override === null ? ['rules', rule] : ['overrides', override, 'rules', rule], level);
    const opening: Change[] =
      include && known < 0
        ? [{ kind: 'set', key: ['overrides', overrides.length, 'include'], value: include }]
        : [];
    this.apply([...opening, { kind: 'rule', rule, level, override }]);
  }
}

/** The checkers for which the project has settings. Throws `SetupError` for a file that cannot be read. */
export function otherCheckersOf(setup: ProjectSetup): OtherCheckerName[] {
  return OTHER_CHECKERS.filter(
    (checker) => (checker === 'mypy' ? findMypySettings : findPyrightSettings)(setup) !== null,
  );
}

/** Changes nothing. Throws `SetupError` when the project has no settings for that checker. */
export function importSettings(setup: ProjectSetup, draft: Draft, checker: OtherCheckerName): SettingsImport {
  const found = translationFor(setup, checker);
  if (found === null) throw new SetupError(`${setup.root} has no settings for ${checker}.`);
  const { wishes, leftOut } = found.translation;
  const importer = new Importer(draft);
  // Someone who comes from another checker will install today's ty. Its rule names are evidence enough of that afterwards.
  const isNewcomer = setup.ty.evidence.by === 'nothing' && wishes.some(({ kind }) => kind === 'rule');
  if (isNewcomer) importer.apply([{ kind: 'set', key: VERSION_KEY, value: TODAY }]);
  const taken = new Set<string>();
  for (const wish of wishes) {
    try {
      importer.grant(wish);
      taken.add(wish.setting);
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      leftOut.push({ setting: wish.setting, reason: error.reason });
    }
  }
  const hadOwnTable = valueAt(draft.editor.settingsIn(draft.current), [OWN_TABLE]) !== undefined;
  if (isNewcomer) importer.apply([{ kind: 'unset', key: hadOwnTable ? VERSION_KEY : [OWN_TABLE] }]);
  return { checker, file: found.file, changes: importer.changes, taken: [...taken], leftOut };
}
