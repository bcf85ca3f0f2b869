import { MENU_COMMANDS, type MenuCommand, type MenuCommandId } from '../../contract/commands';
import { app } from './app.svelte';

export interface Command extends MenuCommand {
  /** Set on those that the native menu has too. */
  readonly id?: MenuCommandId;
  /** Shown before the title in the palette. */
  readonly group?: string;
  readonly run: () => unknown;
}

const providers: (() => readonly Command[])[] = [];

/**
 * Offers commands to the palette, the keyboard and the menu while the calling component lives.
 * The function is asked each time, so it can leave out those that do not apply.
 */
export function provideCommands(provider: () => readonly Command[]): void {
  $effect(() => {
    providers.push(provider);
    return () => providers.splice(providers.indexOf(provider), 1);
  });
}

export function menuCommand(id: MenuCommandId, run: () => unknown, group?: string): Command {
  return { id, ...MENU_COMMANDS[id], group, run };
}

export function availableCommands(): Command[] {
  // The latest to come are the most particular to what is on the screen.
  return [...providers].reverse().flatMap((provider) => provider());
}

export function runCommand(id: MenuCommandId): void {
  availableCommands()
    .find((command) => command.id === id)
    ?.run();
}

export function runShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.altKey || (app.isMac ? event.ctrlKey : event.metaKey)) return;
  const modified = event.ctrlKey || event.metaKey;
  if (!modified && !/^F\d/.test(event.key)) return;

  const pressed = `${modified ? 'CmdOrCtrl+' : ''}${event.shiftKey ? 'Shift+' : ''}${event.key.toUpperCase()}`;
  // People who come from an editor reach for its palette's keys.
  const shortcut = pressed === 'CmdOrCtrl+Shift+P' ? MENU_COMMANDS['app.palette'].shortcut : pressed;
  const command = availableCommands().find((each) => each.shortcut === shortcut);
  if (!command) return;
  event.preventDefault();
  if (!document.querySelector('dialog[open]')) command.run();
}

/** A shortcut as this platform writes it. */
export function formatShortcut(shortcut: string): string {
  return app.isMac
    ? shortcut.replace('CmdOrCtrl+', '⌘').replace('Shift+', '⇧')
    : shortcut.replace('CmdOrCtrl', 'Ctrl');
}
