import type { Files } from './app';

export const PYPROJECT = '[project]\nname = "demo"\nrequires-python = ">=3.12"\n';

/** Four errors, a warning and a note, in three files and two folders. */
export const SHOP: Files = {
  'pyproject.toml': `${PYPROJECT}\n[tool.ty.rules]\ndivision-by-zero = "warn"\n`,
  'shop/__init__.py': '',
  'shop/cart.py': 'print(apples)\nprint(bananas)\nshare = 1 / 0\n',
  'shop/stock.py': 'import warehouse\n\ncount: int = "many"\n',
  'tests/test_cart.py': 'from typing import reveal_type\n\nreveal_type(42)\n',
};

/** A file with one `unresolved-reference` on each line, naming `PREFIX_1` and so on. */
export function unresolvedNames(prefix: string, count: number) {
  return Array.from({ length: count }, (_, index) => `print(${prefix}_${index + 1})\n`).join('');
}

export function manyDiagnostics(files: number, perFile: number): Files {
  const modules = Array.from({ length: files }, (_, index) => [
    `part_${index % 10}/module_${String(index).padStart(4, '0')}.py`,
    unresolvedNames(`name_${index}`, perFile),
  ]);
  return { 'pyproject.toml': PYPROJECT, ...Object.fromEntries(modules) };
}

export const SITE_PACKAGES =
  process.platform === 'win32' ? '.venv/Lib/site-packages' : '.venv/lib/python3.12/site-packages';

export const EMPTY_ENVIRONMENT: Files = {
  '.venv/pyvenv.cfg': 'home = /nonexistent/bin\nversion_info = 3.12.0\n',
  [`${SITE_PACKAGES}/README.txt`]: '',
};
