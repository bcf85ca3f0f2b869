/**
 * A scope is private when no other file can ask about the code in it. Only the check of its own file does,
 * always in the same order, so what is inferred there need not be guarded against a different order.
 */
import { type Scope, ScopeKind } from '../semantic/model';
import { attributesAssignedBy } from '../semantic/statements';
import { NodeKind } from '../syntax/ast';
import { defineTable } from '../types/query';
import type { Program } from './program';

const verdicts = defineTable<Scope, boolean>();

export function isPrivateScope(db: Program, scope: Scope): boolean {
  let outermost: Scope | null = null;
  for (let outer: Scope | null = scope; outer; outer = outer.parent)
    if (outer.kind === ScopeKind.Function) outermost = outer;
  if (outermost === null) return false;
  let verdict = verdicts(db).get(outermost);
  if (verdict === undefined) {
    // Whoever holds the scope has read the whole function, and nothing else decides this.
    const outerReads = db.engine.reads.open();
    verdicts(db).set(outermost, (verdict = !showsItsBody(db, outermost)));
    db.engine.reads.discard(outerReads);
  }
  return verdict;
}

function showsItsBody(db: Program, { node, file }: Scope): boolean {
  if (node.kind !== NodeKind.FunctionDef) return true;
  if (attributesAssignedBy(node).size > 0 || file.index.mayWriteOutside(node)) return true;
  return node.returns === null && db.host.analysisFor(file.path).infersReturnTypes;
}
