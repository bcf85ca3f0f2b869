/** Adding, removing and swapping the pairs and headers of a file. */
import { keyOf, type Range, type Section, type TomlLayout } from './toml-layout';
import { formatKey, sharedLength, startsWith, type TomlPath } from './toml-values';

/** Adds `key = value` to a section, beside the pairs that it has most in common with and spaced like them. */
export function withPairAdded(layout: TomlLayout, section: Section, key: TomlPath, value: string): string {
  const closeness = section.pairs.map((pair) => sharedLength(keyOf(pair), key));
  const neighbour = section.pairs[closeness.lastIndexOf(Math.max(...closeness))];
  const isTight =
    neighbour !== undefined && layout.text.slice(neighbour.key.range[1], neighbour.value.range[0]) === '=';
  const indent = neighbour ? (layout.indentAt(neighbour.range[0]) ?? '') : '';
  const line = `${indent}${formatKey(key)}${isTight ? '=' : ' = '}${value}`;
  if (!neighbour && !section.header) {
    const firstHeader = layout.sections[1]?.header;
    if (!firstHeader) return withLinesAtEnd(layout, line, false);
    const start = layout.startWithComments(firstHeader.range[0]);
    return layout.replacing([[start, start], line + layout.newline + layout.newline]);
  }
  const end = neighbour ? layout.lineEnd(neighbour.range[1]) : layout.rangeOf(section)[1];
  return layout.replacing([[end, end], layout.newline + line]);
}

function withLinesAtEnd({ text, newline }: TomlLayout, lines: string, setApart: boolean): string {
  if (text.trim() === '') return text + lines + newline;
  const gap = setApart && !/\n[ \t]*\r?\n$/.test(text) ? newline : '';
  return text.endsWith('\n') ? text + gap + lines + newline : text + newline + gap + lines;
}

/** Adds a header after the sections that it has most in common with. A path that ends in a number adds `[[header]]`. */
export function withHeaderAdded(layout: TomlLayout, path: TomlPath): string {
  const header = typeof path.at(-1) === 'number' ? `[[${formatKey(path)}]]` : `[${formatKey(path)}]`;
  const closeness = layout.sections.map((section) => sharedLength(section.path, path));
  const best = Math.max(...closeness);
  const position = closeness.lastIndexOf(best);
  const next = layout.sections[position + 1]?.header;
  if (best === 0 || !next) return withLinesAtEnd(layout, header, true);
  // Comments that trail the section stay with it; those directly above the next header stay with that.
  const [, lastPairEnd] = layout.rangeOf(layout.sections[position]);
  const trailing = layout.text
    .slice(lastPairEnd, Math.max(lastPairEnd, layout.startWithComments(next.range[0])))
    .trimEnd();
  const end = layout.lineEnd(lastPairEnd + trailing.length);
  return layout.replacing([[end, end], layout.newline + layout.newline + header]);
}

/** Removes the last header or pair at or below `path`; null when there is none. */
export function withOneRemoved(layout: TomlLayout, path: TomlPath): string | null {
  for (const section of [...layout.sections].reverse()) {
    const pair = section.pairs.findLast((each) => startsWith([...section.path, ...keyOf(each)], path));
    if (pair) return layout.replacing(layout.linesRemoved(pair.range));
    if (!section.header || !startsWith(section.path, path)) continue;
    const [[start, end], kept] = layout.linesRemoved(section.header.key.range);
    const blankAbove =
      kept === '' ? (/(?<=\n)[ \t]*\r?\n$/.exec(layout.text.slice(0, start))?.[0].length ?? 0) : 0;
    return layout.replacing([[start - blankAbove, end], kept]);
  }
  return null;
}

/** Swaps the table at `[...path, index]` with the next, each with its subtables and the comments above it. */
export function withTablesSwapped(layout: TomlLayout, path: TomlPath, index: number): string {
  const [first, second] = [index, index + 1].map((position) =>
    layout.sections
      .filter((section) => startsWith(section.path, [...path, position]))
      .map((section): Range => {
        const [start, end] = layout.rangeOf(section);
        return [layout.startWithComments(start), end];
      }),
  );
  const moveInto = (slots: readonly Range[], parts: readonly Range[]): (readonly [Range, string])[] =>
    slots.map(([start, end], slot) =>
      slot === 0
        ? [
            [start, end],
            parts.map((part) => layout.text.slice(...part)).join(layout.newline + layout.newline),
          ]
        : [[layout.lineEnd(layout.text.slice(0, start).trimEnd().length), end], ''],
    );
  return layout.replacing(...moveInto(first, second), ...moveInto(second, first));
}
