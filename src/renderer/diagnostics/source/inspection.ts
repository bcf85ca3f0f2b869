/** The inferred type on hover, and the way to a name's definition, by pointer and by keyboard. */
import { type Extension, StateEffect, StateField } from '@codemirror/state';
import { EditorView, hoverTooltip, keymap, showTooltip, type Tooltip } from '@codemirror/view';
import type { SourcePlace } from '../../../contract/diagnostics';
import { request } from '../../shell/bridge';
import { formatShortcut } from '../../shell/commands.svelte';
import { toasts } from '../../shell/toasts.svelte';
import { marks } from './marks';

const setCaretTooltip = StateEffect.define<Tooltip | null>();

const caretTooltip = StateField.define<Tooltip | null>({
  create: () => null,
  update: (value, { effects, selection }) =>
    effects.find((effect) => effect.is(setCaretTooltip))?.value ?? (selection ? null : value),
  provide: (field) => showTooltip.from(field),
});

function element(tag: string, className: string, textContent = ''): HTMLElement {
  return Object.assign(document.createElement(tag), { className, textContent });
}

export function inspection(path: string, onvisit: (definition: SourcePlace) => void): Extension {
  async function goToDefinition(offset: number): Promise<void> {
    const [definition] = await request('source.definitions', { path, offset });
    if (definition) onvisit(definition);
    else toasts.show('No definition was found for this.', { tone: 'info' });
  }

  async function tooltipAt(view: EditorView, offset: number): Promise<Tooltip | null> {
    const word = view.state.wordAt(offset);
    const { place, rows } = view.state.field(marks);
    // The selected diagnostic's message is already beside the source.
    const here = rows.filter((row) => row !== place && row.start <= offset && offset < row.end);
    const [hover, definitions] = word
      ? await Promise.all([
          request('source.hover', { path, offset }),
          request('source.definitions', { path, offset }),
        ])
      : [null, []];
    if (!hover && here.length === 0 && definitions.length === 0) return null;

    const dom = element('div', 'inspection');
    dom.setAttribute('role', 'tooltip');
    if (hover) dom.append(element('div', 'type', hover.type));
    for (const { message } of here.slice(0, 3))
      dom.append(element('div', 'message', message.replaceAll('`', '')));
    if (definitions.length > 0) {
      const link = element('button', 'definition', 'Go to definition');
      link.append(element('span', 'keys', formatShortcut('CmdOrCtrl+click or F12')));
      link.onclick = () => onvisit(definitions[0]);
      dom.append(link);
    }
    return { pos: word?.from ?? offset, end: word?.to, above: true, create: () => ({ dom }) };
  }

  /** A caret just after a name means that name. */
  const caret = ({ state }: EditorView): number =>
    state.wordAt(state.selection.main.head)?.from ?? state.selection.main.head;

  async function showAtCaret(view: EditorView): Promise<void> {
    const { doc } = view.state;
    const tooltip = await tooltipAt(view, caret(view));
    if (view.state.doc === doc) view.dispatch({ effects: setCaretTooltip.of(tooltip) });
  }

  return [
    caretTooltip,
    hoverTooltip((view, position, side) => tooltipAt(view, side < 0 ? Math.max(position - 1, 0) : position), {
      hoverTime: 200,
      hideOn: ({ selection }) => selection !== undefined,
    }),
    keymap.of([
      { key: 'F12', run: (view) => (void goToDefinition(caret(view)), true) },
      { key: 'Mod-i', run: (view) => (void showAtCaret(view), true) },
    ]),
    EditorView.domEventHandlers({
      mousedown: (event, view) => {
        const position = event.ctrlKey || event.metaKey ? view.posAtCoords(event) : null;
        const word = position === null ? null : view.state.wordAt(position);
        if (word) void goToDefinition(word.from);
        return word !== null;
      },
    }),
  ];
}
