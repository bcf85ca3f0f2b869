<script lang="ts">
  import { forceParsing } from '@codemirror/language';
  import { EditorView } from '@codemirror/view';
  import { untrack } from 'svelte';
  import type { DiagnosticRow, SourcePlace, SourceText } from '../../../contract/diagnostics';
  import { Answer } from '../../shell/answer.svelte';
  import { request } from '../../shell/bridge';
  import { project } from '../../shell/project.svelte';
  import { createSourceState } from './editor-state';
  import { setMarks } from './marks';
  import { setShading } from './shading';

  interface Props {
    source: SourceText;
    /** The range to mark and scroll to. */
    place: SourcePlace | DiagnosticRow | null;
    /** The file's diagnostics. */
    rows: readonly DiagnosticRow[];
    shadesUnknown: boolean;
    onvisit: (definition: SourcePlace) => void;
    onselect: (row: DiagnosticRow) => void;
    onleave: () => void;
  }

  const { source, place, rows, shadesUnknown, onvisit, onselect, onleave }: Props = $props();
  // Colours come with the first paint where they can, and in the background otherwise.
  const SCREENFUL = 3000;
  const PARSE_BUDGET_MS = 30;
  let host: HTMLElement;
  let view: EditorView | undefined = $state.raw();

  // Derived one by one, so that a fresh copy of the same file or place moves nothing.
  const path = $derived(source.path);
  const text = $derived(source.text);
  const start = $derived(place?.start);

  $effect(() => {
    // In a shadow root CodeMirror adopts its styles, and needs no inline ones that the CSP forbids.
    const root = host.attachShadow({ mode: 'open' });
    const created = new EditorView({ root, parent: root });
    view = created;
    return () => created.destroy();
  });

  $effect(() => {
    void [path, text];
    view?.setState(untrack(() => createSourceState(source, { onvisit, onselect, onleave })));
  });

  $effect(() => {
    void [path, text];
    view?.dispatch({
      effects: setMarks.of({ place, rows: rows.filter(({ standing }) => standing !== 'fixed') }),
    });
  });

  const unknown = new Answer(async () => {
    void project.revision;
    return shadesUnknown ? { text, spans: await request('source.unknown', { path }) } : undefined;
  });
  $effect(() => {
    void path;
    view?.dispatch({ effects: setShading.of(unknown.value?.text === text ? unknown.value.spans : []) });
  });

  $effect(() => {
    if (!view || start === undefined || path === '') return;
    const anchor = Math.min(start, text.length);
    forceParsing(view, Math.min(anchor + SCREENFUL, text.length), PARSE_BUDGET_MS);
    view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center', xMargin: 160 }),
    });
  });
</script>

<div bind:this={host}></div>

<style>
  div {
    height: 100%;
  }
</style>
