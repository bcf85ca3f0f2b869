/** The commands that have a place in the native menu. The renderer carries them out. */
export const MENU_COMMANDS = {
  'project.choose': { title: 'Open Folder…', shortcut: 'CmdOrCtrl+O' },
  'project.close': { title: 'Close Folder' },
  'project.recheck': { title: 'Check Again', shortcut: 'CmdOrCtrl+R' },
  'project.cancel': { title: 'Cancel Check', shortcut: 'CmdOrCtrl+.' },
  'window.new': { title: 'New Window', shortcut: 'CmdOrCtrl+Shift+N' },
  'app.settings': { title: 'Settings…', shortcut: 'CmdOrCtrl+,' },
  'app.palette': { title: 'Command Palette…', shortcut: 'CmdOrCtrl+K' },
  'app.find': { title: 'Find', shortcut: 'CmdOrCtrl+F' },
  'config.save': { title: 'Save Configuration', shortcut: 'CmdOrCtrl+S' },
  'view.diagnostics': { title: 'Diagnostics', shortcut: 'CmdOrCtrl+1' },
  'view.rules': { title: 'Rules', shortcut: 'CmdOrCtrl+2' },
  'view.imports': { title: 'Imports', shortcut: 'CmdOrCtrl+3' },
  'diagnostics.overview': { title: 'Toggle Overview', shortcut: 'CmdOrCtrl+B' },
  'diagnostics.next': { title: 'Next Diagnostic', shortcut: 'F8' },
  'diagnostics.previous': { title: 'Previous Diagnostic', shortcut: 'Shift+F8' },
  'diagnostics.edit': { title: 'Open in Editor', shortcut: 'CmdOrCtrl+E' },
} satisfies Record<string, MenuCommand>;

export interface MenuCommand {
  readonly title: string;
  /** In the spelling of Electron's accelerators. */
  readonly shortcut?: string;
}

export type MenuCommandId = keyof typeof MENU_COMMANDS;
