/** The metaclass of a class: the most derived among its own and those of its bases. */
import { NodeKind } from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { subclassOf } from '../../types/create';
import { knownClassType, strType } from '../../types/known';
import { Contains, TypeKind, type ClassInfo, type ClassType, type Type } from '../../types/model';
import { defineQuery } from '../../types/query';
import { metaTypeOf } from '../../types/views';
import { callWith, positional } from '../calls';
import { inferBaseExpression } from '../generics';
import type { Program } from '../program';
import { headerContext, inheritanceCycle, parentsOf, isProtocolClass } from './bases';
import { keywordOf } from './class-info';
import { derivesFrom, hasDynamicAncestor } from './mro';

export type MetaclassFault =
  | { readonly kind: 'conflict'; readonly first: ClassType; readonly second: ClassType }
  | { readonly kind: 'not-callable' | 'generic'; readonly value: Type };

interface Resolution {
  readonly metaclass: Type;
  readonly fault: MetaclassFault | null;
}

function unresolved(db: Program, fault: MetaclassFault | null): Resolution {
  return { metaclass: subclassOf(db, UNKNOWN), fault };
}

/** The value of the `metaclass` keyword. */
export function explicitMetaclass(db: Program, info: ClassInfo): Type | null {
  const keyword = info.node.kind === NodeKind.ClassDef ? keywordOf(info.node, 'metaclass') : null;
  return keyword && inferBaseExpression(headerContext(db, info), info, keyword.value);
}

/** Any callable will do as a metaclass; the class is then whatever it returns. */
function resolveCallable(db: Program, value: Type): Resolution {
  const outcome = callWith(db, value, [positional(strType(db)), positional(UNKNOWN), positional(UNKNOWN)]);
  if (outcome.failure === 'not-callable' || outcome.failure === 'possibly-not-callable')
    return unresolved(db, { kind: 'not-callable', value });
  return { metaclass: metaTypeOf(db, outcome.returnType), fault: null };
}

function resolve(db: Program, info: ClassInfo): Resolution {
  if (inheritanceCycle(db, info)) return unresolved(db, null);
  const explicit = explicitMetaclass(db, info);
  if (explicit?.kind === TypeKind.Class && explicit.contains & Contains.TypeVar)
    return unresolved(db, { kind: 'generic', value: explicit });
  const inherited = parentsOf(db, info).map((parent) => metaclassOf(db, parent));
  // The standard library's stubs list `Protocol` for classes that do not derive from it at run time.
  const isProtocol = !info.scope.file.isStandardLibrary && isProtocolClass(db, info);
  const ofProtocols = isProtocol ? knownClassType(db, 'typing._ProtocolMeta') : null;
  if (ofProtocols) inherited.push(ofProtocols);
  let winner = explicit ?? inherited.at(0) ?? knownClassType(db, 'builtins.type') ?? UNKNOWN;
  if (winner.kind !== TypeKind.Class)
    return explicit ? resolveCallable(db, explicit) : { metaclass: winner, fault: null };
  for (const candidate of inherited) {
    if (candidate.kind !== TypeKind.Class || derivesFrom(db, winner.info, candidate.info)) continue;
    if (derivesFrom(db, candidate.info, winner.info)) winner = candidate;
    else if (candidate.info.known === 'builtins.type') continue;
    else if (hasDynamicAncestor(db, winner.info) || hasDynamicAncestor(db, candidate.info))
      return unresolved(db, null);
    else
      return {
        metaclass: explicit ?? subclassOf(db, UNKNOWN),
        fault: { kind: 'conflict', first: winner, second: candidate },
      };
  }
  return { metaclass: winner, fault: null };
}

export const metaclassResolution = defineQuery<Program, ClassInfo, Resolution>({
  seed: (db) => unresolved(db, null),
  equal: (a, b) => a.metaclass === b.metaclass && a.fault?.kind === b.fault?.kind,
  compute: resolve,
});

export function metaclassOf(db: Program, info: ClassInfo): Type {
  return metaclassResolution(db, info).metaclass;
}

/** Whether the class stands below a stub's protocol, such as `Iterable`, and no builtin is in between. */
const isAbstractByStub: (db: Program, info: ClassInfo) => boolean = defineQuery<Program, ClassInfo, boolean>({
  seed: () => false,
  compute: (db, info) =>
    !COMPILED_MODULES.test(info.known ?? '') &&
    (isProtocolClass(db, info) || parentsOf(db, info).some((parent) => isAbstractByStub(db, parent))),
});

/** The stubs give the classes of these modules abstract bases that they are only registered with. */
const COMPILED_MODULES = /^(builtins\.|types\.|collections\.(deque|OrderedDict|defaultdict)$)/;

/** What `type(cls)` gives. A stub's protocol most likely has `ABCMeta`, which does not bind its subclasses. */
export function apparentMetaclass(db: Program, info: ClassInfo): Type {
  const metaclass = metaclassOf(db, info);
  const isPlain = metaclass.kind === TypeKind.Class && metaclass.info.known === 'builtins.type';
  return (isPlain && isAbstractByStub(db, info) && knownClassType(db, 'abc.ABCMeta')) || metaclass;
}
