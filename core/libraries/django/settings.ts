/** The project's settings module, which is found through `manage.py` and read without being run. */
import { exportedMember, fileOf, sourceModuleOf, standardModuleFile } from '../../inference/places';
import type { Program } from '../../inference/program';
import type { Definition, SourceFile } from '../../semantic/model';
import { forEachStatement } from '../../semantic/statements';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { ANY, UNKNOWN } from '../../types/constants';
import { classType, instanceOf } from '../../types/create';
import { isNone } from '../../types/known';
import { Presence, TypeKind, type Type } from '../../types/model';
import { promote } from '../../types/promotion';
import { defineNameMemo } from '../../types/tables';
import { mapUnion, unionOf } from '../../types/unions';
import { forEachNode, lastName, projectFiles } from '../reading';

const ENTRY_POINTS = String.raw`(^|/)(manage|wsgi|asgi)\.py$`;
const SETTINGS_FILES = String.raw`(^|/)(\w*settings\w*|settings/\w+)\.py$`;
const VARIABLE = 'DJANGO_SETTINGS_MODULE';

function stringsIn(root: ast.Node): string[] {
  const strings: ast.Str[] = [];
  forEachNode(root, (node) => node.kind === NodeKind.Str && strings.push(node));
  return strings.sort((a, b) => a.start - b.start).map(({ value }) => value);
}

function modulesNamedBy(db: Program, entry: SourceFile): SourceFile[] {
  const strings = stringsIn(entry.parsed.root);
  return strings.flatMap((text, index) => {
    const module = strings[index - 1] === VARIABLE ? db.host.resolver.resolve(text, entry.path) : null;
    return (module && fileOf(db, module)) ?? [];
  });
}

function defines(db: Program, file: SourceFile, name: string): boolean {
  return exportedMember(db, file, name).presence !== Presence.Missing;
}

const modulesBy = defineNameMemo((db: Program, pattern: string): readonly SourceFile[] => {
  const files = projectFiles(db, pattern);
  const found = pattern === ENTRY_POINTS ? files.flatMap((entry) => modulesNamedBy(db, entry)) : files;
  return [...new Set(found)].filter((file) => defines(db, file, 'INSTALLED_APPS'));
});

/** The modules that the project may run with; none for a reusable app, or where the settings are computed. */
export function settingsModules(db: Program): readonly SourceFile[] {
  const named = modulesBy(db, ENTRY_POINTS);
  return named.length > 0 ? named : modulesBy(db, SETTINGS_FILES);
}

/** Every file that may hold a setting: the settings modules, what they import with `*`, and their variants. */
function settingsFiles(db: Program): { files: ReadonlySet<SourceFile>; areComplete: boolean } {
  const files = new Set([...settingsModules(db), ...projectFiles(db, SETTINGS_FILES)]);
  let areComplete = modulesBy(db, ENTRY_POINTS).length > 0;
  // The set grows as it is walked.
  for (const file of files) {
    forEachStatement(file.parsed.root.body, (statement) => {
      if (statement.kind !== NodeKind.ImportFrom || statement.names[0]?.name.name !== '*') return;
      const module = sourceModuleOf(db, file, statement);
      const source = module && fileOf(db, module);
      if (source) files.add(source);
      else areComplete = false;
    });
  }
  return { files, areComplete };
}

/** Every dotted name in a statement that builds a list such as `INSTALLED_APPS` or `THIRD_PARTY_APPS`. */
export const namesListedIn = defineNameMemo((db: Program, suffix: string): readonly string[] => {
  const names = new Set<string>();
  for (const file of settingsFiles(db).files) {
    forEachNode(file.parsed.root, (node) => {
      const list =
        node.kind === NodeKind.Assign
          ? node.targets[0]
          : node.kind === NodeKind.AnnAssign || node.kind === NodeKind.AugAssign
            ? node.target
            : node.kind === NodeKind.Call && node.callee.kind === NodeKind.Attribute
              ? node.callee.value
              : null;
      if (list && lastName(list)?.includes(suffix))
        for (const text of stringsIn(node)) if (/^\w+(\.\w+)*$/.test(text)) names.add(text);
    });
  }
  return [...names];
});

/** The setting's value in each settings module; null where one leaves it to Django's default. */
export function settingValues(db: Program, name: string): (Type | null)[] {
  return settingsModules(db).map((file) =>
    defines(db, file, name) ? exportedMember(db, file, name).type : null,
  );
}

/**
 * Another deployment has other values, so only the kind of value is believed: the `None` of
 * `KEY = os.getenv("KEY")` and the items of a dictionary are left open.
 */
function kindOfValue(db: Program, value: Type): Type {
  return mapUnion(db, promote(db, value), (member) => {
    if (member.kind !== TypeKind.Instance || isNone(member)) return UNKNOWN;
    const { info, args } = member.cls;
    if (!args) return member;
    return instanceOf(
      db,
      classType(
        db,
        info,
        args.map(() => ANY),
      ),
    );
  });
}

function defaultSettings(db: Program): SourceFile | null {
  return standardModuleFile(db, 'django.conf.global_settings');
}

/** Null when neither a settings module nor Django has a value for it. */
export function settingType(db: Program, name: string): Type | null {
  const members = settingsModules(db)
    .map((file) => exportedMember(db, file, name))
    .filter(({ presence }) => presence !== Presence.Missing);
  if (members.length === 0) {
    const defaults = settingsModules(db).length > 0 ? defaultSettings(db) : null;
    return defaults && defines(db, defaults, name)
      ? kindOfValue(db, exportedMember(db, defaults, name).type)
      : null;
  }
  return unionOf(
    db,
    members.map(({ type, declared }) => (declared ? type : kindOfValue(db, type))),
  );
}

export function settingDefinition(db: Program, name: string): Definition | null {
  const files = [...settingsFiles(db).files, defaultSettings(db)];
  return files.flatMap((file) => file?.index.moduleScope.definitionsOf(name) ?? []).at(0) ?? null;
}

const NAMESPACE_WRITERS: ReadonlySet<string | null> = new Set(
  'globals locals vars exec setattr include'.split(' '),
);

function mentions(file: SourceFile, isMention: (node: ast.Node) => boolean): boolean {
  let found = false;
  forEachNode(file.parsed.root, (node) => (found ||= isMention(node)));
  return found;
}

/** Nothing could set it: no settings file, no installed app, and no `override_settings` or `hasattr` in `user`. */
export function isSurelyNoSetting(db: Program, name: string, user: SourceFile): boolean {
  const { files, areComplete } = settingsFiles(db);
  if (!areComplete || settingDefinition(db, name) || name === 'SETTINGS_MODULE') return false;
  const isForeign = (app: string): boolean =>
    !app.startsWith('django.') &&
    db.host.resolver.resolve(app.split('.')[0], user.path)?.origin !== 'first-party';
  const writesNames = (node: ast.Node): boolean =>
    node.kind === NodeKind.Call && NAMESPACE_WRITERS.has(lastName(node.callee));
  const isGuard = (node: ast.Node): boolean =>
    (node.kind === NodeKind.Str && node.value === name) ||
    (node.kind === NodeKind.Keyword && node.name?.name === name) ||
    (node.kind === NodeKind.Name && node.name === 'AttributeError');
  return (
    !namesListedIn(db, 'APPS').some(isForeign) &&
    ![...files].some((file) => mentions(file, writesNames)) &&
    !mentions(user, isGuard)
  );
}
