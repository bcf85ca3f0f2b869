/** The models of the whole project, and the names under which Django's registry knows them: `shelf.Book`. */
import { stringValue } from '../../inference/operations';
import { fileOf, sourceModuleOf, standardModuleFile } from '../../inference/places';
import type { Program } from '../../inference/program';
import type { SourceFile } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type { ClassInfo } from '../../types/model';
import { defineMemo, defineNameMemo } from '../../types/tables';
import { inheritsNamed, libraryClass } from '../names';
import { assignedInBody, classesIn, textOf, projectFiles } from '../reading';
import { isAbstract, isDjangos, isModel, metaOption } from './models';
import { namesListedIn, settingValues } from './settings';

const MODEL_FILES = String.raw`^(?!(.*/)?(migrations/|test_\w*\.py$))(.*/)?(models/.*|models?|models_\w+|\w+_models)\.py$`;

function moduleFile(db: Program, name: string, importer: SourceFile): SourceFile | null {
  const module = db.host.resolver.resolve(name, importer.path);
  return module && fileOf(db, module);
}

/** The package that holds a module's `models`; for any other module, the nearest that has `models` or `apps`. */
function appPackage(db: Program, file: SourceFile): string {
  const parts = file.moduleName.split('.');
  if (parts.indexOf('models') > 0) return parts.slice(0, parts.lastIndexOf('models')).join('.');
  const packages = parts.map((_, length) => parts.slice(0, length + 1).join('.')).reverse();
  if (!file.isPackage) packages.shift();
  const isApp = (name: string): boolean =>
    ['models', 'apps'].some((inner) => db.host.resolver.resolve(`${name}.${inner}`, file.path));
  return packages.find(isApp) ?? packages.at(0) ?? file.moduleName;
}

export const appLabel = defineMemo((db: Program, model: ClassInfo): string => {
  const written = textOf(db, metaOption(db, model, 'app_label'));
  if (written !== null) return written;
  const { file } = model.scope;
  const app = appPackage(db, file);
  const configuration = moduleFile(db, `${app}.apps`, file);
  const labels = configuration
    ? classesIn(db, configuration).map((each) => textOf(db, assignedInBody(db, each, 'label')))
    : [];
  return labels.find(Boolean) ?? app.slice(app.lastIndexOf('.') + 1);
});

/** The modules of its own app from which a `models` module takes names, as one that is split up does. */
function partsOf(db: Program, file: SourceFile): SourceFile[] {
  const app = `${appPackage(db, file)}.`;
  const parts: SourceFile[] = [];
  for (const statement of file.parsed.root.body) {
    const module = statement.kind === NodeKind.ImportFrom ? sourceModuleOf(db, file, statement) : null;
    const part = module?.name.startsWith(app) ? fileOf(db, module) : null;
    if (part) parts.push(part);
  }
  return parts;
}

const filesWithModels = defineNameMemo((db: Program, pattern: string): readonly SourceFile[] => {
  // An entry of `INSTALLED_APPS` is a package, or the `AppConfig` in one.
  const installed = namesListedIn(db, 'APPS').flatMap(
    (app) => standardModuleFile(db, `${app.replace(/\.(apps?|config)\.\w+$|\.[A-Z]\w*$/, '')}.models`) ?? [],
  );
  const files = [...projectFiles(db, pattern), ...installed];
  return [...new Set([...files, ...files.flatMap((file) => partsOf(db, file))])];
});

/** The project's files come first. */
export function modelFiles(db: Program): readonly SourceFile[] {
  return filesWithModels(db, MODEL_FILES);
}

function modelsAmong(db: Program, files: readonly SourceFile[], name: string): ClassInfo[] {
  return files
    .flatMap((file) => classesIn(db, file))
    .filter(
      (each) => each.name.toLowerCase() === name.toLowerCase() && isModel(db, each) && !isAbstract(db, each),
    );
}

/** The model that `"app.Name"` stands for, or `"Name"` in the app of `user`. Null when none is found. */
export function modelNamed(db: Program, reference: string, user: ClassInfo | null): ClassInfo | null {
  const dot = reference.lastIndexOf('.');
  const name = reference.slice(dot + 1);
  const nearby = user ? modelsAmong(db, [user.scope.file], name) : [];
  if (dot < 0 && nearby.length > 0) return nearby[0];
  const label = dot < 0 ? user && appLabel(db, user) : reference.slice(0, dot);
  const candidates = [...nearby, ...modelsAmong(db, modelFiles(db), name)];
  return (
    candidates.find((model) => appLabel(db, model) === label) ??
    libraryClass(db, `django.contrib.${label}.models.${name}`)
  );
}

export function isUserClass(db: Program, model: ClassInfo): boolean {
  return inheritsNamed(db, model, 'django.contrib.auth.base_user.AbstractBaseUser');
}

const modelInSetting = defineNameMemo((db: Program, setting: string): ClassInfo | null => {
  const references = new Set(
    settingValues(db, setting).map((value) => (value ? stringValue(value) : 'auth.User')),
  );
  const [reference] = references;
  const model = references.size === 1 && reference ? modelNamed(db, reference, null) : null;
  if (!model || !isDjangos(model)) return model;
  // A user class that no settings module names is chosen somewhere that cannot be read.
  const hasOwnUser = projectFiles(db, MODEL_FILES)
    .flatMap((file) => classesIn(db, file))
    .some((each) => isUserClass(db, each) && !inheritsNamed(db, each, 'django.contrib.auth.models.User'));
  return hasOwnUser ? null : model;
});

/** Null where the settings do not tell, as in a reusable app. */
export function userModel(db: Program): ClassInfo | null {
  return modelInSetting(db, 'AUTH_USER_MODEL');
}
