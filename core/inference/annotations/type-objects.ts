/** The runtime objects that spell a type: `int | str`, `Literal[1]`, a `TypeVar`, a `type` alias, a `NewType`. */
import { ParameterKind } from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { callableType, knownType, newTypeInstance, strLiteral } from '../../types/create';
import type { TypeDb } from '../../types/db';
import { knownInstance } from '../../types/known';
import { TypeKind } from '../../types/model';
import type { AliasType, KnownDetail, NewTypeInfo, Type, TypeVarType } from '../../types/model';
import { parameter, signature } from '../../types/signatures';
import { unalias } from '../../types/views';

export type SpellingStyle = 'union' | 'callable' | 'annotated' | 'subclass' | 'string' | 'other';

/** The value of a type expression that is no class. */
export class Spelling implements KnownDetail {
  readonly key: string;
  readonly parts: readonly Type[];

  constructor(
    readonly style: SpellingStyle,
    readonly spelled: Type,
    /** The type variables that subscripting it fills. Simplification may have dropped some from `spelled`. */
    readonly parameters: readonly TypeVarType[],
    /** For `a | b`, the operands as values, in which `float` is still one class. */
    readonly operands: readonly Type[] | null,
  ) {
    const ids = (types: readonly Type[]): string => types.map((type) => type.id).join();
    this.key = `Spelling ${style} ${spelled.id} ${ids(parameters)} ${ids(operands ?? [])}`;
    this.parts = [spelled];
  }

  display(show: (type: Type) => string, db: TypeDb): string {
    const shown = show(this.style === 'union' ? unalias(db, this.spelled) : this.spelled);
    switch (this.style) {
      case 'union':
        if (this.operands?.some(({ kind }) => kind === TypeKind.SubclassOf))
          return '<types.UnionType special-form>';
        return `<types.UnionType special-form '${shown}'>`;
      case 'callable':
        return `<Callable special-form '${shown}'>`;
      case 'annotated':
        return `<special-form 'typing.Annotated[${shown}, <metadata>]'>`;
      case 'subclass':
        return `<special-form 'type[${shown}]'>`;
      case 'string':
        return 'str';
      case 'other':
        return `<special-form '${shown}'>`;
    }
  }
}

const SPELLING_CLASSES: Readonly<Record<SpellingStyle, string>> = {
  union: 'types.UnionType',
  callable: 'types.GenericAlias',
  annotated: 'types.GenericAlias',
  subclass: 'types.GenericAlias',
  string: 'builtins.str',
  other: 'types.GenericAlias',
};

/** For the style `subclass`, `spelled` is the type between the brackets of `type[...]`. */
export function spelling(
  db: TypeDb,
  style: SpellingStyle,
  spelled: Type,
  parameters: readonly TypeVarType[],
  operands: readonly Type[] | null = null,
): Type {
  const instance = knownInstance(db, SPELLING_CLASSES[style]);
  return knownType(db, instance, new Spelling(style, spelled, parameters, operands));
}

/** What a `type` statement or `TypeAliasType(...)` binds, or a subscript of it. */
export class AliasObject implements KnownDetail {
  readonly key: string;
  readonly parts: readonly Type[];

  constructor(readonly alias: AliasType) {
    this.key = `AliasObject ${alias.id}`;
    this.parts = alias.args ?? [];
  }

  display(show: (type: Type) => string): string {
    return this.alias.args ? `<type alias '${show(this.alias)}'>` : 'TypeAliasType';
  }

  member(db: TypeDb, name: string): Type | null {
    return name === '__name__' ? strLiteral(db, this.alias.info.name) : null;
  }
}

export function aliasObject(db: TypeDb, alias: AliasType): Type {
  const instance = knownInstance(db, alias.args ? 'types.GenericAlias' : 'typing.TypeAliasType');
  return knownType(db, instance, new AliasObject(alias));
}

export class NewTypeObject implements KnownDetail {
  readonly key: string;
  readonly parts: readonly Type[] = [];

  constructor(readonly info: NewTypeInfo) {
    this.key = `NewTypeObject ${info.id}`;
  }

  display(): string {
    return `<NewType pseudo-class '${this.info.name}'>`;
  }

  callable(db: TypeDb): Type {
    const type = db.facts.newTypeBase(this.info);
    const parameters = [parameter({ kind: ParameterKind.PositionalOnly, name: null, type, annotated: true })];
    return callableType(db, [signature(db, { parameters, returnType: newTypeInstance(db, this.info) })]);
  }
}

/** `Generic[T]` or `Protocol[T]`. */
export class GenericBase implements KnownDetail {
  readonly key: string;

  constructor(
    readonly formName: string,
    readonly parts: readonly TypeVarType[],
  ) {
    this.key = `GenericBase ${formName} ${parts.map((part) => part.id).join()}`;
  }

  display(): string {
    return `<special-form '${this.formName}[${this.parts.map((part) => part.info.name).join(', ')}]'>`;
  }
}

export function detailOf(value: Type): KnownDetail | null {
  return value.kind === TypeKind.Known ? value.detail : null;
}

export function spellingOf(value: Type): Spelling | null {
  const detail = detailOf(value);
  return detail instanceof Spelling ? detail : null;
}

/**
 * For the value `int | str` or `Optional[int]`, its members as values, which is how `isinstance`
 * sees them; `None` stays `None`, and a member that is no class is `Unknown`. Null for other values.
 */
export function unionOperands(value: Type): readonly Type[] | null {
  const detail = spellingOf(value);
  if (detail?.style !== 'union') return null;
  if (detail.operands) return detail.operands;
  const members = detail.spelled.kind === TypeKind.Union ? detail.spelled.members : [detail.spelled];
  return members.map((member) => {
    if (member.kind !== TypeKind.Instance) return UNKNOWN;
    return member.cls.info.known === 'types.NoneType' ? member : member.cls;
  });
}
