import type * as ast from '../../syntax/ast';
import { NEVER, UNKNOWN } from '../../types/constants';
import { display } from '../../types/display';
import { isKnownInstance, isNone, noneType } from '../../types/known';
import { Presence, TypeKind, type Type } from '../../types/model';
import { signaturesOf } from '../../types/signatures';
import { unionMembers } from '../../types/unions';
import { unalias } from '../../types/views';
import { callDunder, type CallOutcome, positional } from '../calls';
import { booleanValue } from '../classes';
import { report, type Context } from '../context';
import { lookupDunder } from '../members';
import type { Program } from '../program';
import { awaitedType } from './awaiting';

function methodNames(isAsync: boolean): readonly [enter: string, exit: string] {
  return isAsync ? ['__aenter__', '__aexit__'] : ['__enter__', '__exit__'];
}

function faultOf(db: Program, name: string, outcome: CallOutcome | null, isAsync: boolean): string | null {
  if (!outcome) return `it has no \`${name}\``;
  if (outcome.possiblyMissing) return `it may lack \`${name}\``;
  if (outcome.failure) return `its \`${name}\` cannot be called as \`with\` calls it`;
  return isAsync && !awaitedType(db, outcome.returnType) ? `its \`${name}\` returns no awaitable` : null;
}

/** What `with manager as target` binds. */
export function enterContext(cx: Context, at: ast.Span, manager: Type, isAsync: boolean): Type {
  const { db } = cx;
  if (manager.kind === TypeKind.Dynamic || manager.kind === TypeKind.Never) return manager;
  const [enterName, exitName] = methodNames(isAsync);
  const entered = callDunder(db, manager, enterName, []);
  if (cx.sink) {
    const none = positional(noneType(db));
    const exited = callDunder(db, manager, exitName, [none, none, none]);
    const faults = [faultOf(db, enterName, entered, isAsync), faultOf(db, exitName, exited, isAsync)].filter(
      (fault) => fault !== null,
    );
    if (faults.length > 0) {
      const [keyword, otherKeyword] = isAsync ? ['async with', 'with'] : ['with', 'async with'];
      const suitsOther = methodNames(!isAsync).every(
        (name) => lookupDunder(db, manager, name).presence === Presence.Certain,
      );
      const message = `\`${display(db, manager)}\` cannot be used in \`${keyword}\`: ${faults.join(', and ')}`;
      report(
        cx,
        'invalid-context-manager',
        at,
        message,
        suitsOther ? { hints: [`It can be used in \`${otherKeyword}\`.`] } : {},
      );
    }
  }
  if (!entered) return UNKNOWN;
  return isAsync ? (awaitedType(db, entered.returnType) ?? UNKNOWN) : entered.returnType;
}

/** What the exit method returns when it is handed an exception, one type for each overload that takes one. */
function exitResults(db: Program, manager: Type, name: string): readonly Type[] {
  const method = lookupDunder(db, manager, name).type;
  const overloads = method.kind === TypeKind.BoundMethod ? signaturesOf(db, method) : [];
  if (overloads.length < 2) {
    const unknown = positional(UNKNOWN);
    const exited = callDunder(db, manager, name, [unknown, unknown, unknown]);
    return exited ? [exited.returnType] : [];
  }
  return overloads
    .filter(({ parameters }) => !parameters.slice(0, 2).some(({ type }) => type === NEVER || isNone(type)))
    .map(({ returnType }) => returnType);
}

/** Whether leaving the context manager may swallow an exception: its exit method returns `bool` or `Literal[True]`. */
export function swallowsExceptions(db: Program, manager: Type, isAsync: boolean): boolean {
  const mayBeTrue = (returned: Type): boolean => {
    const type = unalias(db, isAsync ? (awaitedType(db, returned) ?? UNKNOWN) : returned);
    return isKnownInstance(type, 'builtins.bool') || booleanValue(type) === true;
  };
  return unionMembers(db, manager).some((member) =>
    exitResults(db, member, methodNames(isAsync)[1]).some(mayBeTrue),
  );
}
