import { parsePythonIni } from '../../../config/python-ini';
import { parseTomlLeniently, textAt, textsAt, valueAt } from '../../../config/toml';
import { readText } from '../../../files/file-system';
import type { ProjectSetup } from '../../../project/setup';

/** The folders that pytest is told to put on the path. */
export function pytestPaths({ root, configuration, machine: { fs } }: ProjectSetup): string[] {
  const text = (name: string): string => readText(fs, fs.paths.join(root, name)) ?? '';
  const tool = valueAt(configuration.project.pyproject?.table, 'tool', 'pytest');
  const tables = [tool, valueAt(tool, 'ini_options'), parseTomlLeniently(text('pytest.toml')).pytest];
  const sections = ['pytest.ini', 'tox.ini', 'setup.cfg']
    .map((name) => parsePythonIni(text(name)))
    .map((ini) => ini.get('pytest') ?? ini.get('tool:pytest'));
  const spaced = [
    ...tables.map((table) => textAt(table, 'pythonpath')),
    ...sections.map((keys) => keys?.get('pythonpath')),
  ];
  return [
    ...tables.flatMap((table) => textsAt(table, 'pythonpath')),
    ...spaced.flatMap((paths) => paths?.match(/\S+/g) ?? []),
  ].map((path) => fs.paths.resolve(root, path));
}
