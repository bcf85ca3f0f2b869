<!-- A path that is typed or browsed for. The system's dialog may hide folders such as `.venv`. -->
<script lang="ts">
  import { messageOf } from '../../contract/request';
  import FieldNote from '../rules/FieldNote.svelte';
  import { request } from './bridge';
  import Button from '../components/Button.svelte';

  interface Props {
    label: string;
    placeholder: string;
    /** Of the system's dialog. */
    title: string;
    /** Is given an absolute path that exists. */
    onchoose: (path: string) => Promise<void>;
  }

  const { label, placeholder, title, onchoose }: Props = $props();
  const id = $props.id();
  let typed = $state('');
  let refusal: string | null = $state(null);

  async function choose(answer: Promise<string | null>): Promise<void> {
    try {
      const path = await answer;
      if (path !== null) await onchoose(path);
    } catch (error) {
      refusal = messageOf(error);
    }
  }

  function onsubmit(event: SubmitEvent): void {
    event.preventDefault();
    void choose(request('path.resolve', typed.trim()));
  }
</script>

<form {onsubmit}>
  <label for={id} class="muted">{label}</label>
  <div>
    <input
      {id}
      class="code"
      type="text"
      spellcheck="false"
      aria-invalid={refusal !== null}
      {placeholder}
      bind:value={typed}
      oninput={() => (refusal = null)}
    />
    <Button type="submit" disabled={typed.trim() === ''}>Use</Button>
    <Button onclick={() => choose(request('folder.choose', { title }))}>Browse…</Button>
  </div>
  {#if refusal}<FieldNote tone="error" text={refusal} />{/if}
</form>

<style>
  form {
    display: grid;
    flex: 1;
    gap: var(--space-1);
  }
  div {
    display: flex;
    gap: var(--space-2);
  }
  input {
    flex: 1;
    min-width: 0;
  }
</style>
