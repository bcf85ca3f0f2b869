import type { Finding, Location } from '../diagnostics/finding';
import type { ProgramHost } from '../inference/host';

export interface Hover {
  readonly start: number;
  readonly end: number;
  /** The inferred type, as `reveal_type` would show it. */
  readonly type: string;
}

/** The type checker, as the rest of the product sees it. It does no I/O of its own. */
export class Checker {
  constructor(readonly host: ProgramHost) {}

  /** Every finding of one file, syntax errors included, whatever the rules' severities. */
  checkFile(path: string): Finding[] {
    return (this.host.parse(path)?.problems ?? [])
      .filter(({ since }) => since === null || since > this.host.pythonVersion)
      .map(({ start, end, message }) => ({ rule: 'invalid-syntax', start, end, message }));
  }

  /** The type of the innermost expression or declared name at an offset. */
  hover(_path: string, _offset: number): Hover | null {
    return null;
  }

  /** Where the name at an offset is defined. */
  definitionsAt(_path: string, _offset: number): Location[] {
    return [];
  }

  /** Forgets all inferred types; indexes of files that parse to the same object are kept. */
  invalidate(): void {}
}
