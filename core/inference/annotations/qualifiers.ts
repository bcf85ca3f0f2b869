/** Where `ClassVar`, `Final`, `InitVar`, `Required`, `NotRequired` and `ReadOnly` may stand. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { classType } from '../../types/create';
import { present, UNKNOWN } from '../../types/constants';
import { Qualifier, TypeKind, type Member, type ClassInfo } from '../../types/model';
import { typeVarsIn } from '../../types/substitution';
import { dataclassOptionsOf, decoratorsOf } from '../classes';
import { report, type Context } from '../context';
import { classOfScope } from '../generics';
import type { Program } from '../program';
import { asType, invalidForm, qualifierName, type Qualified } from './forms';
import { inferForm } from './type-expression';

const TYPED_DICT_ONLY = Qualifier.Required | Qualifier.NotRequired | Qualifier.ReadOnly;
const CLASS_ONLY = Qualifier.ClassVar | Qualifier.InitVar;

/** An annotation outside an assignment, such as a field of `TypedDict("Name", {...})`. */
export function inferQualified(cx: Context, node: ast.Expression, allowed: Qualifier): Member {
  const form = inferForm(cx, node);
  if (form.kind !== 'qualified') return present(asType(cx, node, form));
  const misplaced = form.qualifiers & ~allowed;
  if (misplaced) invalidForm(cx, node, `\`${qualifierName(misplaced)}\` is not allowed here`);
  else if (!form.type)
    invalidForm(cx, node, `\`${qualifierName(form.qualifiers)}\` needs a type in square brackets`);
  return present(form.type ?? UNKNOWN, true, form.qualifiers & allowed);
}

export function checkQualifiers(cx: Context, node: ast.AnnAssign, { type, qualifiers }: Qualified): void {
  const { db } = cx;
  const at = node.annotation;
  const owner = node.target.kind === NodeKind.Name ? classOfScope(db, cx.scope) : null;
  const reject = (misplaced: Qualifier, where: string): void => {
    if (qualifiers & misplaced)
      invalidForm(cx, at, `\`${qualifierName(qualifiers & misplaced)}\` is ${where}`);
  };
  if (owner && db.facts.isTypedDictClass(owner)) {
    reject(CLASS_ONLY | Qualifier.Final, 'not allowed in a TypedDict');
    if (!type) reject(TYPED_DICT_ONLY, 'incomplete without a type in square brackets');
    return;
  }
  const isUncertain = owner !== null && hasUnknownBase(db, owner);
  if (!isUncertain) reject(TYPED_DICT_ONLY, 'allowed only in a TypedDict');
  if (!owner) return reject(CLASS_ONLY, 'allowed only in the body of a class');
  const isDataclass = dataclassOptionsOf(db, owner) !== null;
  if (!isDataclass && !isUncertain && !hasUnknownDecorator(db, owner))
    reject(Qualifier.InitVar, 'allowed only in a dataclass');
  if (!type) reject(Qualifier.InitVar, 'incomplete without a type in square brackets');
  if (!(qualifiers & Qualifier.ClassVar)) return;
  if (qualifiers & Qualifier.Final && !isDataclass && !db.facts.isProtocolClass(owner))
    report(cx, 'redundant-final-classvar', at, '`Final` in a class body already implies `ClassVar`');
  if (type && typeVarsIn(db, type).some(({ info }) => info.flavor !== 'Self'))
    invalidForm(cx, at, 'A `ClassVar` cannot depend on type variables');
}

/** An unresolved base might make the class a TypedDict or a dataclass. */
function hasUnknownBase(db: Program, owner: ClassInfo): boolean {
  return db.facts.mro(classType(db, owner)).some((base) => base.kind === TypeKind.Dynamic);
}

function hasUnknownDecorator(db: Program, owner: ClassInfo): boolean {
  return decoratorsOf(db, owner).some((decorator) => decorator.kind === TypeKind.Dynamic);
}
