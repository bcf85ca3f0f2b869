import { python } from '@codemirror/lang-python';
import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import type { DiagnosticRow, SourcePlace, SourceText } from '../../../contract/diagnostics';
import { SYNTAX_COLORS } from '../../components/python-highlighting';
import { numberedLines } from './cells';
import { inspection } from './inspection';
import { diagnosticMarks } from './marks';
import { shading } from './shading';
import { sourceTheme } from './theme';

interface Listeners {
  readonly onvisit: (definition: SourcePlace) => void;
  readonly onselect: (row: DiagnosticRow) => void;
  readonly onleave: () => void;
}

const highlighting = syntaxHighlighting(HighlightStyle.define(SYNTAX_COLORS));

/** CodeMirror counts any line end as one character; this keeps the checker's offsets true. */
function withPlainLineEnds(text: string): string {
  return text.replaceAll('\r\n', ' \n').replaceAll('\r', '\n');
}

export function createSourceState(
  source: SourceText,
  { onvisit, onselect, onleave }: Listeners,
): EditorState {
  return EditorState.create({
    doc: withPlainLineEnds(source.text),
    extensions: [
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ 'aria-label': 'Source', tabindex: '0' }),
      python(),
      highlighting,
      sourceTheme,
      diagnosticMarks(onselect),
      shading,
      numberedLines(source.cells),
      inspection(source.path, onvisit),
      keymap.of([{ key: 'Escape', run: () => (onleave(), true) }]),
    ],
  });
}
