import { NodeKind } from './ast';
import type { ParsedModule } from './parsed-module';

export interface ParseOptions {
  /** Accepts IPython's magics and shell escapes. */
  readonly isNotebook?: boolean;
}

export function parseModule(text: string, _options: ParseOptions = {}): ParsedModule {
  const root = { kind: NodeKind.Module, id: 0, start: 0, end: text.length, body: [] } as const;
  return { root, nodeCount: 1, problems: [], comments: [] };
}
