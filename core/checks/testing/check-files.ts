/** Runs the checker on files held in memory. */
import { parse as parseToml } from 'smol-toml';
import { bundledStubs } from '../../../typeshed/bundled-stubs';
import type { Finding } from '../../diagnostics/finding';
import type { ProgramHost } from '../../inference/host';
import type { ResolvedModule } from '../../modules/resolved-module';
import { parseModule } from '../../syntax/parse';
import { Checker } from '../checker';

const ROOT = '/project/';
const STDLIB = '/stdlib/';
const STYLE_RULES = [
  'missing-override-decorator',
  'missing-type-argument',
  'blanket-ignore-comment',
  'undefined-reveal',
  'experimental-syntax',
];

/** The findings of each Python file. `settings` are texts of a `ty.toml`; later ones win. */
export function checkFiles(
  files: ReadonlyMap<string, string>,
  settings: readonly string[],
): Map<string, Finding[]> {
  const table = (name: string): Record<string, unknown> =>
    Object.assign({}, ...settings.map((text) => parseToml(text)[name]));
  const environment = table('environment');
  const analysis = table('analysis');
  const rules = { ...Object.fromEntries(STYLE_RULES.map((rule) => [rule, 'ignore'])), ...table('rules') };
  const stubs = bundledStubs();
  const modules = new Map([...files].map(([path, text]) => [ROOT + path, parseModule(text)]));
  const exists = (path: string): boolean =>
    modules.has(path) || (path.startsWith(STDLIB) && stubs.has(path.slice(STDLIB.length)));
  const moduleOf = (path: string): ResolvedModule => ({
    name: path.replace(/^\/\w+\/|(\/__init__)?\.pyi?$/g, '').replaceAll('/', '.'),
    path,
    isPackage: /\/__init__\.pyi?$/.test(path),
    origin: path.startsWith(STDLIB) ? 'stdlib' : 'first-party',
  });
  const [major, minor] = String(environment['python-version'] ?? '3.13')
    .split('.')
    .map(Number);
  const platform = String(environment['python-platform'] ?? 'linux');
  const host: ProgramHost = {
    pythonVersion: major * 100 + minor,
    pythonPlatform: platform === 'all' ? null : platform,
    resolver: {
      resolve(name) {
        const stem = name.replaceAll('.', '/');
        const path = [ROOT, STDLIB]
          .flatMap((root) =>
            ['/__init__.pyi', '/__init__.py', '.pyi', '.py'].map((ending) => root + stem + ending),
          )
          .find(exists);
        if (path !== undefined) return moduleOf(path);
        const isFolder = [...files.keys()].some((file) => file.startsWith(`${stem}/`));
        return isFolder ? { name, path: null, isPackage: true, origin: 'first-party' } : null;
      },
      moduleOf,
      absoluteName(importer, level, name) {
        const module = moduleOf(importer);
        const parts = module.name.split('.');
        const kept = parts.length - level + (module.isPackage ? 1 : 0);
        return kept < 0
          ? null
          : [...parts.slice(0, kept), ...(name === null ? [] : [name])].join('.') || null;
      },
    },
    parse: (path) => modules.get(path) ?? stubs.parse(path.slice(STDLIB.length)),
    analysisFor: () => ({
      allowsUnresolvedImport: () => false,
      replacesImportWithAny: () => false,
      flag: (key) => analysis[key] === true,
    }),
  };
  const checker = new Checker(host);
  const checked = [...files.keys()].filter((path) => /\.pyi?$/.test(path));
  return new Map(
    checked.map((path) => [
      path,
      checker.checkFile(ROOT + path).filter(({ rule }) => rules[rule] !== 'ignore'),
    ]),
  );
}
