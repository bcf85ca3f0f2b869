/** The runtime objects `T`, `P`, `Ts`, `P.args` and `P.kwargs`. */
import { NodeKind } from '../../syntax/ast';
import { knownType, strLiteral, typeVarType } from '../../types/create';
import type { TypeDb } from '../../types/db';
import { knownInstance, noneType } from '../../types/known';
import { TypeKind } from '../../types/model';
import type { KnownDetail, Type, TypeVarInfo, TypeVarType } from '../../types/model';
import { tupleType } from '../../types/tuples';

export class TypeVarObject implements KnownDetail {
  readonly key: string;
  readonly parts: readonly Type[] = [];

  constructor(
    readonly info: TypeVarInfo,
    readonly component: TypeVarType['component'] = null,
  ) {
    this.key = `TypeVarObject ${info.id} ${component}`;
  }

  display(): string {
    const { component, info } = this;
    if (!component) return info.flavor;
    const owner =
      'typeParameters' in info.scope.node && info.node.kind === NodeKind.TypeParameter
        ? `@${info.scope.node.name.name}`
        : '';
    return `${info.name}${owner}.${component}`;
  }

  member(db: TypeDb, name: string): Type | null {
    const { info } = this;
    if (this.component) return null;
    if (name === '__name__') return strLiteral(db, info.name);
    if (info.flavor === 'ParamSpec' && (name === 'args' || name === 'kwargs')) {
      const instance = knownInstance(db, name === 'args' ? 'typing.ParamSpecArgs' : 'typing.ParamSpecKwargs');
      return knownType(db, instance, new TypeVarObject(info, name));
    }
    if (info.flavor !== 'TypeVar') return null;
    if (name === '__bound__') return db.facts.limits(info).bound ?? noneType(db);
    if (name === '__constraints__') return tupleType(db, db.facts.limits(info).constraints ?? []);
    if (name !== '__default__') return null;
    return db.facts.typeVarDefault(typeVarType(db, info, null)) ?? knownInstance(db, 'typing._NoDefaultType');
  }
}

/** The variable that a value is; null for any other value. */
export function typeVarInfoOf(value: Type): TypeVarInfo | null {
  if (value.kind !== TypeKind.Known) return null;
  const { detail } = value;
  return detail instanceof TypeVarObject && !detail.component ? detail.info : null;
}
