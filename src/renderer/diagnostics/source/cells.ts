import type { Extension } from '@codemirror/state';
import { Decoration, EditorView, lineNumbers, WidgetType } from '@codemirror/view';
import type { SourceText } from '../../../contract/diagnostics';

class CellHeading extends WidgetType {
  constructor(private readonly number: number) {
    super();
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement('div'), {
      className: 'cell',
      textContent: `Cell ${this.number}`,
    });
  }
}

/** Line numbers; in a notebook, each cell has a heading and counts its lines from 1. */
export function numberedLines(cells: SourceText['cells']): Extension {
  const headings = cells.map(({ number, start }) =>
    Decoration.widget({ widget: new CellHeading(number), block: true, side: -1 }).range(start),
  );
  return [
    EditorView.decorations.of(Decoration.set(headings)),
    lineNumbers({
      formatNumber: (line, { doc }) => {
        // CodeMirror also asks about a line past the end, to size the gutter.
        const cell =
          line > doc.lines ? undefined : cells.findLast(({ start }) => start <= doc.line(line).from);
        return String(cell ? line - doc.lineAt(cell.start).number + 1 : line);
      },
    }),
  ];
}
