/** The checker's view of a project. Each answer is noted as a read, and entered in the ledger so that a change is seen. */
import type { RuleName } from '../diagnostics/registry';
import type { ProgramHost } from '../inference/host';
import { Part, Recorder } from '../semantic/reads';
import type { ParsedModule } from '../syntax/parsed-module';
import { isOnDisk, type Ledger, type LedgerEntry, NO_FILE, noteImport } from './incremental/ledger';
import type { Answer, Question, Topic } from './incremental/questions';
import type { ProjectSetup } from './setup';

export interface HostedProject {
  /** The present one, which a refresh replaces. */
  setup(): ProjectSetup;
  readonly ledger: Ledger;
  entryFor(path: string): LedgerEntry;
  parse(path: string): ParsedModule | null;
  wantsRule(path: string, rule: RuleName): boolean;
}

export function recordingHost({ setup, ledger, entryFor, parse, wantsRule }: HostedProject): ProgramHost {
  const reads = new Recorder();

  /** For what the ledger's entry of a file vouches for: its module name, its settings and its imports. */
  function aboutFile(path: string): ProjectSetup {
    if (isOnDisk(path)) {
      entryFor(path);
      reads.note(reads.leaf(path, Part.File));
    }
    return setup();
  }

  function ask<Of extends Topic>(topic: Of, argument: string): Answer<Of> {
    const question: Question = `${topic} ${argument}`;
    reads.note(reads.leaf(NO_FILE, Part.Answer + question));
    // The topic decides which function answers.
    return ledger.ask(setup(), question) as Answer<Of>;
  }

  const { version, platform, configuration } = setup();
  return {
    pythonVersion: version.value,
    pythonPlatform: platform,
    spellsOutFloat: !configuration.edition.isToday,
    isBareTypeGradual: !configuration.edition.isToday,
    isStricterThanTy: !configuration.edition.isToday,
    reads,
    resolver: {
      resolve(name, importer) {
        const module = aboutFile(importer ?? NO_FILE).resolver.resolve(name, importer);
        const isBundled = typeof module?.path === 'string' && !isOnDisk(module.path);
        if (importer === null && !isBundled) return ask('module', name);
        noteImport(entryFor(importer ?? NO_FILE), name, module);
        return module;
      },
      moduleOf: (path) => aboutFile(path).resolver.moduleOf(path),
      absoluteName: (importer, level, name) =>
        aboutFile(importer).resolver.absoluteName(importer, level, name),
    },
    parse,
    analysisFor: (path) => aboutFile(path).configuration.settingsFor(path),
    filesMatching: (pattern) => ask('filesMatching', pattern),
    declaredDependencies: (path) => ask('declaredDependencies', path),
    distributionOf: (module) => ask('distributionOf', module),
    wantsRule,
  };
}
