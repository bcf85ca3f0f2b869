/** Which members of a parameter's union a value is meant for, when it fits several. */
import { TypeKind, Variance, type Type } from '../../types/model';
import { isProtocolInstance } from '../../types/protocols';
import type { Program } from '../program';

export function mostDirect(db: Program, fitting: readonly Type[], value: Type): readonly Type[] {
  if (fitting.length < 2) return fitting;
  // Of `type[Box[T]] | HasItem[T]`, a class fits the protocol only by accident, with a `property` as its item.
  const isClassObject = value.kind === TypeKind.Class || value.kind === TypeKind.SubclassOf;
  const direct = fitting.filter((member) =>
    isClassObject && isProtocolInstance(db, member)
      ? false
      : !fitting.some((other) => spellsOutMore(db, other, member)),
  );
  return direct.length > 0 ? direct : fitting;
}

/** As `list[list[T]]` does beside `list[T]`, and `Callable[[], Iterator[T]]` beside `Callable[[], T]`. */
function spellsOutMore(db: Program, specific: Type, general: Type): boolean {
  const refines = (part: Type | undefined, bare: Type): boolean =>
    bare.kind === TypeKind.TypeVar && part !== undefined && part.kind !== TypeKind.TypeVar;
  if (specific.kind === TypeKind.Callable && general.kind === TypeKind.Callable)
    return general.signatures.every(({ returnType }) =>
      refines(specific.signatures.at(0)?.returnType, returnType),
    );
  if (specific.kind !== TypeKind.Instance || general.kind !== TypeKind.Instance) return false;
  const { info, args } = general.cls;
  if (specific.cls.info !== info || !args) return false;
  // A covariant variable can take what both members say of it, and an invariant one cannot.
  return db.facts
    .classTypeParameters(info)
    .some(
      (parameter, index) =>
        refines(specific.cls.args?.[index], args[index]) &&
        db.facts.variance(parameter) === Variance.Invariant,
    );
}
