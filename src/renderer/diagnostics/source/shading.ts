/** Shades the expressions whose type is `Unknown`. */
import { type Extension, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import { sort } from 'd3';

interface Span {
  readonly start: number;
  readonly end: number;
}

export const setShading = StateEffect.define<readonly Span[]>();

const shade = Decoration.mark({
  class: 'unknown',
  attributes: { title: 'Unknown: mistakes here cannot be found' },
});

/** One inside another is not shaded twice. */
function outermost(spans: readonly Span[], length: number): DecorationSet {
  let reached = 0;
  const ranges = sort(
    spans,
    ({ start }) => start,
    ({ end }) => -end,
  ).flatMap(({ start, end }) =>
    start < reached || end > length || start === end ? [] : shade.range(start, (reached = end)),
  );
  return Decoration.set(ranges);
}

export const shading: Extension = [
  StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (value, { effects, state }) => {
      const spans = effects.find((effect) => effect.is(setShading))?.value;
      return spans ? outermost(spans, state.doc.length) : value;
    },
    provide: (field) => EditorView.decorations.from(field),
  }),
  EditorView.baseTheme({
    '.unknown': { background: 'var(--warning-soft)', boxShadow: '0 1px 0 var(--warning-bar)' },
  }),
];
