import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import { MENU_COMMANDS, type MenuCommand, type MenuCommandId } from '../contract/commands';

interface MenuHost {
  readonly recentProjects: readonly string[];
  open(folder: string): void;
  run(id: MenuCommandId): void;
}

const SEPARATOR: Item = { type: 'separator' };

export function installMenu(host: MenuHost): void {
  const mac = process.platform === 'darwin';
  const onMac = (item: Item): Item[] => (mac ? [item] : []);
  const commands = (...ids: MenuCommandId[]): Item[] =>
    ids.map((id) => {
      const { title, shortcut }: MenuCommand = MENU_COMMANDS[id];
      // The page handles the keys, so that a shortcut never fires twice.
      return {
        id,
        label: title,
        accelerator: shortcut,
        registerAccelerator: false,
        click: () => host.run(id),
      };
    });
  const recent = host.recentProjects.map((folder) => ({
    label: folder.replaceAll('&', '&&'),
    click: () => host.open(folder),
  }));

  const template: Item[] = [
    ...onMac({ role: 'appMenu' }),
    {
      label: '&File',
      submenu: [
        ...commands('window.new', 'project.choose'),
        { label: 'Open Recent', enabled: recent.length > 0, submenu: recent },
        SEPARATOR,
        ...commands('config.save', 'app.settings'),
        SEPARATOR,
        ...commands('project.close'),
        { role: 'close' },
        ...(mac ? [] : [{ role: 'quit' } as const]),
      ],
    },
    {
      label: '&Edit',
      submenu: [
        { role: 'undo' },
        { role: 'redo' },
        SEPARATOR,
        { role: 'cut' },
        { role: 'copy' },
        { role: 'paste' },
        { role: 'selectAll' },
        SEPARATOR,
        ...commands('app.find'),
      ],
    },
    {
      label: '&View',
      submenu: [
        ...commands('app.palette'),
        SEPARATOR,
        ...commands('view.diagnostics', 'view.rules', 'view.imports'),
        SEPARATOR,
        ...commands('diagnostics.overview'),
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'resetZoom' },
        { role: 'togglefullscreen' },
      ],
    },
    {
      label: '&Check',
      submenu: [
        ...commands('project.recheck', 'project.cancel'),
        SEPARATOR,
        ...commands('diagnostics.next', 'diagnostics.previous', 'diagnostics.edit'),
      ],
    },
    ...onMac({ role: 'windowMenu' }),
    ...(mac ? [] : [{ label: '&Help', submenu: [{ role: 'about' } as const] }]),
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
