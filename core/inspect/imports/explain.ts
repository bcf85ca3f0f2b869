/** How an import resolves, or why it does not. */
import type { Probe } from '../../modules/module-search';
import { isIdentifier, type ResolutionTrace } from '../../modules/resolver';
import type { SearchPathKind } from '../../modules/search-paths';
import { describeSource, type ProjectSetup, showPath } from '../../project/setup';
import {
  brokenEnvironment,
  nestedProject,
  notInstalled,
  scriptDependency,
  wrongEnvironment,
} from './causes/environments';
import {
  compiledExtension,
  editableHook,
  incompleteStubs,
  shadowed,
  stdlibVersion,
} from './causes/hidden-modules';
import { missingRoot, notFound, wrongName } from './causes/names';
import { type Answer, type Cause, Evidence, Question } from './causes/question';
import { advice } from './fixes';
import { SetupError } from '../../config/origin';
import type { Project } from '../../project/project';

/** When several fit, the first wins. When none does, the cause is `not-found`. */
const CAUSES = [
  ['broken-environment', brokenEnvironment],
  ['nested-project', nestedProject],
  ['script-dependency', scriptDependency],
  ['stdlib-version', stdlibVersion],
  ['shadowed', shadowed],
  ['incomplete-stubs', incompleteStubs],
  ['compiled-extension', compiledExtension],
  ['editable-hook', editableHook],
  ['wrong-environment', wrongEnvironment],
  ['missing-root', missingRoot],
  ['not-installed', notInstalled],
  ['wrong-name', wrongName],
] as const satisfies readonly (readonly [string, Cause])[];

export type CauseCode = (typeof CAUSES)[number][0] | 'not-found';

/** The causes for which `from package import name` can fail because `name` is a submodule out of reach. */
const SUBMODULE_CAUSES: readonly CauseCode[] = [
  'stdlib-version',
  'shadowed',
  'incomplete-stubs',
  'compiled-extension',
  'editable-hook',
  'not-installed',
];

/** One look in one search path. Paths are absolute. */
export interface Step {
  readonly searchPath: string;
  /** `ancestor` is one of the importer's own folders, which are the last resort. */
  readonly kind: SearchPathKind | 'ancestor';
  /** The leading parts of the name that were looked for. */
  readonly module: string;
  readonly tried: readonly string[];
  /** A file, or the folder of a namespace package. */
  readonly found: string | null;
  readonly outcome: Probe['outcome'];
}

export interface Explanation extends Answer {
  readonly module: string;
  readonly member: string | null;
  /** The module's file, or the folder of a namespace package. It is set even when a member is missing. */
  readonly resolved: string | null;
  /** Null when the import works. */
  readonly cause: CauseCode | null;
  readonly steps: readonly Step[];
  readonly usesStub: boolean;
  readonly usesFallback: boolean;
}

export class ImportExplainer {
  readonly evidence: Evidence;

  constructor(private readonly setup: ProjectSetup) {
    this.evidence = new Evidence(setup);
  }

  /** `missingMember` is a name that the checker did not find in the module. */
  explain(module: string, importer: string | null, missingMember: string | null = null): Explanation {
    const trace = module.startsWith('.')
      ? { winner: null, probes: [] }
      : this.setup.resolver.trace(module, importer);
    const { winner } = trace;
    return {
      module,
      member: missingMember,
      resolved: winner && (winner.file ?? winner.folder),
      steps: trace.probes.map((probe) => this.stepOf(probe)),
      usesStub: winner?.file?.endsWith('.pyi') ?? false,
      usesFallback: winner?.searchPath.origin === 'ancestor',
      ...this.answer(module, importer, missingMember, trace),
    };
  }

