/** Adding, removing and swapping the items of an array or an inline table, in the style that it has. */
import type { AST } from 'toml-eslint-parser';
import type { Range, TomlLayout } from './toml-layout';

export type List = AST.TOMLArray | AST.TOMLInlineTable;

function itemsOf(list: List): Range[] {
  return (list.type === 'TOMLArray' ? list.elements : list.body).map(({ range }) => range);
}

/** The item, with its comma, is all the code on its lines. */
function standsAlone(layout: TomlLayout, [start, end]: Range): boolean {
  return layout.indentAt(start) !== null && layout.endsLine(layout.commaAfter(end)?.[1] ?? end);
}

export function withItemAppended(layout: TomlLayout, list: List, item: string): string {
  const last = itemsOf(list).at(-1);
  const [open, close] = [list.range[0] + 1, list.range[1] - 1];
  if (!last) {
    const indent = layout.indentAt(close);
    const start = layout.lineStart(close);
    if (indent !== null) return layout.replacing([[start, start], `${indent}    ${item},${layout.newline}`]);
    return layout.replacing([[open, close], list.type === 'TOMLArray' ? item : ` ${item} `]);
  }
  const end: Range = [last[1], last[1]];
  if (!standsAlone(layout, last)) return layout.replacing([end, `, ${item}`]);
  const comma = layout.commaAfter(last[1]);
  const lineEnd = layout.lineEnd(comma?.[1] ?? last[1]);
  const line = `${layout.newline}${layout.indentAt(last[0]) ?? ''}${item}${comma ? ',' : ''}`;
  return layout.replacing([end, comma ? '' : ','], [[lineEnd, lineEnd], line]);
}

export function withItemRemoved(layout: TomlLayout, list: List, index: number): string {
  const items = itemsOf(list);
  const item = items[index];
  const comma = layout.commaAfter(item[1]);
  const previous = items[index - 1];
  const previousComma = !comma && previous ? layout.commaAfter(previous[1]) : null;
  const range: Range = [item[0], comma?.[1] ?? item[1]];
  const dropComma = previousComma ? [[previousComma, ''] as const] : [];
  if (standsAlone(layout, item)) return layout.replacing(layout.linesRemoved(range), ...dropComma);

  // On a shared line the blanks that part the item from a neighbour go too, unless a comment lies between.
  const next = items[index + 1];
  const wide: Range = next
    ? [item[0], next[0]]
    : previous
      ? [previous[1], item[1]]
      : [list.range[0] + 1, list.range[1] - 1];
  if (layout.commentsIn(wide).length === 0) return layout.replacing([wide, '']);
  return layout.replacing(
    [
      range,
      layout
        .commentsIn(range)
        .map((comment) => comment + layout.newline)
        .join(''),
    ],
    ...dropComma,
  );
}

/** Swaps an item with the next one. Comments above and beside an item move with it. */
export function withItemsSwapped(layout: TomlLayout, list: List, index: number): string {
  const { text } = layout;
  const [first, second] = itemsOf(list).slice(index, index + 2);
  const values = [
    [first, text.slice(...second)],
    [second, text.slice(...first)],
  ] as const;
  if (!standsAlone(layout, first) || !standsAlone(layout, second)) return layout.replacing(...values);
  const around = ([start, end]: Range): Range[] => {
    const codeEnd = layout.commaAfter(end)?.[1] ?? end;
    return [
      [layout.startWithComments(start), start],
      [codeEnd, layout.lineEnd(codeEnd)],
    ];
  };
  const [ofFirst, ofSecond] = [around(first), around(second)];
  const comments = ofFirst.flatMap((range, part) => [
    [range, text.slice(...ofSecond[part])] as const,
    [ofSecond[part], text.slice(...range)] as const,
  ]);
  const ordered = [comments[0], values[0], comments[2], comments[1], values[1], comments[3]];
  return layout.replacing(...ordered);
}
