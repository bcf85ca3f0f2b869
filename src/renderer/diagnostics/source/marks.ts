/** Shows a file's diagnostics in its text and its gutter, with one range picked out. */
import { type Extension, type Range, RangeSet, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, gutter, GutterMarker } from '@codemirror/view';
import { mount, unmount } from 'svelte';
import { type DiagnosticRow, SEVERITIES, type SourcePlace } from '../../../contract/diagnostics';
import SeverityIcon from '../../components/SeverityIcon.svelte';

interface Marks {
  readonly place: SourcePlace | DiagnosticRow | null;
  readonly rows: readonly DiagnosticRow[];
}

export const setMarks = StateEffect.define<Marks>();

export const marks = StateField.define<Marks>({
  create: () => ({ place: null, rows: [] }),
  update: (value, { effects }) => effects.find((effect) => effect.is(setMarks))?.value ?? value,
});

const icons = new WeakMap<Node, object>();

class LineMarker extends GutterMarker {
  constructor(private readonly rows: readonly DiagnosticRow[]) {
    super();
  }

  override toDOM(): HTMLElement {
    const title = this.rows.map(({ message }) => message).join('\n');
    const target = Object.assign(document.createElement('div'), { className: 'marker', title });
    const severity = SEVERITIES.find((each) => this.rows.some((row) => row.severity === each)) ?? 'info';
    icons.set(target, mount(SeverityIcon, { target, props: { severity, size: 12 } }));
    return target;
  }

  override destroy(target: Node): void {
    const icon = icons.get(target);
    if (icon) void unmount(icon);
  }
}

/** Rows and text arrive apart, so for a moment a row may lie past the end. */
function rowsByLine(doc: Text, rows: readonly DiagnosticRow[]): Map<number, DiagnosticRow[]> {
  const lines = new Map<number, DiagnosticRow[]>();
  for (const row of rows) {
    const { from } = doc.lineAt(Math.min(row.start, doc.length));
    lines.set(from, [...(lines.get(from) ?? []), row]);
  }
  return lines;
}

/** Only the first line of a range: a whole function underlined would hide everything else. */
function markRange(doc: Text, { start, end }: SourcePlace, className: string): Range<Decoration>[] {
  const from = Math.min(start, doc.length);
  const to = Math.min(Math.max(end, from + 1), doc.lineAt(from).to);
  return from < to ? [Decoration.mark({ class: className }).range(from, to)] : [];
}

const decorations = EditorView.decorations.compute([marks], (state) => {
  const { place, rows } = state.field(marks);
  const ranges = rows.flatMap((row) => markRange(state.doc, row, `squiggle ${row.severity}`));
  if (place && place.line > 0) {
    const { from } = state.doc.lineAt(Math.min(place.start, state.doc.length));
    ranges.push(Decoration.line({ class: 'marked-line' }).range(from));
    ranges.push(...markRange(state.doc, place, `marked ${'severity' in place ? place.severity : 'place'}`));
  }
  return Decoration.set(ranges, true);
});

const lineMarkers = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update: (value, { state, startState }) => {
    const { rows } = state.field(marks);
    if (rows === startState.field(marks).rows) return value;
    return RangeSet.of(
      [...rowsByLine(state.doc, rows)].map(([from, here]) => new LineMarker(here).range(from)),
      true,
    );
  },
});

export function diagnosticMarks(onselect: (row: DiagnosticRow) => void): Extension {
  return [
    marks,
    decorations,
    lineMarkers,
    gutter({
      class: 'markers',
      markers: (view) => view.state.field(lineMarkers),
      domEventHandlers: {
        click: ({ state }, line) => {
          const { place, rows } = state.field(marks);
          const here = rowsByLine(state.doc, rows).get(line.from) ?? [];
          // Further clicks go round the line's diagnostics.
          if (here.length > 0) onselect(here[(here.findIndex((row) => row === place) + 1) % here.length]);
          return here.length > 0;
        },
      },
    }),
  ];
}
