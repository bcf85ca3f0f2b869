import type { GraphImport, GraphModule } from './graph';

const NODE_STYLES: Readonly<Record<GraphModule['kind'], string>> = {
  'first-party': 'shape=box',
  stdlib: 'shape=ellipse, color=gray',
  'third-party': 'shape=ellipse',
  unresolved: 'shape=octagon, color=red, style=dashed',
};

const EDGE_STYLES = ['solid', 'dotted', 'dashed'];

function quoted(name: string): string {
  return `"${name.replace(/["\\]/g, '\\$&').replace(/\p{Cc}/gu, ' ')}"`;
}

/** Graphviz source, with one arrow for each pair of modules: dashed if type-only, dotted if only in functions. */
export function formatDot({
  modules,
  imports,
}: {
  readonly modules: readonly Pick<GraphModule, 'name' | 'kind'>[];
  readonly imports: readonly Omit<GraphImport, 'line'>[];
}): string {
  const arrows = new Map<string, number>();
  for (const { from, to, typeOnly, deferred } of imports) {
    const arrow = `${quoted(from)} -> ${quoted(to)}`;
    arrows.set(arrow, Math.min(arrows.get(arrow) ?? Infinity, typeOnly ? 2 : Number(deferred)));
  }
  return [
    'digraph imports {',
    '  rankdir=LR;',
    ...modules.map(({ name, kind }) => `  ${quoted(name)} [${NODE_STYLES[kind]}];`),
    ...[...arrows].map(([arrow, weakness]) => `  ${arrow} [style=${EDGE_STYLES[weakness]}];`),
    '}\n',
  ].join('\n');
}
