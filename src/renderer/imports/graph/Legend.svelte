<script lang="ts">
  import { MODULE_KINDS, TIMINGS } from '../wording';

  const { showsStdlib }: { showsStdlib: boolean } = $props();
</script>

<ul aria-label="Legend">
  <li><i class="folder"></i>Package</li>
  <li><i></i>Module</li>
  <li><i class="pill third-party"></i>{MODULE_KINDS['third-party']}</li>
  {#if showsStdlib}<li><i class="pill stdlib"></i>{MODULE_KINDS.stdlib}</li>{/if}
  <li><i class="pill unresolved"></i>{MODULE_KINDS.unresolved}</li>
  <li><i class="tally"></i>Diagnostics</li>
  <li><b></b>{TIMINGS.load}</li>
  <li><b style:border-style="dotted"></b>{TIMINGS.deferred}</li>
  <li><b style:border-style="dashed"></b>{TIMINGS['type-only']}</li>
  <li><b style:border-color="var(--graph-cycle)"></b>In a cycle</li>
</ul>

<style>
  ul {
    display: flex;
    flex: 1;
    flex-wrap: wrap;
    gap: 0 var(--space-3);
    padding: 0;
    list-style: none;
  }
  li {
    display: flex;
    align-items: center;
    gap: 5px;
  }
  i {
    width: 14px;
    height: 10px;
    border: 1px solid var(--border-strong);
    border-radius: 3px;
    background: var(--surface-raised);
  }
  .pill {
    border-radius: 5px;
  }
  .folder {
    background: var(--accent-soft);
  }
  .third-party {
    background: var(--success-soft);
  }
  .stdlib {
    background: var(--border);
  }
  .unresolved {
    border: 1px dashed var(--error);
    background: var(--error-soft);
  }
  .tally {
    width: 10px;
    border: 0;
    border-radius: 50%;
    background: var(--error);
  }
  b {
    width: 16px;
    border: solid var(--graph-link);
    border-width: 2px 0 0;
  }
</style>
