import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import './styles/tokens.css';
import './styles/base.css';
import { flushSync, mount } from 'svelte';
import App from './App.svelte';
import { app } from './shell/app.svelte';
import { onEvent } from './shell/bridge';
import { runCommand } from './shell/commands.svelte';
import { toasts } from './shell/toasts.svelte';

// A request that fails needs no handler of its own for the user to hear why.
addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  toasts.showError(event.reason);
});

const mounted = app.start().then(() => mount(App, { target: document.body }));

// A menu command waits for the components that carry it out, which offer their commands in effects.
onEvent(async (event) => {
  if (event.type !== 'command') return;
  await mounted;
  flushSync();
  runCommand(event.id);
});