  private answer(
    module: string,
    importer: string | null,
    member: string | null,
    trace: ResolutionTrace,
  ): Answer & Pick<Explanation, 'cause'> {
    if (module.startsWith('.')) return { cause: 'not-found', ...this.strayRelative(module, importer) };
    const { winner, probes } = trace;
    if (winner === null) return this.findCause(module, importer);
    const place = this.show(winner.file ?? winner.folder ?? '');
    const hidden = probes.find(({ outcome, found }) => outcome === 'hidden' && found?.file)?.found?.file;
    if (member === null) {
      const from = `in ${this.show(winner.searchPath.path)}, from ${describeSource(this.setup, winner.searchPath)}`;
      const what = winner.file === null ? `the namespace package ${place}` : place;
      return {
        cause: null,
        summary: `\`${module}\` is ${what}, found ${from}.${hidden ? ` It hides ${this.show(hidden)}.` : ''}`,
        fixes: [],
      };
    }
    if (hidden && winner.stubsFolder === null && winner.searchPath.kind !== 'stdlib') {
      const summary = `\`${module}\` is ${place}, which has no \`${member}\` and hides ${this.show(hidden)}.`;
      return {
        cause: 'shadowed',
        summary,
        fixes: [advice(`Rename ${place}, so that it no longer hides ${this.show(hidden)}`)],
      };
    }
    const asSubmodule =
      winner.folder === null ? null : this.findCause(`${module}.${member}`, importer, SUBMODULE_CAUSES);
    if (asSubmodule && asSubmodule.cause !== 'not-found') return asSubmodule;
    return {
      cause: 'not-found',
      summary: `\`${module}\` is ${place}, which has no \`${member}\`.`,
      fixes: [],
    };
  }

  private findCause(
    module: string,
    importer: string | null,
    only?: readonly CauseCode[],
  ): Answer & { cause: CauseCode } {
    const question = new Question(
      this.setup,
      this.evidence,
      module,
      importer,
      this.setup.resolver.trace(module, importer),
    );
    for (const [cause, ask] of CAUSES) {
      const answer = only?.includes(cause) === false ? null : ask(question);
      if (answer) return { cause, ...answer };
    }
    return { cause: 'not-found', ...notFound(question) };
  }

  private strayRelative(written: string, importer: string | null): Answer {
    const file = importer === null ? 'The importer' : this.show(importer);
    const inside = importer && this.setup.resolver.absoluteName(importer, 1, null);
    const reason = inside
      ? `is in the package \`${inside}\`, and \`${written}\` climbs out of it`
      : 'is in no package on a search path, so it can have no relative imports';
    return { summary: `${file} ${reason}.`, fixes: [advice('Import the module by its absolute name')] };
  }

  private stepOf({ searchPath, module, stem, found, outcome }: Probe): Step {
    const { paths } = this.setup.machine.fs;
    const files = [
      paths.join(stem, '__init__.pyi'),
      paths.join(stem, '__init__.py'),
      `${stem}.pyi`,
      `${stem}.py`,
    ];
    const last = files.indexOf(found?.file ?? '');
    return {
      searchPath: searchPath.path,
      kind: searchPath.origin === 'ancestor' ? 'ancestor' : searchPath.kind,
      module,
      tried: last < 0 ? files : files.slice(0, last + 1),
      found: found && (found.file ?? found.folder),
      outcome,
    };
  }

  private show(path: string): string {
    return `\`${showPath(this.setup, path)}\``;
  }
}

const TYPED_IMPORT = /^(?:from\s+(\S+)\s+import\s+(\S+)|(?:import\s+)?([^\s:]+)(?::(\S+))?)$/;

/** For what a person types: `a.b`, `a.b:name`, or either kind of import statement. Throws `SetupError`. */
export function explainTyped(project: Project, text: string, importer: string | null): Explanation {
  const [, from, imported, plain, attribute] = TYPED_IMPORT.exec(text.trim()) ?? [];
  const [, dots, rest] = /^(\.*)(.*)$/.exec(from ?? plain ?? '') ?? [];
  if (rest === '' ? dots === '' : !rest.split('.').every((part) => isIdentifier(part.replaceAll('-', '_'))))
    throw new SetupError(`\`${text}\` is not a module's name, such as \`shop.cart\`.`);
  const { resolver } = project.setup;
  const module =
    (importer === null ? null : resolver.absoluteName(importer, dots.length, rest || null)) ?? dots + rest;
  const member = imported ?? attribute;
  const isMissing = member !== undefined && !project.checker.offers(module, member, importer);
  return new ImportExplainer(project.setup).explain(module, importer, isMissing ? member : null);
}
