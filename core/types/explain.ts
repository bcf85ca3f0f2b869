/** Why one type is not assignable to another, in sentences for a diagnostic's hints. */
import { ParameterKind } from '../syntax/ast';
import { argumentRelation } from './class-relations';
import type { TypeDb } from './db';
import { display, displayPair } from './display';
import { isNone } from './known';
import { TypeKind, Variance } from './model';
import type { CallableType, ClassType, Parameter, Type, TypedDictType } from './model';
import { protocolMismatch } from './protocols';
import { RelationKind, relationOf, type Relation } from './relations';
import { matchParameters, slotsOf, specializationsFor, type ParameterMismatch } from './signature-relations';
import { typedDictMismatch, type FieldProblem } from './typed-dict-relations';
import { unionMembers } from './unions';
import { ancestorOf, nominalClassOf, unalias } from './views';

/** Causes of causes are followed this far. */
const MAX_DEPTH = 3;

/** The read-only interface to ask for in place of a mutable collection. */
const READ_ONLY_FORMS: Readonly<Record<string, string>> = {
  'builtins.list': 'Sequence',
  'collections.deque': 'Sequence',
  'typing.MutableSequence': 'Sequence',
  'builtins.dict': 'Mapping',
  'collections.defaultdict': 'Mapping',
  'collections.OrderedDict': 'Mapping',
  'typing.MutableMapping': 'Mapping',
  'builtins.set': 'Set',
  'typing.MutableSet': 'Set',
};

const FIELD_PROBLEMS: Readonly<Record<FieldProblem, string>> = {
  missing: 'is missing',
  optional: 'may be absent, but is required',
  required: 'is required, but the expected type allows deleting it',
  'read-only': 'is read-only, but must be writable',
  type: 'has a different type',
};

const PARAMETER_PROBLEMS: Readonly<Record<Exclude<ParameterMismatch['problem'], 'type'>, string>> = {
  missing: 'is expected, but the callable does not take it',
  extra: 'is required by the callable, but would not be passed',
  name: 'has another name in the callable, so it cannot be passed by keyword',
  'positional-only': 'may be passed by keyword, but the callable takes it by position only',
  'keyword-only': 'may be passed by position, but the callable takes it by keyword only',
  'no-default': 'may be left out, but has no default in the callable',
};

function describeParameter({ kind, name }: Parameter): string {
  if (kind === ParameterKind.Variadic) return `\`*${name ?? 'args'}\``;
  if (kind === ParameterKind.KeywordVariadic) return `\`**${name ?? 'kwargs'}\``;
  return name === null ? 'A positional parameter' : `The parameter \`${name}\``;
}

class Explainer {
  private readonly relation: Relation;

  constructor(private readonly db: TypeDb) {
    this.relation = relationOf(db, RelationKind.Assignability);
  }

  causes(sourceType: Type, targetType: Type, depth: number): string[] {
    const { db, relation } = this;
    const source = unalias(db, sourceType);
    const target = unalias(db, targetType);
    if (depth > MAX_DEPTH || relation.holds(source, target)) return [];
    if (source.kind === TypeKind.Union) {
      const misfit = source.members.find((member) => !relation.holds(member, target)) ?? source;
      if (isNone(misfit)) return ['The value may be `None`; test for that first.'];
      return this.because('Of the union,', misfit, target, depth);
    }
    if (target.kind === TypeKind.Union) {
      const causes = unionMembers(db, target).map((member) => this.causes(source, member, depth + 1));
      return causes.find((lines) => lines.length > 0) ?? [];
    }
    if (target.kind === TypeKind.Callable) return this.callable(source, target, depth);
    if (source.kind === TypeKind.TypedDict) return this.typedDict(source, target);
    if (target.kind !== TypeKind.Instance) return [];
    const cls = nominalClassOf(db, source);
    const ancestor = cls && ancestorOf(db, cls, target.cls.info);
    if (ancestor) return this.typeArguments(ancestor, target.cls);
    return db.facts.isProtocolClass(target.cls.info) ? this.protocol(source, target.cls, depth) : [];
  }

  private because(lead: string, source: Type, target: Type, depth: number): string[] {
    const [given, expected] = displayPair(this.db, source, target);
    return [
      `${lead} \`${given}\` is not assignable to \`${expected}\`.`,
      ...this.causes(source, target, depth + 1),
    ];
  }

