/** How a generic signature uses its type variables. It does not depend on the call. */
import { Contains, TypeKind, Variance, type Signature, type Type, type TypeVarType } from '../../types/model';
import { typeVarsIn } from '../../types/substitution';
import { defineMemo } from '../../types/tables';
import { unalias } from '../../types/views';
import type { Program } from '../program';
import { compose, flip } from './constraints';

const MAX_DEPTH = 8;

function visitVariables(
  db: Program,
  root: Type,
  visit: (variable: TypeVarType, variance: Variance) => void,
): void {
  const walk = (written: Type, variance: Variance, depth: number): void => {
    if (!(written.contains & Contains.TypeVar) || depth > MAX_DEPTH) return;
    const type = unalias(db, written);
    const cls = type.kind === TypeKind.Instance || type.kind === TypeKind.TypedDict ? type.cls : null;
    if (type.kind === TypeKind.Union) for (const member of type.members) walk(member, variance, depth + 1);
    else if (type.kind === TypeKind.Callable) {
      for (const { parameters, returnType } of type.signatures) {
        for (const parameter of parameters) walk(parameter.type, flip(variance), depth + 1);
        walk(returnType, variance, depth + 1);
      }
    } else if (cls?.tuple) {
      const { prefix, variable, suffix } = cls.tuple;
      for (const element of [...prefix, ...(variable ? [variable] : []), ...suffix])
        walk(element, variance, depth + 1);
    } else if (cls?.args) {
      const parameters = db.facts.classTypeParameters(cls.info);
      cls.args.forEach((arg, index) =>
        walk(arg, compose(variance, db.facts.variance(parameters[index])), depth + 1),
      );
    } else for (const variable of typeVarsIn(db, type)) visit(variable, variance);
  };
  walk(root, Variance.Covariant, 0);
}

/** The variables whose literals are widened, since the result can be written to: `list[T]`, but not `T`. */
export const widenedVariables = defineMemo(
  (db: Program, { returnType }: Signature): ReadonlySet<TypeVarType> => {
    const widened = new Set<TypeVarType>();
    visitVariables(db, returnType, (variable, variance) => {
      if (variance !== Variance.Covariant) widened.add(variable);
    });
    return widened;
  },
);

/** Each occurrence of a variable in a parameter's type. */
export const occurrencesIn = defineMemo((db: Program, type: Type): readonly TypeVarType[] => {
  const found: TypeVarType[] = [];
  visitVariables(db, type, (variable) => {
    // `*args: P.args, **kwargs: P.kwargs` is one use of `P`.
    if (variable.info.flavor !== 'ParamSpec' || found.at(-1) !== variable) found.push(variable);
  });
  return found;
});

/** The variables that a callback of this type is given. */
export const inputsOf = defineMemo((db: Program, type: Type): readonly TypeVarType[] => {
  const found: TypeVarType[] = [];
  visitVariables(db, type, (variable, variance) => {
    if (variance !== Variance.Covariant) found.push(variable);
  });
  return found;
});
