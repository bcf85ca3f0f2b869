import { attributesAssignedBy, forEachStatement } from '../../../semantic/statements';
import { NodeKind } from '../../../syntax/ast';
import type * as ast from '../../../syntax/ast';
import { parseModule } from '../../../syntax/parse';

function namesIn(block: ast.Block): Set<string> {
  const names = new Set<string>();
  forEachStatement(block, (node) => {
    if (node.kind === NodeKind.FunctionDef) for (const name of attributesAssignedBy(node)) names.add(name);
    if (node.kind === NodeKind.FunctionDef || node.kind === NodeKind.ClassDef) names.add(node.name.name);
    const targets =
      node.kind === NodeKind.Assign ? node.targets : node.kind === NodeKind.AnnAssign ? [node.target] : [];
    for (const target of targets) if (target.kind === NodeKind.Name) names.add(target.name);
  });
  return names;
}

/**
 * Programs that each use one name or member of a module. A file that used them all would be checked again
 * after almost any edit, and so hide a read that went unrecorded.
 */
export function probesOf(module: string, text: string): string[] {
  const { body } = parseModule(text).root;
  const probes = [...namesIn(body)].map(
    (name) => `from ${module} import ${name} as it\nreveal_type(it)\nreveal_type(it())\n`,
  );
  forEachStatement(body, (node) => {
    if (node.kind !== NodeKind.ClassDef) return;
    const heading = `from ${module} import ${node.name.name} as It\n`;
    probes.push(`${heading}class Sub(It): ...\nSub()\n`);
    for (const name of namesIn(node.body))
      probes.push(`${heading}def use(it: It):\n    reveal_type(it.${name})\n    reveal_type(it.${name}())\n`);
  });
  return probes;
}