  private typeArguments(source: ClassType, target: ClassType): string[] {
    const { db, relation } = this;
    if (source.tuple || source.materialization) return [];
    const isOnlyInvariance = db.facts.classTypeParameters(target.info).every((typeVar, index) => {
      const from = source.args?.[index];
      const to = target.args?.[index];
      const variance = db.facts.variance(typeVar);
      return (
        !from ||
        !to ||
        argumentRelation(
          relation,
          typeVar,
          variance === Variance.Invariant ? Variance.Covariant : variance,
          from,
          to,
        )
      );
    });
    if (!isOnlyInvariance) return [];
    const { name, known } = target.info;
    const hints = [
      `\`${name}\` is invariant: it can be written to, so its type arguments must match exactly.`,
    ];
    const readOnly = READ_ONLY_FORMS[known ?? ''];
    if (readOnly)
      hints.push(
        `If the value is only read, declare it as \`collections.abc.${readOnly}\`, which accepts subtypes.`,
      );
    return hints;
  }

  private protocol(source: Type, protocol: ClassType, depth: number): string[] {
    const { db } = this;
    const mismatch = protocolMismatch(this.relation, source, protocol);
    if (!mismatch) return [];
    const { member, problem } = mismatch;
    const asked = `\`${protocol.info.name}\` asks for \`${member.name}\``;
    const given = `\`${display(db, source)}\``;
    if (problem === 'missing') return [`${asked}, which ${given} lacks.`];
    if (problem === 'read-only') return [`${asked} to be writable, but on ${given} it is read-only.`];
    if (problem === 'class-variable') return [`${asked} as a class variable, which it is not on ${given}.`];
    if (problem === 'class-level')
      return [`${asked} to work on the class, but on ${given} it needs an instance.`];
    const { read } = db.facts.requiredAccess(protocol, member, source);
    const offered = db.facts.offeredMember(source, member.name, member.kind).type;
    if (read && !this.relation.holds(offered, read))
      return this.because(`${asked}, and`, offered, read, depth);
    return [`${asked} to be writable, so its type must match exactly.`];
  }

  private typedDict(source: TypedDictType, target: Type): string[] {
    if (target.kind === TypeKind.Instance && target.cls.info.known === 'builtins.dict')
      return [
        'A `dict` could gain or lose any key, which a TypedDict must not. Declare it as `Mapping[str, object]`.',
      ];
    const mismatch =
      target.kind === TypeKind.TypedDict ? typedDictMismatch(this.relation, source, target) : null;
    if (!mismatch) return [];
    if (mismatch.key === null) return ['The two differ in what they allow for keys that they do not name.'];
    return [
      `In \`${display(this.db, source)}\`, the key "${mismatch.key}" ${FIELD_PROBLEMS[mismatch.problem]}.`,
    ];
  }

  private callable(source: Type, target: CallableType, depth: number): string[] {
    const { db, relation } = this;
    const signatures = db.facts.callablesOf(source)?.flatMap((one) => one.signatures) ?? [];
    if (signatures.length !== 1 || target.signatures.length !== 1) return [];
    const [wanted] = target.signatures;
    const [mine] = specializationsFor(db, signatures[0], wanted);
    if (!relation.holds(mine.returnType, wanted.returnType))
      return this.because('As the result,', mine.returnType, wanted.returnType, depth);
    const slots = slotsOf(db, wanted);
    let hints: string[] = [];
    const mismatch = matchParameters(slotsOf(db, mine), slots, slots.isGradual, (from, to) => {
      if (!relation.holds(to.type, from.type))
        hints = this.because(`${describeParameter(from)} is too narrow:`, to.type, from.type, depth);
      return hints.length === 0;
    });
    if (!mismatch || mismatch.problem === 'type') return hints;
    return [`${describeParameter(mismatch.parameter)} ${PARAMETER_PROBLEMS[mismatch.problem]}.`];
  }
}

/** Sentences on why `source` is not assignable to `target`: invariance, a protocol's member, a parameter. */
export function assignabilityHints(db: TypeDb, source: Type, target: Type): string[] {
  return new Explainer(db).causes(source, target, 0);
}
