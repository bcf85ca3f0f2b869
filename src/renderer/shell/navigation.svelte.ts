/** Paths here are from the project's root, with `/` between their parts. */
export interface DiagnosticsTarget {
  readonly view: 'diagnostics';
  /** Any of these replaces the filter. A path is a file or a folder. */
  readonly rule?: string;
  readonly path?: string;
  readonly text?: string;
}

export interface RulesTarget {
  readonly view: 'rules';
  readonly rule?: string;
}

export interface ImportsTarget {
  readonly view: 'imports';
  /** Show this file's module; with `module`, the file is the importer. */
  readonly path?: string;
  /** Explain how this import resolves, or why it does not. */
  readonly module?: string;
  /** Open the environment picker, for the project or for one script. */
  readonly environments?: { readonly script: string | null };
}

export type Target = DiagnosticsTarget | RulesTarget | ImportsTarget;
export type ViewName = Target['view'];

/** A view stays mounted once shown, until the project closes. */
export interface ViewProps<ViewTarget> {
  /** A new object for each link followed, even to the same place. */
  readonly target: ViewTarget;
  /** False while another view is in front. */
  readonly active: boolean;
}

class Navigation {
  view: ViewName = $state('diagnostics');
  diagnostics: DiagnosticsTarget = $state.raw({ view: 'diagnostics' });
  rules: RulesTarget | null = $state.raw(null);
  imports: ImportsTarget | null = $state.raw(null);

  go(target: Target): void {
    this.view = target.view;
    if (target.view === 'diagnostics') this.diagnostics = target;
    else if (target.view === 'rules') this.rules = target;
    else this.imports = target;
  }

  reset(): void {
    this.go({ view: 'diagnostics' });
    this.rules = null;
    this.imports = null;
  }
}

export const navigation = new Navigation();
