import { resolve } from 'node:path';
import type { Command } from 'commander';
import { suggestion } from '../../core/config/nearest-name';
import { SetupError } from '../../core/config/origin';
import { nodeFileSystem } from '../../core/files/node-file-system';
import { check } from './check/command';
import { processTerminal } from './terminal';

/** Opens the window. Without a display, it checks the folder in the terminal instead. */
export async function openFolder(folder: string | undefined, program: Command): Promise<number> {
  const kind = nodeFileSystem.kindOf(resolve(folder ?? '.'));
  if (folder !== undefined && kind !== 'directory') {
    const commands = program.commands.map((command) => command.name());
    const fault = kind === null ? `does not exist.${suggestion(folder, commands)}` : 'is not a folder.';
    throw new SetupError(`${resolve(folder)} ${fault}`);
  }
  const { hasDisplay, openApp } = await import('../launcher/open-app');
  if (hasDisplay()) return openApp(folder);
  processTerminal.note('No display was found, so here is the check in the terminal.');
  return check([], { project: folder }, []);
}
