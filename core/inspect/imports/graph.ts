/** The import graph of a project, as plain data. Paths are from the project's root, or else absolute. */
import type { ModuleOrigin } from '../../modules/resolved-module';
import type { SearchPath, SearchPathKind } from '../../modules/search-paths';
import type { Project } from '../../project/project';
import { describeSource, type ProjectSetup, showPath } from '../../project/setup';
import { AnnotationImports, type AnnotationsOnly } from './annotation-imports';
import { importedName, type ImportUse, importUses } from './import-uses';
import {
  cyclesAmong,
  type Loop,
  moduleCrossings,
  moduleLoops,
  packageCrossings,
  packageLoops,
} from './loops';
import { type ModuleRole, moduleRoles } from './module-roles';

export interface GraphModule {
  /** Unique. A file that no import can name is named by its path. */
  readonly name: string;
  /** Null for a namespace package and for an unresolved module. */
  readonly path: string | null;
  readonly kind: ModuleOrigin | 'unresolved';
  readonly isPackage: boolean;
  /** The position in `searchPaths` of the one that serves it, if one does. */
  readonly searchPath: number | null;
  readonly role?: ModuleRole;
}

export interface GraphImport {
  readonly from: string;
  readonly to: string;
  readonly line: number;
  readonly typeOnly: boolean;
  /** It stands in a function. */
  readonly deferred: boolean;
  /** Set on an import in a cycle that could move under `if TYPE_CHECKING:`. */
  readonly annotationsOnly?: AnnotationsOnly;
}

export interface GraphSearchPath {
  readonly path: string;
  readonly kind: SearchPathKind;
  /** Words that can follow "from". */
  readonly origin: string;
  /** How many of `imports` it serves. */
  readonly served: number;
}

export interface ImportGraph {
  readonly modules: readonly GraphModule[];
  readonly imports: readonly GraphImport[];
  /** Each is a set of modules that all reach one another through imports that run when a module loads. */
  readonly cycles: readonly (readonly string[])[];
  /** One for each of `cycles`. */
  readonly loops: readonly Loop[];
  /** Cycles between packages that have one parent. Their modules need not form any. */
  readonly packageLoops: readonly Loop[];
  /** In search order. */
  readonly searchPaths: readonly GraphSearchPath[];
}

const LAZY_ANNOTATIONS = 314;

class Nodes {
  readonly byName = new Map<string, GraphModule>();
  private readonly byFile = new Map<string, GraphModule>();

  /** Below two roots a file has two names, and the one that the code uses is the better. */
  private readonly usedNames = new Map<string, string>();

  constructor(
    private readonly setup: ProjectSetup,
    uses: readonly ImportUse[],
  ) {
    for (const use of uses.filter(({ level }) => level === 0)) {
      const module = importedName(setup.resolver, use);
      for (const name of [module, ...use.members.map((member) => `${module}.${member}`)]) {
        const found = setup.resolver.resolve(name, null);
        if (found?.path && !this.usedNames.has(found.path)) this.usedNames.set(found.path, name);
      }
    }
  }

  ofFile(path: string): GraphModule {
    const { resolver } = this.setup;
    const module = resolver.moduleOf(path);
    const name = this.usedNames.get(path) ?? module?.name ?? null;
    const searchPath = name === null ? null : resolver.locate(name, path)?.searchPath;
    return this.add(name, path, 'first-party', module?.isPackage ?? false, searchPath);
  }

  /** `from package import name` leads to the submodule when there is one. */
  targetsOf(use: ImportUse): GraphModule[] {
    const name = importedName(this.setup.resolver, use);
    const submodules = use.members.map((member) => this.ofName(`${name}.${member}`, use.importer));
    const found = submodules.flatMap((module) => module ?? []);
    if (found.length > 0 && !submodules.includes(null)) return found;
    const module = this.ofName(name, use.importer);
    if (module) return [module, ...found];
    // Dots alone name nothing that a reader could look for: `from . import cart` fails as `.cart`.
    const missing = /^\.+$/.test(name) ? (use.members.length > 0 ? use.members : ['*']) : [''];
    return [...missing.map((member) => this.add(name + member, null, 'unresolved', false, null)), ...found];
  }

  private ofName(name: string, importer: string): GraphModule | null {
    const { resolver } = this.setup;
    const module = name.startsWith('.') ? null : resolver.resolve(name, importer);
    return (
      module &&
      this.add(
        name,
        module.path,
        module.origin,
        module.isPackage,
        resolver.locate(name, importer)?.searchPath,
      )
    );
  }

  private add(
    wanted: string | null,
    file: string | null,
    kind: GraphModule['kind'],
    isPackage: boolean,
    served?: SearchPath | null,
  ): GraphModule {
    const path = file === null ? null : showPath(this.setup, file);
    const namesake = this.byName.get(wanted ?? '');
    // A stub and its source are one module, and the source is the file to show.
    const isSame =
      namesake?.kind === kind && namesake.path?.replace(/\.pyi$/, '.py') === path?.replace(/\.pyi$/, '.py');
    const known = this.byFile.get(file ?? '') ?? (isSame ? namesake : undefined);
    if (known) return known;
    const name = wanted !== null && namesake === undefined ? wanted : (path ?? `${wanted} (${kind})`);
    const position = served ? this.setup.searchPaths.indexOf(served) : -1;
    const module = this.byName.get(name) ?? {
      name,
      path,
      kind,
      isPackage,
      searchPath: position < 0 ? null : position,
    };
    this.byName.set(name, module);
    if (file !== null) this.byFile.set(file, module);
    return module;
  }
}

