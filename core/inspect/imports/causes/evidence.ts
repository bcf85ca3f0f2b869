import { readScriptHeader } from '../../../config/script-header';
import { pytestPaths } from './pytest-paths';
import { editableHooks } from '../../../modules/editable-hooks';
import { ancestorsOf, isInside } from '../../../files/paths';
import { namesInArchive } from '../../../files/zip';
import { IgnoreFiles } from '../../../project/ignore-files';
import { ModuleNames } from '../../../environment/dependencies';
import { discoverEnvironments } from '../../../environment/discovery';
import { type Distribution, installedDistributions } from '../../../environment/distributions';
import type { PythonEnvironment } from '../../../environment/python-environment';
import { type FileSystem, namesIn } from '../../../files/file-system';
import { type Candidate, ModuleSearch } from '../../../modules/module-search';
import { environmentPaths, fileBelow, pthFolders, variableFolders } from '../../../modules/search-paths';
import { FileSelection } from '../../../project/file-selection';
import { isProjectFolder, nestedRequest } from '../../../project/members';
import { type ProjectSetup, trySetup } from '../../../project/setup';
import { Source } from '../../../project/source';
import type * as ast from '../../../syntax/ast';
import { parseModule } from '../../../syntax/parse';
import { DeclaredDependencies } from './declared';
import { once, remembered } from './memo';
import { pathAdditions } from './path-additions';
import { contentsOf, importsPackage } from './python-files';

/** Facts about a project that are read once, and only when a cause asks. */
export class Evidence {
  private readonly fs: FileSystem;

  constructor(readonly setup: ProjectSetup) {
    this.fs = setup.machine.fs;
  }

  readonly moduleNames = once(() => new ModuleNames());
  readonly declared = once(() => new DeclaredDependencies(this));
  readonly environments = once(() => discoverEnvironments(this.setup.machine, this.setup.configuration));

  /** All that were found but the one in use. */
  readonly otherEnvironments = once(() => {
    const { environment } = this.setup;
    const current = environment && this.fs.realPath(environment.prefix);
    return this.environments().filter(({ prefix }) => this.fs.realPath(prefix) !== current);
  });

  readonly distributions = once((): readonly Distribution[] =>
    installedDistributions(this.fs, this.setup.environment),
  );

  /** The project's folders, the shallow ones first. Code that is not checked can still be imported. */
  readonly folders = once(() => new FileSelection(this.setup).folders(['not-included', 'exclude']));

  /** The project's folders that would find a module if they were searched. */
  readonly foldersWith = remembered((module: string) =>
    this.folders().filter((folder) => fileBelow(this.fs, folder, module) !== null),
  );

  readonly compiledFiles = remembered((folder: string) =>
    namesIn(this.fs, folder, 'file').filter((name) => /\.(so|pyd|pyx)$/.test(name)),
  );

  readonly editableHooks = once(() => editableHooks(this.fs, this.setup.environment));
  readonly pytestPaths = once(() => pytestPaths(this.setup));
  readonly ignoreFiles = once(() => new IgnoreFiles(this.setup.machine));

  /** The archives that `.pth` files and `PYTHONPATH` name. */
  readonly archives = once(() => {
    const { environment, machine } = this.setup;
    const linked = (environment?.sitePackages ?? []).flatMap((site) => pthFolders(this.fs, site));
    return [...linked, ...variableFolders(machine)].filter(({ path }) => this.fs.kindOf(path) === 'file');
  });

  readonly namesInArchive = remembered((file: string) => namesInArchive(this.fs, file));

  readonly protoFiles = once(() =>
    this.folders().flatMap((folder) =>
      namesIn(this.fs, folder, 'file').flatMap((name) =>
        name.endsWith('.proto') ? [this.fs.paths.join(folder, name)] : [],
      ),
    ),
  );

  readonly isProjectFolder = remembered((folder: string) => isProjectFolder(this.fs, folder));
  readonly scriptHeader = remembered((file: string) => readScriptHeader(this.fs, file));
  readonly nestedSetup = remembered((folder: string) =>
    trySetup(this.setup.machine, nestedRequest(this.setup, folder)),
  );

  /** Empty when the file cannot be read. */
  readonly textOf = remembered((file: string) => Source.read(this.fs, file).content.text);

  readonly treeOf = remembered((file: string): ast.Module | null => {
    try {
      return parseModule(this.textOf(file), { isNotebook: file.endsWith('.ipynb') }).root;
    } catch (error) {
      // Beside a cached check, this runs on a thread whose stack is too small for the deepest files.
      if (error instanceof RangeError) return null;
      throw error;
    }
  });

  /** The first checked file that imports a module, to stand in where no importer was named. */
  readonly someImporterOf = remembered((module: string) => {
    const [top] = module.split('.');
    const importsIt = (file: string): boolean => {
      const tree = this.textOf(file).includes(module) ? this.treeOf(file) : null;
      return tree !== null && importsPackage(tree, top);
    };
    return new FileSelection(this.setup).list().files.find(importsIt) ?? null;
  });

  readonly contentsOf = remembered((file: string) => contentsOf(file, this.setup.resolver, this.treeOf));

  /** What a file, or a `conftest.py` above it, puts on `sys.path`: folders, and archives. */
  readonly pathAdditions = remembered((file: string) => {
    const { fs, setup } = this;
    const conftests = ancestorsOf(fs.paths, fs.paths.dirname(file))
      .filter((folder) => isInside(fs.paths, setup.root, folder) && fs.list(folder)?.has('conftest.py'))
      .map((folder) => fs.paths.join(folder, 'conftest.py'));
    return [file, ...conftests].flatMap((by) => this.ownAdditions(by).map((path) => ({ path, by })));
  });

  private readonly ownAdditions = remembered((file: string) => {
    const tree = /sys\.path\b|addsitedir/.test(this.textOf(file)) ? this.treeOf(file) : null;
    return tree ? pathAdditions(this.fs.paths, this.setup.root, file, tree) : [];
  });

  private readonly searchIn = remembered((environment: PythonEnvironment) => {
    const { version, resolver } = this.setup;
    return new ModuleSearch(
      this.fs,
      environmentPaths(this.fs, environment),
      version.value,
      resolver.search.versions,
    );
  });

  findIn(environment: PythonEnvironment, module: string): Candidate | null {
    return this.searchIn(environment).find(module);
  }
}
