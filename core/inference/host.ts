import type { RuleName } from '../diagnostics/registry';
import type { ImportResolver } from '../modules/resolved-module';
import type { Recorder } from '../semantic/reads';
import type { ParsedModule } from '../syntax/parsed-module';
import type { PythonVersion } from '../syntax/python-version';

/** The `[analysis]` settings in force for one file. */
export interface AnalysisOptions {
  /** `allowed-unresolved-imports` matches this module. */
  allowsUnresolvedImport(module: string): boolean;
  /** `replace-imports-with-any` matches this module. */
  replacesImportWithAny(module: string): boolean;
  /** `return-type-inference` is `always`. */
  readonly infersReturnTypes: boolean;
  /** `[tool.tyscope] libraries` is on, so what we know of libraries may go beyond what ty does. */
  readonly usesLibraries: boolean;
  /** Any other boolean key of `[analysis]`, by its name there. */
  flag(key: string): boolean;
}

/** The distributions that one file may import, by their normalized names. */
export interface DeclaredDependencies {
  readonly usable: readonly string[];
  /** Declared for development alone, which does not do for this file. */
  readonly inGroups: readonly string[];
  /** Who reports an import of anything else: the project's ty too, only we, or nobody. */
  readonly reporter: 'ty' | 'tyscope' | 'nobody';
}

/** All that the checker may ask of the world outside it. Each answer is noted as a read. */
export interface ProgramHost {
  readonly pythonVersion: PythonVersion;
  /** A `sys.platform` value, or null for `all`. */
  readonly pythonPlatform: string | null;
  /** A `float` annotation is shown as `int | float`, as the specification has it, and not as `float`. */
  readonly spellsOutFloat: boolean;
  /** A bare `type` annotation means `type[Any]`, as the typing specification has it. For ty it is `type[object]`. */
  readonly isBareTypeGradual: boolean;
  /** Code that the typing specification forbids is an error even where ty 1.5 accepts it. */
  readonly isStricterThanTy: boolean;
  readonly reads: Recorder;
  readonly resolver: ImportResolver;
  /** Null when the file cannot be read. The same object must return until the file changes. */
  parse(path: string): ParsedModule | null;
  analysisFor(path: string): AnalysisOptions;
  /** The project's Python files, checked or not, whose paths from the root match a regular expression. */
  filesMatching(pattern: string): readonly string[];
  /** Null when nothing declares the file's dependencies. */
  declaredDependencies(path: string): DeclaredDependencies | null;
  /** The normalized name of the distribution that installed a module; null when that is not known. */
  distributionOf(module: string): string | null;
  /** False when nobody will see this rule's findings in the file, so that looking for them can be skipped. */
  wantsRule(path: string, rule: RuleName): boolean;
}
