/** Which modules a distribution holds, as far as can be told without having it installed. */
import { readStubbedDistributions, type StubbedDistribution } from '../../../typeshed/third-party';
import { normalizeName } from '../distributions';
import { LOOKALIKES, WELL_KNOWN_MODULES } from './well-known-modules';

/** How well a distribution fits a module. */
export interface Fit {
  /**
   * How many parts of the module's name it accounts for: `opentelemetry-sdk` two of `opentelemetry.sdk.trace`.
   * Zero for a namespace that it shares with others, as `protobuf` does `google`.
   */
  readonly depth: number;
  /** Only a naming pattern connects the two, as `vcrpy` and `vcr`. */
  readonly isGuess: boolean;
}

const PREFIX = /^(?:python3?-|py-?|django-)/;
const SUFFIX = /(?:-python|-?py|-?lib|-binary|-sdk|-client|-api|-slim|-headless|-cpu|-gpu|-nightly)$/;

function withoutSeparators(name: string): string {
  return name.toLowerCase().replace(/[-_.]/g, '');
}

/** `google-cloud-storage` and `google.cloud.storage_v1` are one; so are `dj-rest-auth` and `dj_rest_auth`. */
function guessedNames(distribution: string): string[] {
  const stems = [distribution, distribution.replace(PREFIX, '')];
  return stems.flatMap((stem) => [stem, stem.replace(SUFFIX, '')]).map(withoutSeparators);
}

/** `a`, `a.b` and `a.b.c`. */
function prefixesOf(module: string): string[] {
  return module.split('.').map((_, last, parts) => parts.slice(0, last + 1).join('.'));
}

export class ModuleNames {
  private readonly stubbed = new Map<string, StubbedDistribution>();
  private readonly byModule = new Map<string, StubbedDistribution[]>();

  constructor() {
    for (const distribution of readStubbedDistributions()) {
      this.stubbed.set(normalizeName(distribution.name), distribution);
      for (const module of distribution.modules)
        this.byModule.set(module, [...(this.byModule.get(module) ?? []), distribution]);
    }
  }

  /** `distribution` is normalized. Null when nothing connects the two. */
  fit(distribution: string, module: string): Fit | null {
    const prefixes = prefixesOf(module);
    const listed = Object.hasOwn(WELL_KNOWN_MODULES, distribution) ? WELL_KNOWN_MODULES[distribution] : null;
    const stubbed = this.stubbed.get(distribution.replace(/-binary$/, ''));
    const known = prefixes.findIndex(
      (prefix) => listed?.includes(prefix) || (stubbed && this.byModule.get(prefix)?.includes(stubbed)),
    );
    if (known >= 0) return { depth: known + 1, isGuess: false };
    if (listed || stubbed) {
      const isNamespace = (listed ?? stubbed?.modules)?.some((name) => name.startsWith(`${module}.`));
      return isNamespace ? { depth: 0, isGuess: true } : null;
    }
    const spelled = prefixes.findIndex(
      (prefix) => normalizeName(prefix) === distribution && !/^_/.test(prefix),
    );
    if (spelled >= 0) return { depth: spelled + 1, isGuess: false };
    const guesses = guessedNames(distribution);
    const guessed = prefixes.findLastIndex(
      (prefix) =>
        !prefix.startsWith('_') && guesses.includes(withoutSeparators(prefix.replace(/_v\d\w*$/, ''))),
    );
    return guessed < 0 ? null : { depth: guessed + 1, isGuess: true };
  }

  /** A quick test that is true whenever `fit` would find any module of a top-level package. */
  mayFit(distribution: string, top: string): boolean {
    const isListed =
      Object.hasOwn(WELL_KNOWN_MODULES, distribution) ||
      this.stubbed.has(distribution.replace(/-binary$/, ''));
    return isListed
      ? this.fit(distribution, top) !== null
      : withoutSeparators(distribution).includes(withoutSeparators(top.replace(/_v\d\w*$/, '')));
  }

  /** The stubs in typeshed that have this very module. */
  stubsFor(module: string): readonly StubbedDistribution[] {
    return this.byModule.get(module) ?? [];
  }

  /** Whether a library of this top-level name is widely used. */
  isWellKnown(name: string): boolean {
    return (
      LOOKALIKES.has(name) ||
      this.byModule.has(name) ||
      Object.values(WELL_KNOWN_MODULES).some((modules) => modules.includes(name))
    );
  }
}
