/** Guesses why a name is not defined. */
import { DefinitionKind, ScopeKind, type Scope } from '../../semantic/model';
import { attributesAssignedBy } from '../../semantic/statements';
import { NodeKind } from '../../syntax/ast';
import { formatVersion } from '../../syntax/python-version';
import type { Context } from '../context';
import { builtinsFile } from './implicit-names';
import { isDefinitionReachable } from './reachability';

const TYPING_ALIASES = new Set(['List', 'Dict', 'Set', 'FrozenSet', 'Tuple', 'Type']);

export function unresolvedNameHints({ db, scope }: Context, name: string): string[] {
  const builtin = builtinsFile(db)?.index.moduleScope.definitionsOf(name) ?? [];
  if (builtin.some((each) => each.kind !== DefinitionKind.ImportFrom && !isDefinitionReachable(db, each)))
    return [`It is not a builtin in Python ${formatVersion(db.pythonVersion)}, the version being checked.`];
  if (TYPING_ALIASES.has(name)) return [`Did you mean \`${name.toLowerCase()}\`?`];
  const receiver = receiverWith(scope, name);
  return receiver ? [`Did you mean \`${receiver}.${name}\`?`] : [];
}

/** The first parameter of a method whose class has an attribute of this name. */
function receiverWith({ kind, node, parent }: Scope, name: string): string | null {
  if (kind !== ScopeKind.Function || node.kind !== NodeKind.FunctionDef) return null;
  if (parent?.node.kind !== NodeKind.ClassDef) return null;
  const hasAttribute =
    parent.definitionsOf(name).length > 0 ||
    parent.node.body.some(
      (each) => each.kind === NodeKind.FunctionDef && attributesAssignedBy(each).has(name),
    );
  const receiver = node.parameters.at(0)?.name.name;
  return hasAttribute && (receiver === 'self' || receiver === 'cls') ? receiver : null;
}
