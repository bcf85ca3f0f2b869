/** Puts into words what the methods of a class make of an attribute, so that two programs can be compared. */
import { classOfBody } from '../inference/classes';
import { silentContext } from '../inference/context';
import { operandOf } from '../inference/expressions';
import { classOfSelf } from '../inference/generics';
import {
  augmentationsInMethods,
  declaredInMethods,
  definedInMethods,
  isAssignedInMethods,
} from '../inference/members';
import type { Program } from '../inference/program';
import {
  type AugmentedDefinition,
  DefinitionKind,
  type Scope,
  ScopeKind,
  type SourceFile,
} from '../semantic/model';
import { DETACHED_ID, NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { type Declared, type Member, type Signature, type Type, TypeKind } from '../types/model';

/** Text that stands for one thing in any program. Null for what has no such text. */
type Key = string | null;

function joined(label: string, parts: readonly Key[]): Key {
  return parts.includes(null) ? null : `${label}(${parts.join()})`;
}

/** An edit moves what its file declares, so a declaration is known by its scope and its place among its namesakes. */
function declarationKey({ name, scope, node }: Omit<Declared<ast.Node>, 'id'>): Key {
  // A class that a library derives from another is written nowhere.
  if (node.id === DETACHED_ID) return null;
  const position = scope
    .definitionsOf(name)
    .findIndex(({ owner }) => owner.start <= node.start && node.end <= owner.end);
  return position < 0 ? null : joined(`${name}#${position}`, [scopeKey(scope)]);
}

/** Null inside a function, since the edit may have changed what is declared there. */
function scopeKey({ kind, node, parent, file }: Scope): Key {
  if (parent === null) return JSON.stringify(file.path);
  const isNamed = node.kind === NodeKind.ClassDef || node.kind === NodeKind.FunctionDef;
  if (!isNamed || kind === ScopeKind.Function) return null;
  const scope = parent.kind === ScopeKind.TypeParameters ? (parent.parent ?? parent) : parent;
  return declarationKey({ name: node.name.name, scope, node });
}

class Describer {
  constructor(private readonly db: Program) {}

  member({ type, presence, qualifiers, declared }: Member): Key {
    return this.all(`${presence} ${qualifiers} ${declared}`, [type]);
  }

  augmentation({ scope, owner }: AugmentedDefinition): Key {
    const { type, inferExpecting } = operandOf(silentContext(this.db, scope), owner.value);
    return inferExpecting ? null : this.all(owner.operator, [type]);
  }

  private all(label: string, types: readonly Type[]): Key {
    return joined(
      label,
      types.map((type) => this.type(type)),
    );
  }

  /** A parameter that is written somewhere may belong to a lambda of the edited body. */
  private signature({ origin, parameters, tail, typeParameters, returnType }: Signature): Key {
    return joined(`signature ${tail}`, [
      origin ? declarationKey(origin) : '',
      this.all('', [...typeParameters, returnType]),
      ...parameters.map(({ kind, name, type, annotated, unpacked, node, defaultType }) =>
        node && !origin
          ? null
          : this.all(
              `${kind} ${name} ${annotated} ${unpacked}`,
              defaultType ? [type, defaultType()] : [type],
            ),
      ),
    ]);
  }

  private type(type: Type): Key {
    const label = String(type.kind);
    switch (type.kind) {
      case TypeKind.Dynamic:
        return type.flavor;
      case TypeKind.Never:
      case TypeKind.LiteralString:
      case TypeKind.AlwaysTruthy:
      case TypeKind.AlwaysFalsy:
        // These are constants, whose ids are the same in every program.
        return `${label} ${type.id}`;
      case TypeKind.Literal:
        return joined(
          JSON.stringify([type.literalKind, String(type.value), type.promotable]),
          type.enumClass ? [declarationKey(type.enumClass)] : [],
        );
      case TypeKind.Instance:
      case TypeKind.TypedDict:
        return type.cls && this.all(label, [type.cls]);
      case TypeKind.SubclassOf:
        return this.all(label, [type.of]);
      case TypeKind.Union:
        return this.all(label, type.members);
      case TypeKind.Intersection:
        return joined(label, [this.all('and', type.positive), this.all('not', type.negative)]);
      case TypeKind.Class: {
        const { info, args, tuple, materialization } = type;
        const elements = tuple ? [tuple.prefix, tuple.variable ? [tuple.variable] : [], tuple.suffix] : [];
        return joined(`${label} ${materialization}`, [
          declarationKey(info),
          args ? this.all('of', args) : '',
          ...elements.map((part) => this.all('', part)),
        ]);
      }
      case TypeKind.NewType:
        return joined(label, [declarationKey(type.info)]);
      case TypeKind.Alias:
        return joined(label, [declarationKey(type.info), type.args ? this.all('of', type.args) : '']);
      case TypeKind.TypeVar:
        return joined(`${label} ${type.info.flavor} ${type.component}`, [
          declarationKey(classOfSelf(this.db, type.info) ?? type.info),
          type.binder ? declarationKey(type.binder) : '',
        ]);
      case TypeKind.Function:
        return type.specialized ? null : joined(label, [declarationKey(type.info)]);
      case TypeKind.BoundMethod:
        return this.all(label, [type.method, type.receiver]);
      case TypeKind.Callable:
        return joined(
          `${label} ${type.flavor}`,
          type.signatures.map((each) => this.signature(each)),
        );
      default:
        return null;
    }
  }
}

/** The bodies of the classes that have a dotted name. */
function classesNamed(file: SourceFile, names: readonly string[]): Scope[] {
  return names.reduce(
    (scopes, name) =>
      scopes
        .flatMap((scope) => scope.definitionsOf(name))
        .flatMap((each) => (each.kind === DefinitionKind.Class ? [file.index.scopeOf(each.owner)] : [])),
    [file.index.moduleScope],
  );
}

/** All that is inferred under `Scope.inferAttribute` for an attribute such as `.Cart.total`. Null when it cannot be put in words. */
export function attributeSummary(db: Program, file: SourceFile, dottedName: string): string | null {
  const names = dottedName.split('.').slice(1);
  const attribute = names.pop() ?? '';
  const describer = new Describer(db);
  const summaries = classesNamed(file, names).flatMap((body) => {
    const info = classOfBody(db, body);
    return (['instance', 'class'] as const).map(
      (kind) =>
        info &&
        joined(String(isAssignedInMethods(db, info, attribute, kind)), [
          describer.member(declaredInMethods(db, info, attribute, kind)),
          describer.member(definedInMethods(db, info, attribute, kind)),
          ...augmentationsInMethods(db, info, attribute, kind).map((each) => describer.augmentation(each)),
        ]),
    );
  });
  return joined('', summaries);
}
