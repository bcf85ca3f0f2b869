/** Types as people read them. */
import { ScopeKind, type Scope } from '../semantic/model';
import { NodeKind, ParameterKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { exactUnion } from './create';
import type { TypeDb } from './db';
import { displayLiteralValue } from './display-literals';
import { isNone, isObject } from './known';
import { Contains, ParameterTail, TypeKind } from './model';
import type * as model from './model';
import type { ClassType, Declared, Parameter, Signature, TupleSpec, Type, TypeVarType } from './model';
import { paramSpecOf, prefixOf, signaturesOf, spreadUnpacked } from './signatures';
import { typeVarsIn } from './substitution';
import { someType } from './traverse';
import { isTypeVarTuple } from './tuples';
import { unionMembers } from './unions';
import { unalias } from './views';
import { MAX_DISPLAYED_PARTS } from './limits';

type Named = Declared<ast.Node>;

export function qualifiedName(named: Named): string {
  let name = named.name;
  for (let scope: Scope | null = named.scope; scope; scope = scope.parent) {
    const { node, kind } = scope;
    if (kind === ScopeKind.Class && node.kind === NodeKind.ClassDef) name = `${node.name.name}.${name}`;
    if (kind === ScopeKind.Function && node.kind === NodeKind.FunctionDef)
      name = `<locals of function '${node.name.name}'>.${name}`;
  }
  return `${named.scope.file.moduleName}.${name}`;
}

function quotedList(names: Iterable<string>): string {
  return [...names]
    .sort()
    .map((name) => `'${name}'`)
    .join(', ');
}

/** The annotation of each of these also admits the ones before it. */
const NUMBER_CLASSES: readonly (string | null)[] = ['builtins.int', 'builtins.float', 'builtins.complex'];

/** The members that together are what `float` or `complex` means in an annotation. */
function numberGroup<Member>(members: readonly Member[], classOf: (member: Member) => Type | null): Member[] {
  const group: Member[] = [];
  for (const known of NUMBER_CLASSES) {
    const found = members.find((member) => {
      const cls = classOf(member);
      return cls?.kind === TypeKind.Class && cls.info.known === known;
    });
    if (!found) break;
    group.push(found);
  }
  return group.length > 1 ? group : [];
}

/** After `Json = int | list["Json"]`, that union is shown as `Json`, as it is inside itself. */
function withRecursiveAlias(db: TypeDb, type: Type): Type {
  if (!(type.contains & Contains.Alias) || type.kind === TypeKind.Alias) return type;
  const members = type.kind === TypeKind.Union ? type.members : [type];
  let folded: Type = type;
  someType(db, type, (part) => {
    if (part.kind !== TypeKind.Alias || !isOldStyleAlias(part.info)) return false;
    const covered = unionMembers(db, part);
    if (!covered.every((member) => members.includes(member))) return false;
    const rest = members.filter((member) => !covered.includes(member));
    folded = rest.length === 0 ? part : exactUnion(db, [part, ...rest]);
    return true;
  });
  return folded;
}

function isOldStyleAlias({ node }: model.AliasInfo): boolean {
  return (
    node.kind === NodeKind.AnnAssign || (node.kind === NodeKind.Assign && node.value.kind !== NodeKind.Call)
  );
}

class Printer {
  /** Every declaration that was named, to find those that share a name. */
  private readonly named = new Map<string, Named>();
  readonly ambiguous = new Set<string>();
  /** The type parameters of the signatures being shown; they need no `@scope`. */
  private inScope: readonly TypeVarType[] = [];
  private readonly openFunctions = new Set<model.FunctionInfo>();
  /** Counts the types shown. A type that repeats its parts can be exponentially longer than its code. */
  parts = 0;

  constructor(private readonly db: TypeDb) {}

  readonly show = (written: Type): string => {
    if (++this.parts > MAX_DISPLAYED_PARTS) return '…';
    const type = withRecursiveAlias(this.db, written);
    switch (type.kind) {
      case TypeKind.Dynamic:
        return type.flavor;
      case TypeKind.Never:
        return 'Never';
      case TypeKind.LiteralString:
        return 'LiteralString';
      case TypeKind.AlwaysTruthy:
        return 'AlwaysTruthy';
      case TypeKind.AlwaysFalsy:
        return 'AlwaysFalsy';
      case TypeKind.Instance:
        if (type.cls.info.known === 'typing._NoDefaultType') return 'NoDefault';
        if (!this.db.spellsOutFloat && NUMBER_CLASSES.indexOf(type.cls.info.known) > 0)
          return `${this.cls(type.cls)}*`;
        return isNone(type) ? 'None' : this.cls(type.cls);
      case TypeKind.Literal:
        return `Literal[${this.literal(type)}]`;
      case TypeKind.Class:
        return `<class '${this.cls(type)}'>`;
      case TypeKind.SubclassOf:
        return `type[${this.base(type)}]`;
      case TypeKind.Function:
        return this.namedFunction(type, 'def ');
      case TypeKind.BoundMethod:
        return this.namedFunction(type, `bound method ${this.operand(type.receiver)}.`);
      case TypeKind.Callable:
        return this.overloads(type.signatures, (one) =>
          type.flavor === 'parameters' ? this.parameters(one) : this.signature(one),
        );
      case TypeKind.Module:
        return `<module '${type.module.name}'>`;
      case TypeKind.Union:
        return this.union(type.members);
      case TypeKind.Intersection:
        return [
          ...type.positive.map((member) => this.operand(member)),
          ...type.negative.map((member) => `~${this.excluded(member)}`),
        ].join(' & ');
      case TypeKind.TypeVar:
        return this.typeVar(type);
      case TypeKind.TypedDict: {
        if (type.cls) return this.cls(type.cls);
        const keys = quotedList(type.synthesized?.fields.keys() ?? []);
        return keys ? `<TypedDict with items ${keys}>` : '<TypedDict with no items>';
      }
      case TypeKind.NewType:
        return this.name(type.info);
      case TypeKind.Alias:
        return (
          this.name(type.info) + this.args(type.args, () => this.db.facts.aliasTypeParameters(type.info))
        );
      case TypeKind.Guard:
        return `${type.flavor}[${this.show(type.guarded)}${type.place === null ? '' : ` @ ${type.place}`}]`;
      case TypeKind.TypeForm:
        return `TypeForm[${this.show(type.of)}]`;
      case TypeKind.Shape:
        return `<Protocol with members ${quotedList(type.members.keys())}>`;
      case TypeKind.SpecialForm:
        return `<special-form '${type.name}'>`;
      case TypeKind.Known:
        return type.detail.display?.(this.show, this.db) ?? this.show(type.instance);
    }
  };

  private name(named: Named): string {
    const first = this.named.get(named.name);
    if (first === undefined) this.named.set(named.name, named);
    else if (first !== named) this.ambiguous.add(named.name);
    return this.ambiguous.has(named.name) ? qualifiedName(named) : named.name;
  }

  private literal(type: model.LiteralType): string {
    return type.enumClass ? `${this.name(type.enumClass)}.${type.value}` : displayLiteralValue(type);
  }

  private base({ of }: model.SubclassOfType): string {
    return of.kind === TypeKind.Class ? this.cls(of) : this.show(of);
  }

  private cls(cls: ClassType): string {
    if (cls.tuple) return `tuple[${this.tuple(cls.tuple)}]`;
    const text = this.name(cls.info) + this.args(cls.args, () => this.db.facts.classTypeParameters(cls.info));
    return cls.materialization ? `${cls.materialization}[${text}]` : text;
  }

  private args(args: readonly Type[] | null, parametersOf: () => readonly TypeVarType[]): string {
    if (!args) return '';
    const parameters = parametersOf();
    const shown = args.flatMap((argument, index) => {
      const flavor = parameters[index]?.info.flavor;
      if (flavor === 'ParamSpec' && argument.kind === TypeKind.Dynamic) return '(...)';
      const spec =
        flavor === 'TypeVarTuple' && argument.kind === TypeKind.Instance ? argument.cls.tuple : null;
      if (!spec) return this.show(argument);
      return spec.variable ? `*${this.show(argument)}` : spec.prefix.map(this.show);
    });
    return `[${shown.join(', ') || '()'}]`;
  }

  private tuple({ prefix, variable, suffix }: TupleSpec): string {
    if (!variable) return prefix.map(this.show).join(', ') || '()';
    const element = this.show(variable);
    const alone = prefix.length + suffix.length === 0;
    const repeated = alone ? `${element}, ...` : `*tuple[${element}, ...]`;
    const middle = isTypeVarTuple(variable) ? `*${element}` : repeated;
    return [...prefix.map(this.show), middle, ...suffix.map(this.show)].join(', ');
  }

  private typeVar({ info, binder, component }: TypeVarType): string {
    const isOwn = this.inScope.some((one) => one.info === info && one.binder === binder);
    return info.name + (binder && !isOwn ? `@${binder.name}` : '') + (component ? `.${component}` : '');
  }

  /** The literals are shown as one member, and so are the `type[...]`s. */
  private union(members: readonly Type[]): string {
    const literals = members.filter((member) => member.kind === TypeKind.Literal);
    const subclasses = members.filter((member) => member.kind === TypeKind.SubclassOf);
    const showMember = (member: Type): string | null => {
      if (member === literals[0]) return `Literal[${literals.map((one) => this.literal(one)).join(', ')}]`;
      if (member === subclasses[0])
        return `type[${this.alternatives(
          subclasses,
          ({ of }) => of,
          (one) => this.base(one),
        )}]`;
      return member.kind === TypeKind.Literal || member.kind === TypeKind.SubclassOf
        ? null
        : this.operand(member);
    };
    return this.alternatives(
      members,
      (member) => (member.kind === TypeKind.Instance ? member.cls : null),
      showMember,
    );
  }

  /** Joins the members with `|`. Unless floats are spelled out, `int | float*` reads `float`. */
  private alternatives<Member extends Type>(
    members: readonly Member[],
    classOf: (member: Member) => Type | null,
    showMember: (member: Member) => string | null,
  ): string {
    const numbers = this.db.spellsOutFloat ? [] : numberGroup(members, classOf);
    const firstNumber = members.find((member) => numbers.includes(member));
    const shown: string[] = [];
    for (const member of members) {
      if (shown.at(-1) === '…') break;
      const widest = numbers.length > 2 ? 'complex' : 'float';
      const text = member === firstNumber ? widest : numbers.includes(member) ? null : showMember(member);
      if (text !== null) shown.push(text);
    }
    return shown.join(' | ');
  }

  /** A failed `isinstance` rules out a generic protocol at every specialization. */
  private excluded(type: Type): string {
    const text = this.operand(type);
    if (type.kind !== TypeKind.Instance || type.cls.materialization || !type.cls.args?.every(isObject))
      return text;
    return this.db.facts.isProtocolClass(type.cls.info) ? `Top[${text}]` : text;
  }

  /** A type beside an operator, in parentheses where it could be misread. */
  private operand(type: Type): string {
    const text = this.show(type);
    if (type.kind === TypeKind.Intersection)
      return type.positive.length + type.negative.length > 1 ? `(${text})` : text;
    const isCallable = type.kind === TypeKind.Callable && !text.startsWith('Top[');
    const isFunction = type.kind === TypeKind.Function || type.kind === TypeKind.BoundMethod;
    return isCallable || isFunction || type.kind === TypeKind.Union ? `(${text})` : text;
  }

  private overloads(signatures: readonly Signature[], show: (one: Signature) => string): string {
    const text = signatures.map(show).join(', ');
    return signatures.length === 1 ? text : `Overload[${text}]`;
  }

  private namedFunction(type: model.FunctionType | model.BoundMethodType, lead: string): string {
    const { info } = type.kind === TypeKind.Function ? type : type.method;
    if (this.openFunctions.has(info)) return `${lead}${info.name}(...)`;
    this.openFunctions.add(info);
    const signatures = signaturesOf(this.db, type);
    const text = this.overloads(signatures, (one) => this.signature(one));
    this.openFunctions.delete(info);
    return signatures.length === 1 ? lead + info.name + text : text;
  }

  signature(shown: Signature): string {
    const outer = this.inScope;
    this.inScope = [...outer, ...shown.typeParameters];
    const { returnType } = shown;
    const returned =
      returnType.kind === TypeKind.Callable && returnType.signatures.length === 1
        ? this.operand(returnType)
        : this.show(returnType);
    const text = `${this.typeParameters(shown)}${this.parameters(shown)} -> ${returned}`;
    this.inScope = outer;
    return shown.tail === ParameterTail.Top ? `Top[${text}]` : text;
  }

  private typeParameters(shown: Signature): string {
    const written = [
      ...shown.parameters.filter((one) => one.annotated).map((one) => one.type),
      shown.returnType,
    ];
    const names = shown.typeParameters
      .filter(
        (one) =>
          one.info.flavor !== 'Self' ||
          (one.binder !== null && written.some((type) => typeVarsIn(this.db, type).includes(one))),
      )
      .map(
        ({ info }) =>
          (info.flavor === 'ParamSpec' ? '**' : info.flavor === 'TypeVarTuple' ? '*' : '') + info.name,
      );
    return names.length > 0 ? `[${names.join(', ')}]` : '';
  }

  private parameters(shown: Signature): string {
    if (shown.tail !== ParameterTail.None && prefixOf(shown).length === 0) {
      const paramSpec = paramSpecOf(this.db, shown);
      return paramSpec ? `(**${this.typeVar(paramSpec)})` : '(...)';
    }
    const isAnonymous = shown.parameters.some((one) => one.unpacked && one.name === null);
    const parameters = isAnonymous ? spreadUnpacked(this.db, shown.parameters) : shown.parameters;
    const parts: string[] = [];
    let starred = false;
    parameters.forEach((one, index) => {
      if (one.kind === ParameterKind.KeywordOnly && !starred) parts.push('*');
      starred ||= one.kind === ParameterKind.KeywordOnly || one.kind === ParameterKind.Variadic;
      parts.push(this.parameter(one));
      const endsPositionalOnly = parameters[index + 1]?.kind !== ParameterKind.PositionalOnly;
      if (one.kind === ParameterKind.PositionalOnly && endsPositionalOnly) parts.push('/');
    });
    return `(${parts.join(', ')})`;
  }

  private parameter(one: Parameter): string {
    const stars =
      one.kind === ParameterKind.Variadic ? '*' : one.kind === ParameterKind.KeywordVariadic ? '**' : '';
    const spec = one.unpacked && one.type.kind === TypeKind.Instance ? one.type.cls.tuple : null;
    if (one.name === null) return spec ? this.tuple(spec) : stars + this.show(one.type);
    const type =
      spec?.prefix.length === 0 && spec.suffix.length === 0 && isTypeVarTuple(spec.variable)
        ? spec.variable
        : one.type;
    const text = stars + one.name + (one.annotated ? `: ${spec ? '*' : ''}${this.show(type)}` : '');
    if (!one.defaultType) return text;
    const value = one.defaultType();
    const shown = value.kind === TypeKind.Literal ? this.literal(value) : isNone(value) ? 'None' : '...';
    return text + (one.annotated ? ' = ' : '=') + shown;
  }
}

/** Prints once more when two declarations turn out to share a name, which are then qualified. */
function print<Result>(db: TypeDb, write: (printer: Printer) => Result): Result {
  const printer = new Printer(db);
  const text = write(printer);
  printer.parts = 0;
  return printer.ambiguous.size > 0 ? write(printer) : text;
}

export function display(db: TypeDb, type: Type): string {
  return print(db, (printer) => printer.show(unalias(db, type)));
}

/** Two types for one message: classes that share a name across them are told apart. */
export function displayPair(db: TypeDb, first: Type, second: Type): [string, string] {
  return print(db, (printer) => [printer.show(unalias(db, first)), printer.show(unalias(db, second))]);
}

export function displaySignature(db: TypeDb, shown: Signature): string {
  return print(db, (printer) => printer.signature(shown));
}
