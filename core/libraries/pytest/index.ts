/** pytest: the functions that end a test. */
import { argumentOf } from '../../inference/annotations';
import { inferOrdinaryCall } from '../../inference/calls';
import { managedAttribute } from '../../inference/members';
import { moduleValue } from '../../inference/places';
import { present } from '../../types/constants';
import { TypeKind } from '../../types/model';
import type { Library } from '../library';
import { isNamed } from '../names';
import { textOf } from '../reading';

export const pytest: Library = {
  packages: ['_pytest'],
  goesBeyondTy: false,
  classMember(db, info, name) {
    // Before pytest 9, `skip` is a plain function under the type `__call__: F`, which would bind it as a method.
    if (name !== '__call__' || !isNamed(info, '_pytest.outcomes._WithException')) return null;
    const called = db.facts.classTypeParameters(info).at(0);
    return called ? present(managedAttribute(db, called, called)) : null;
  },
  callType(cx, node, callee) {
    if (callee.kind !== TypeKind.Function || !isNamed(callee.info, '_pytest.outcomes.importorskip'))
      return null;
    const { db, file, scope } = cx;
    const argument = argumentOf(node, 0, 'modname');
    const name = argument && textOf(db, { scope, node: argument });
    const isReplaced = !name || db.host.analysisFor(file.path).replacesImportWithAny(name);
    const module = isReplaced ? null : db.host.resolver.resolve(name, file.path);
    if (module && cx.sink) inferOrdinaryCall(cx, node, callee, null);
    return module && moduleValue(db, module, file);
  },
};
