import type { Fix } from '../../../core/inspect/imports/fixes';
import { draft } from '../rules/draft.svelte';
import { navigation } from '../shell/navigation.svelte';
import { scopes } from '../shell/scopes.svelte';

/** An edit goes to the draft. A command is never run. */
export async function applyFix(fix: Fix): Promise<void> {
  if (fix.kind === 'open-project') await scopes.choose({ kind: 'member', path: fix.folder });
  else if (fix.kind === 'command' && fix.separatesProjects) await scopes.choose({ kind: 'all' });
  else if (fix.kind === 'pick-environment')
    navigation.go({ view: 'imports', environments: { script: fix.script } });
  else if (fix.kind === 'edit') {
    if (fix.script !== undefined) await scopes.separateScripts();
    await draft.apply(...fix.changes);
  }
}
