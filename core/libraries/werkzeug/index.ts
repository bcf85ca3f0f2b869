/** werkzeug: a `LocalProxy`, such as Flask's `current_app`, stands for the object behind it. */
import { argumentOf } from '../../inference/annotations';
import { inferOrdinaryCall } from '../../inference/calls';
import { isCertain, lookupMember } from '../../inference/members';
import { UNKNOWN } from '../../types/constants';
import { callableType } from '../../types/create';
import { isNone } from '../../types/known';
import { TypeKind } from '../../types/model';
import { signature } from '../../types/signatures';
import { filterUnion } from '../../types/unions';
import type { Library } from '../library';
import { isNamed } from '../names';
import { classOfInstance, textOf } from '../reading';

const PROXY = 'werkzeug.local.LocalProxy';

export const werkzeug: Library = {
  packages: ['werkzeug'],
  goesBeyondTy: true,
  callType(cx, node, callee, expected) {
    const { db, scope } = cx;
    const wanted = expected && classOfInstance(db, expected)?.info;
    if (callee.kind !== TypeKind.Class || !isNamed(callee.info, PROXY) || wanted === callee.info) return null;
    const proxy = inferOrdinaryCall(cx, node, callee, null);
    if (expected) return expected;
    const local = classOfInstance(db, proxy)?.args?.at(0) ?? UNKNOWN;
    const attribute = argumentOf(node, 1, 'name');
    const member = attribute && lookupMember(db, local, textOf(db, { scope, node: attribute }) ?? '');
    const behind = member ? (isCertain(member) ? member.type : UNKNOWN) : local;
    // A proxy is never `None` itself, so no test could rule that out.
    return isNone(behind) ? UNKNOWN : filterUnion(db, behind, (each) => !isNone(each));
  },
  missingAttribute: ({ db }, { attribute }, owner) =>
    attribute.name === '_get_current_object'
      ? callableType(db, [signature(db, { parameters: [], returnType: owner })])
      : null,
};