function withRoles(modules: readonly GraphModule[], imports: readonly GraphImport[]): GraphModule[] {
  const own = modules.flatMap(({ kind, name, path }) =>
    kind === 'first-party' && path ? { name, path } : [],
  );
  const roles = moduleRoles(own, imports);
  return modules.map((module) =>
    roles.has(module.name) ? { ...module, role: roles.get(module.name) } : module,
  );
}

/** Reading a whole file for its annotations takes time, so only the imports in cycles are looked at. */
function withAnnotationUse(
  project: Project,
  modules: readonly GraphModule[],
  useOf: ReadonlyMap<GraphImport, ImportUse>,
): GraphImport[] {
  const imports = [...useOf.keys()];
  const inCycles = new Set(
    [moduleCrossings(imports), packageCrossings(modules, imports)]
      .flatMap(cyclesAmong)
      .flatMap(({ inside }) => inside.map(({ written }) => written)),
  );
  const taken = new Set(
    [...useOf].flatMap(([{ to }, { members }]) => members.map((name) => `${to}:${name}`)),
  );
  const files = new Map<string, AnnotationImports>();
  return [...useOf].map(([each, { importer, start }]) => {
    // What a package's `__init__.py` imports is on offer to users whom we cannot see.
    const root = inCycles.has(each) && !importer.endsWith('__init__.py') && project.parse(importer)?.root;
    if (!root) return each;
    const file =
      files.get(importer) ??
      new AnnotationImports(
        root,
        project.source(importer).content.text,
        project.setup.version.value >= LAZY_ANNOTATIONS,
      );
    files.set(importer, file);
    const annotationsOnly = file.at(start, (name) => taken.has(`${each.from}:${name}`));
    return annotationsOnly ? { ...each, annotationsOnly } : each;
  });
}

function withLoops(
  modules: readonly GraphModule[],
  imports: readonly GraphImport[],
): Omit<ImportGraph, 'searchPaths'> {
  const loops = moduleLoops(imports);
  const cycles = loops.map(({ members }) => members);
  return { modules, imports, cycles, loops, packageLoops: packageLoops(modules, imports) };
}

export function importGraph(project: Project, uses: readonly ImportUse[] = importUses(project)): ImportGraph {
  const { setup } = project;
  const nodes = new Nodes(setup, uses);
  const own = new Map(project.fileList.files.map((path) => [path, nodes.ofFile(path)]));
  const served = setup.searchPaths.map(() => 0);
  const useOf = new Map<GraphImport, ImportUse>();
  for (const use of uses) {
    const { line, typeOnly, deferred } = use;
    const from = own.get(use.importer) ?? nodes.ofFile(use.importer);
    for (const target of new Set(nodes.targetsOf(use))) {
      if (target === from) continue;
      if (target.searchPath !== null) served[target.searchPath]++;
      useOf.set({ from: from.name, to: target.name, line, typeOnly, deferred }, use);
    }
  }
  const modules = withRoles([...nodes.byName.values()], [...useOf.keys()]);
  return {
    ...withLoops(modules, withAnnotationUse(project, modules, useOf)),
    searchPaths: setup.searchPaths.map((entry, position) => {
      return {
        path: showPath(setup, entry.path),
        kind: entry.kind,
        origin: describeSource(setup, entry),
        served: served[position],
      };
    }),
  };
}

/** The graphs of several projects as one. A module that two of them reach is one node, and namesakes are told apart by their paths. */
export function mergeGraphs(graphs: readonly ImportGraph[]): ImportGraph {
  if (graphs.length === 1) return graphs[0];
  const searchPaths = new Map<string, GraphSearchPath>();
  for (const entry of graphs.flatMap((graph) => graph.searchPaths))
    searchPaths.set(entry.path, {
      ...entry,
      served: entry.served + (searchPaths.get(entry.path)?.served ?? 0),
    });
  const order = [...searchPaths.keys()];
  const modules = new Map<string, GraphModule>();
  const imports = graphs.flatMap((graph) => {
    const names = new Map<string, string>();
    for (const module of graph.modules) {
      const isTaken = (modules.get(module.name) ?? module).path !== module.path;
      const name = isTaken ? (module.path ?? `${module.name} (${module.kind})`) : module.name;
      const searchPath =
        module.searchPath === null ? null : order.indexOf(graph.searchPaths[module.searchPath].path);
      names.set(module.name, name);
      if (!modules.has(name) || module.kind === 'first-party')
        modules.set(name, { ...module, name, searchPath });
    }
    return graph.imports.map((edge) => ({
      ...edge,
      from: names.get(edge.from) ?? edge.from,
      to: names.get(edge.to) ?? edge.to,
    }));
  });
  return { ...withLoops([...modules.values()], imports), searchPaths: [...searchPaths.values()] };
}
