/** How an import resolves, or why it does not. */
import { SetupError } from '../../config/origin';
import type { Candidate, Probe } from '../../modules/module-search';
import { isIdentifier } from '../../modules/resolver';
import type { SearchPathKind } from '../../modules/search-paths';
import type { Project } from '../../project/project';
import { describeSource, type ProjectSetup, showPath } from '../../project/setup';
import { type CauseCode, diagnose, type Diagnosis } from './causes';
import { Evidence } from './causes/evidence';
import { remembered } from './causes/memo';
import type { Fix } from './fixes';

export type { CauseCode };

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

export interface Explanation {
  readonly module: string;
  readonly member: string | null;
  /** The module's file, or the folder of a namespace package. It is set even when a member is missing. */
  readonly resolved: string | null;
  /** Null when the import works. */
  readonly cause: CauseCode | null;
  /** A sentence or two that name the evidence. Text between backticks is code. */
  readonly summary: string;
  /** The best first. */
  readonly fixes: readonly Fix[];
  readonly steps: readonly Step[];
  readonly usesStub: boolean;
  readonly usesFallback: boolean;
}

export class ImportExplainer {
  readonly evidence: Evidence;
  private readonly diagnoses = new Map<string, Diagnosis>();

  constructor(private readonly setup: ProjectSetup) {
    this.evidence = new Evidence(setup);
  }

  /** `missingMember` is a name that the checker did not find in the module. */
  explain(module: string, importer: string | null, missingMember: string | null = null): Explanation {
    const trace = module.startsWith('.')
      ? { winner: null, probes: [] }
      : this.setup.resolver.trace(module, importer);
    const { winner, probes } = trace;
    const { cause, summary, fixes } =
      winner && missingMember === null
        ? { cause: null, summary: this.describeFind(module, winner, probes), fixes: [] }
        : this.diagnose(module, importer, missingMember);
    return {
      module,
      member: missingMember,
      resolved: winner && (winner.file ?? winner.folder),
      steps: probes.map((probe) => this.stepOf(probe)),
      usesStub: winner?.file?.endsWith('.pyi') ?? false,
      usesFallback: winner?.searchPath.origin === 'ancestor',
      cause,
      summary,
      fixes,
    };
  }

  /** For an import that is known to fail. */
  diagnose(module: string, importer: string | null, missingMember: string | null): Diagnosis {
    const id = `${module} ${missingMember} ${importer}`;
    const diagnosis = this.diagnoses.get(id) ?? diagnose(this.evidence, module, importer, missingMember);
    this.diagnoses.set(id, diagnosis);
    return diagnosis;
  }

  private describeFind(module: string, winner: Candidate, probes: readonly Probe[]): string {
    const place = this.show(winner.file ?? winner.folder ?? '');
    const what = winner.file === null ? `the namespace package ${place}` : place;
    const folder =
      winner.searchPath.path === this.setup.root ? "the project's folder" : this.show(winner.searchPath.path);
    const from = `in ${folder}, from ${describeSource(this.setup, winner.searchPath)}`;
    const hidden = probes.find(({ outcome, found }) => outcome === 'hidden' && found?.file)?.found?.file;
    return `\`${module}\` is ${what}, found ${from}.${hidden ? ` It hides ${this.show(hidden)}.` : ''}`;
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

export type Explainers = (setup: ProjectSetup) => ImportExplainer;

/** One explainer for each project, so that its evidence is read once. Make new ones when a file changes. */
export function newExplainers(): Explainers {
  return remembered((setup: ProjectSetup) => new ImportExplainer(setup));
}
