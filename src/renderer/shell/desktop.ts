/** Errands outside the window that any view may need. */
import { app } from './app.svelte';
import { request } from './bridge';
import { toasts } from './toasts.svelte';

export async function copyText(text: string, confirmation = 'Copied'): Promise<void> {
  await request('clipboard.write', text);
  toasts.show(confirmation);
}

/** The path is absolute or from the project's root. Lines and columns count from 1. */
export async function openInEditor(path: string, line = 1, column = 1): Promise<void> {
  const open = (): Promise<void> => request('editor.open', { path, line: Math.max(line, 1), column });
  if (app.preferences.editor) await open();
  else app.dialog = { name: 'settings', afterChoosingEditor: open };
}

/** Asks where to save the content, suggesting the name. */
export async function saveAs(name: string, content: string | Uint8Array<ArrayBuffer>): Promise<void> {
  const path = await request('export.save', { name, content });
  if (path !== null) toasts.show(`Saved \`${app.shortPath(path)}\``);
}
