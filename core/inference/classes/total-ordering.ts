/** `functools.total_ordering`, which derives the other comparisons from one. */
import type * as ast from '../../syntax/ast';
import { MISSING, present } from '../../types/constants';
import { callableType } from '../../types/create';
import { boolType } from '../../types/known';
import { TypeKind, type ClassInfo, type Member, type Type } from '../../types/model';
import { signature } from '../../types/signatures';
import { union2 } from '../../types/unions';
import { identityClass } from '../../types/views';
import { callablesOf } from '../calls';
import { report, type Context } from '../context';
import { isMissing, ownClassMember, specializeMember, writtenMember } from '../members';
import type { Program } from '../program';
import { hasClassDecorator } from './class-decorators';
import { dataclassOptionsOf } from './dataclasses/options';
import { mroOf } from './mro';

/** In the order in which the decorator prefers them. */
export const ORDER_METHODS: readonly string[] = ['__lt__', '__le__', '__gt__', '__ge__'];

function writtenComparison(db: Program, info: ClassInfo, name: string): Member {
  for (const base of mroOf(db, identityClass(db, info))) {
    if (base.kind === TypeKind.Dynamic) return present(base);
    if (base.kind !== TypeKind.Class) continue;
    const member = base.info === info ? writtenMember(db, info, name) : ownClassMember(db, base.info, name);
    if (!isMissing(member)) return specializeMember(db, member, base, null);
  }
  return MISSING;
}

function rootComparison(db: Program, info: ClassInfo): Type | null {
  return (
    ORDER_METHODS.map((name) => writtenComparison(db, info, name)).find((member) => !isMissing(member))
      ?.type ?? null
  );
}

/** A derived comparison takes what the written one takes, and may also give a `bool`. */
export function derivedComparison(db: Program, info: ClassInfo, name: string): Member {
  if (!ORDER_METHODS.includes(name) || !hasClassDecorator(db, info, 'functools.total_ordering'))
    return MISSING;
  const root = isMissing(writtenComparison(db, info, name)) ? rootComparison(db, info) : null;
  const signatures = root && callablesOf(db, root)?.flatMap((callable) => callable.signatures);
  if (!signatures) return MISSING;
  const derived = signatures.map((each) =>
    signature(db, { ...each, returnType: union2(db, each.returnType, boolType(db)), origin: null }),
  );
  return present(callableType(db, derived, 'function'));
}

export function checkTotalOrdering(cx: Context, at: ast.Span, info: ClassInfo): void {
  if (rootComparison(cx.db, info) || dataclassOptionsOf(cx.db, info)?.order) return;
  const message = `\`total_ordering\` needs \`${info.name}\` to have one of \`__lt__\`, \`__le__\`, \`__gt__\` and \`__ge__\``;
  report(cx, 'invalid-total-ordering', at, message);
}
