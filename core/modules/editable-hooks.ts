/** Editable installs that Python reaches through a finder, which a line of code in a `.pth` file installs. */
import type { PythonEnvironment } from '../environment/python-environment';
import { type FileSystem, readText } from '../files/file-system';
import { pthFiles } from './search-paths';

export interface EditableHook {
  readonly pthFile: string;
  readonly module: string;
  /** The package's folder, or the module's file without `.py`. */
  readonly target: string;
}

/** The modules that a finder maps, as setuptools and the `editables` package write them. */
function mappedModules(finder: string): [name: string, target: string][] {
  const text =
    (/^MAPPING\b[^=\n]*=\s*\{[^]*?\}\s*$/m.exec(finder)?.[0] ?? '') +
    (finder.match(/map_module\(.*/g)?.join('\n') ?? '');
  const pairs = text.matchAll(/["']([\w.]+)["']\s*[:,]\s*(["'])((?:\\.|(?!\2)[^\\])*)\2/g);
  return [...pairs].map(([, name, , target]) => [name, target.replace(/\\(.)/g, '$1')]);
}

export function editableHooks(fs: FileSystem, environment: PythonEnvironment | null): EditableHook[] {
  return (environment?.sitePackages ?? []).flatMap((site) =>
    pthFiles(fs, site).flatMap(({ file, lines }) =>
      lines
        .flatMap((line) => /^import\s+(\w+)/.exec(line)?.[1] ?? [])
        .flatMap((finder) => mappedModules(readText(fs, fs.paths.join(site, `${finder}.py`)) ?? ''))
        .map(([module, target]) => ({
          pthFile: file,
          module,
          target: fs.paths.resolve(site, target.replace(/([\\/]__init__)?\.py$/, '')),
        })),
    ),
  );
}
