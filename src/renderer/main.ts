import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import './styles/tokens.css';
import './styles/base.css';
import { mount } from 'svelte';
import App from './App.svelte';
import { app } from './shell/app.svelte';
import { toasts } from './shell/toasts.svelte';

// A request that fails needs no handler of its own for the user to hear why.
addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  toasts.showError(event.reason);
});

await app.start();
mount(App, { target: document.body });
