/** The dependencies in `setup.cfg`, and those that `setup.py` spells out. It is read, never run. */
import type { IniSections } from '../../config/python-ini';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { parseModule } from '../../syntax/parse';
import { forEachChild } from '../../syntax/walk';
import { parseRequirements } from './requirement';
import type { Listed } from './tool-tables';

export function setupCfgTables(sections: IniSections): Listed[] {
  const listed = (value = ''): Listed[0] =>
    parseRequirements(value.split('\n').map((line) => line.replace(/\s#.*/, '')));
  return [
    [listed(sections.get('options')?.get('install_requires')), null],
    ...[...(sections.get('options.extras_require') ?? [])].map(([name, value]): Listed => {
      return [listed(value), { kind: 'extra', name }];
    }),
  ];
}

/** `a = b` and `b = a` would otherwise never end. */
const MAX_STEPS = 8;

/** Follows `install_requires=BASE + ["moss"]` through names that the module assigns. */
export function setupPyTables(text: string): Listed[] {
  const { root } = parseModule(text);
  const values = new Map<string, ast.Expression>();
  const keywords = new Map<string, ast.Expression>();
  const visit = (node: ast.Node): void => {
    if (node.kind === NodeKind.Keyword && node.name) keywords.set(node.name.name, node.value);
    if (node.kind === NodeKind.Assign && node.targets[0].kind === NodeKind.Name)
      values.set(node.targets[0].name, node.value);
    forEachChild(node, visit);
  };
  visit(root);
  const textsOf = (node: ast.Expression | undefined, steps = MAX_STEPS): string[] => {
    if (node === undefined || steps === 0) return [];
    if (node.kind === NodeKind.Str) return [node.value];
    if (node.kind === NodeKind.Name) return textsOf(values.get(node.name), steps - 1);
    if (node.kind === NodeKind.Starred) return textsOf(node.value, steps - 1);
    if (node.kind === NodeKind.BinOp && node.operator === '+')
      return [node.left, node.right].flatMap((side) => textsOf(side, steps - 1));
    return 'elements' in node ? node.elements.flatMap((element) => textsOf(element, steps - 1)) : [];
  };
  const written = keywords.get('extras_require');
  const extras = written?.kind === NodeKind.Name ? values.get(written.name) : written;
  return [
    [parseRequirements(textsOf(keywords.get('install_requires'))), null],
    ...(extras?.kind === NodeKind.Dict ? extras.items : []).flatMap(({ key, value }): Listed[] =>
      key?.kind === NodeKind.Str && !key.value.includes(':')
        ? [[parseRequirements(textsOf(value)), { kind: 'extra', name: key.value }]]
        : [],
    ),
  ];
}
