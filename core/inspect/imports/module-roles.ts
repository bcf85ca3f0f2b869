/** Tells a project's tests and migrations from the code that it is built of. */
import { type Edge, edgesFrom } from './cycles';

export type ModuleRole = 'test' | 'migration';

interface OwnModule {
  readonly name: string;
  /** From the project's root, with `/`. */
  readonly path: string;
}

export const TEST_FILE = /(^|\/)(test_[^/]*|[^/]*_tests?|tests|conftest)\.pyi?$/;
const NUMBERED_FILE = /\/\d[^/]*$/;

/** The outermost folder of that name above a file, with its closing slash. */
function folderNamed(name: string, path: string): string | null {
  const at = `/${path}`.indexOf(`/${name}/`);
  return at < 0 ? null : path.slice(0, at + name.length + 1);
}

/**
 * A name alone does not decide: `django/test` and `django/db/migrations` are a library's own code.
 * So a folder must hold what its name promises, and whatever the rest of the project imports has no role.
 */
export function moduleRoles(
  modules: readonly OwnModule[],
  imports: readonly Edge[],
): Map<string, ModuleRole> {
  const paths = new Set(modules.map(({ path }) => path));
  const foldersWith = (name: string, fits: (path: string) => boolean): Set<string | null> =>
    new Set([...paths].filter(fits).map((path) => folderNamed(name, path)));
  const withTests = foldersWith('test', (path) => TEST_FILE.test(path));
  const withSteps = foldersWith(
    'migrations',
    (path) => NUMBERED_FILE.test(path) || path.includes('/versions/'),
  );
  const withCode = foldersWith('migrations', (path) => !path.endsWith('/__init__.py'));

  const roleOf = (path: string): ModuleRole | null => {
    const [test, migrations, versions] = ['test', 'migrations', 'versions'].map((name) =>
      folderNamed(name, path),
    );
    if (TEST_FILE.test(path) || folderNamed('tests', path) || (test && withTests.has(test))) return 'test';
    if (migrations && (withSteps.has(migrations) || !withCode.has(migrations))) return 'migration';
    return versions && paths.has(versions.replace(/versions\/$/, 'env.py')) ? 'migration' : null;
  };

  const roles = new Map<string, ModuleRole>();
  const plain: string[] = [];
  for (const { name, path } of modules) {
    const role = roleOf(path);
    if (role) roles.set(name, role);
    else plain.push(name);
  }
  const leaving = edgesFrom<string, Edge>(imports);
  for (const name of plain)
    for (const { to } of leaving.get(name) ?? []) if (roles.delete(to)) plain.push(to);
  return roles;
}
