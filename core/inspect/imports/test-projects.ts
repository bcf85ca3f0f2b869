/** For tests: small projects in memory, with an empty environment unless they bring their own. */
import { memoryMachine } from '../../files/memory-file-system';
import { Project } from '../../project/project';
import { Draft } from '../settings/draft';
import { type Explanation, explainTyped } from './explain';

export type Files = Record<string, string | Uint8Array>;

export const PYPROJECT = '[project]\nname = "kiln"\nrequires-python = ">=3.12"\n';

export function environment(prefix: string, packages: Files = {}): Files {
  const site = Object.entries({ 'README.txt': '', ...packages }).map(([name, text]) => [
    `${prefix}/lib/python3.12/site-packages/${name}`,
    text,
  ]);
  return { [`${prefix}/pyvenv.cfg`]: 'version_info = 3.12.1\n', ...Object.fromEntries(site) };
}

interface OpenProject {
  readonly project: Project;
  readonly draft: Draft;
  explain(text: string, importer?: string): Explanation;
}

export function openProject(files: Files, base: Files = environment('.venv')): OpenProject {
  const request = { folder: '/project' };
  const machine = memoryMachine({ 'pyproject.toml': PYPROJECT, 'main.py': '', ...base, ...files });
  const project = new Project(machine, request);
  return {
    project,
    draft: new Draft(machine, request),
    explain: (text, importer = 'main.py') => explainTyped(project, text, `/project/${importer}`),
  };
}
