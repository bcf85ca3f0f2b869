/**
 * A type variable that only a returned callable mentions belongs to that callable.
 *
 *     def retry(times: int) -> Callable[[T], T]: ...
 *
 * Calling `retry` cannot solve `T`, so it returns a generic callable, `[T'return](T'return) -> T'return`.
 */
import { callableType, typeVarType } from '../../types/create';
import { IdKind } from '../../types/id-map';
import { Contains, TypeKind } from '../../types/model';
import type { CallableType, Type, TypeVarInfo, TypeVarType } from '../../types/model';
import { defineTable } from '../../types/query';
import { signature } from '../../types/signatures';
import { substituteSignature, typeVarsIn } from '../../types/substitution';
import { mapParts } from '../../types/traverse';
import { unalias } from '../../types/views';
import { ownArgument } from '../generics';
import type { Program } from '../program';

const returnInfos = defineTable<TypeVarInfo, TypeVarInfo>();

function returnVariable(db: Program, { info, binder }: TypeVarType): TypeVarType {
  const table = returnInfos(db);
  let renamed = table.get(info);
  if (!renamed)
    table.set(
      info,
      (renamed = { ...info, id: db.freshId(IdKind.OtherDeclaration), name: `${info.name}'return` }),
    );
  return typeVarType(db, renamed, binder);
}

/** Maps the outermost callables of a type. */
function mapCallables(db: Program, type: Type, transform: (callable: CallableType) => Type): Type {
  if (!(type.contains & Contains.TypeVar)) return type;
  if (type.kind === TypeKind.Callable) return type.flavor === 'parameters' ? type : transform(type);
  return mapParts(db, type, (part) => mapCallables(db, part, transform));
}

/** `candidates` are the function's variables that no parameter mentions. */
export function withGenericReturnedCallables(
  db: Program,
  written: Type,
  candidates: readonly TypeVarType[],
): Type {
  const expanded = unalias(db, written);
  const returnType = expanded.kind === TypeKind.Callable ? expanded : written;
  const callables = new Set<CallableType>();
  const outside = typeVarsIn(
    db,
    mapCallables(db, returnType, (callable) => {
      callables.add(callable);
      return callableType(db, []);
    }),
  );
  const movable = candidates.filter(
    (each) =>
      !outside.includes(each) &&
      [...callables].filter((callable) => typeVarsIn(db, callable).includes(each)).length === 1,
  );
  if (movable.length === 0) return written;
  return mapCallables(db, returnType, (callable) => {
    const own = typeVarsIn(db, callable).filter((each) => movable.includes(each));
    const typeParameters = own.map((each) => returnVariable(db, each));
    const renaming = new Map(own.map((each, index) => [each, ownArgument(db, typeParameters[index])]));
    const signatures = callable.signatures.map((each) => {
      const { parameters, returnType: result, tail } = substituteSignature(db, each, renaming);
      return signature(db, { parameters, returnType: result, tail, typeParameters });
    });
    return callableType(db, signatures, callable.flavor);
  });
}
