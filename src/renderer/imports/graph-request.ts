import type { ImportGraph } from '../../../core/inspect/imports/graph';
import { request } from '../shell/bridge';
import { project } from '../shell/project.svelte';

/** A larger project's graph would hold up the set-up card and the causes for too long. */
const MOST_FILES_AHEAD = 2000;

let ahead: { readonly revision: number; readonly graph: Promise<ImportGraph | null> } | null = null;

/** For the end of a first check. Later the worker is busy with the table's causes, and the graph would wait for it. */
export function fetchGraphAhead(): void {
  if (project.status.checkedFiles > MOST_FILES_AHEAD) return;
  // A failure is shown when the view asks for itself.
  ahead = { revision: project.revision, graph: request('imports.graph').catch(() => null) };
}

export async function requestGraph(): Promise<ImportGraph> {
  const fetched = ahead?.revision === project.revision ? ahead.graph : null;
  ahead = null;
  return (await fetched) ?? request('imports.graph');
}
