/** Functions and classes of the standard library whose result is known better than their stubs declare. */
import { boolLiteral, strLiteral } from '../../types/create';
import { LITERAL_STRING, NEVER } from '../../types/constants';
import { knownInstance } from '../../types/known';
import { LiteralKind, TypeKind, type Type } from '../../types/model';
import { protocolMemberNames } from '../../types/protocols';
import { isAssignable } from '../../types/relations';
import { tupleSpecOf, tupleType } from '../../types/tuples';
import { unionMembers, unionOf, union2, mapUnion } from '../../types/unions';
import { metaTypeOf, nominalClassOf } from '../../types/views';
import { elementExpectations } from '../expressions';
import {
  classMember,
  instanceMember,
  isCertain,
  isMissing,
  lookupMember,
  orElse,
  typeMember,
} from '../members';
import {
  boolTypeOf,
  bytesValue,
  integerType,
  integerValue,
  iterationOf,
  stringValue,
  truthinessOf,
} from '../operations';
import { moduleValue } from '../places';
import type { Program } from '../program';
import { ArgumentKind, type CallArgument, positional } from './arguments';
import { callDunder } from './call';
import type { Signatures } from './callee';
import { withFormsAsClasses, certainTestResult } from './class-tests';
import type { Constructor } from './constructors';
import type { Evaluation } from './evaluation';
import { unpackedValues } from './struct-formats';

interface KnownCall {
  readonly db: Program;
  /** The types of the arguments, none of which is unpacked. */
  readonly types: readonly Type[];
  readonly args: readonly CallArgument[];
  readonly subject: Type;
  readonly declared: Type;
  readonly expected: Type | null;
}

/** Null leaves the declared result. */
type Refinement = (call: KnownCall) => Type | null;

function lengthOf({ db, types: [type] }: KnownCall): Type | null {
  const text = stringValue(type) ?? bytesValue(type);
  if (text !== null) return integerType(db, BigInt([...text].length));
  const outcome = type.kind === TypeKind.Dynamic ? null : callDunder(db, type, '__len__', []);
  const lengths = outcome ? unionMembers(db, outcome.returnType).map(integerValue) : [];
  if (lengths.length === 0 || lengths.some((length) => length === null || length < 0n)) {
    const spec = type.kind === TypeKind.Instance ? tupleSpecOf(db, type) : null;
    return spec && !spec.variable ? integerType(db, BigInt(spec.prefix.length)) : null;
  }
  return unionOf(
    db,
    lengths.map((length) => integerType(db, length)),
  );
}

function representationOf({ db, types: [type] }: KnownCall): Type | null {
  if (type === LITERAL_STRING) return type;
  if (type.kind !== TypeKind.Literal) return null;
  if (type.literalKind === LiteralKind.Int) return strLiteral(db, type.value.toString());
  if (type.literalKind === LiteralKind.Bool) return strLiteral(db, type.value ? 'True' : 'False');
  if (type.literalKind !== LiteralKind.Str || !/^[ -[\]-~]*$/.test(type.value)) return null;
  const quote = type.value.includes("'") ? '"' : "'";
  return type.value.includes(quote) ? null : strLiteral(db, quote + type.value + quote);
}

function startsWith({ db, subject, types }: KnownCall): Type | null {
  const text = subject.kind === TypeKind.BoundMethod ? stringValue(subject.receiver) : null;
  const prefix = types.length === 1 ? stringValue(types[0]) : null;
  return text === null || prefix === null ? null : boolLiteral(db, text.startsWith(prefix));
}

function tupleOf({ db, types, subject, declared, expected }: KnownCall): Type | null {
  if (subject.kind !== TypeKind.Class || subject.args) return null;
  if (types.length === 0) return tupleType(db, []);
  if (types[0].kind === TypeKind.Dynamic || (expected && isAssignable(db, declared, expected))) return null;
  return mapUnion(db, types[0], (member) => {
    const spec = iterationOf(db, member);
    return spec ? tupleType(db, spec.prefix, spec.variable, spec.suffix) : declared;
  });
}

/** `dict(a=1)` may have any expected key type that its names fit, like `{"a": 1}`. */
function dictOfKeywords({ db, args, declared, expected }: KnownCall): Type | null {
  if (!expected || declared.kind !== TypeKind.Instance || args.length === 0) return null;
  const names = args.flatMap(({ name }) => (name === null ? [] : [strLiteral(db, name)]));
  if (names.length < args.length || isAssignable(db, declared, expected)) return null;
  for (const member of unionMembers(db, expected)) {
    const [key, value] = elementExpectations(db, declared.cls.info, member) ?? [];
    if (!key || !value || !names.every((name) => isAssignable(db, name, key.type))) continue;
    if (
      args.every(({ type, inferExpecting }) =>
        isAssignable(db, inferExpecting?.(value.type) ?? type, value.type),
      )
    )
      return knownInstance(db, 'builtins.dict', [key.type, value.type]);
  }
  return null;
}

function structValues({ db, types: [format] }: KnownCall): Type | null {
  const text = stringValue(format);
  return text === null ? null : unpackedValues(db, text);
}

/** An attribute as it is stored, with no descriptor applied. */
function staticAttribute({ db, types: [owner, attribute, fallback = NEVER] }: KnownCall): Type | null {
  const name = stringValue(attribute);
  if (name === null) return null;
  if (owner.kind === TypeKind.Dynamic) return union2(db, owner, fallback);
  const cls = nominalClassOf(db, owner);
  const own =
    owner.kind === TypeKind.Module
      ? lookupMember(db, owner, name)
      : owner.kind === TypeKind.Class
        ? classMember(db, owner, name)
        : cls && instanceMember(db, cls, name, owner);
  const inherited = typeMember(db, owner, name);
  const prefersOwn = owner.kind === TypeKind.Module || owner.kind === TypeKind.Class || isMissing(inherited);
  const found = own && prefersOwn ? orElse(db, own, () => inherited) : inherited;
  return isCertain(found) ? found.type : union2(db, found.type, fallback);
}

function importedModule({ db, types }: KnownCall, allowsDots: boolean): Type | null {
  const name = types.length === 1 ? stringValue(types[0]) : null;
  if (name === null || !/^\w+(\.\w+)*$/.test(name) || (!allowsDots && name.includes('.'))) return null;
  const module = db.host.resolver.resolve(name, null);
  return module && moduleValue(db, module, null);
}

function protocolMembersOf({ db, types: [cls] }: KnownCall): Type | null {
  if (cls.kind !== TypeKind.Class || cls.args || !db.facts.isProtocolClass(cls.info)) return null;
  const names = [...protocolMemberNames(db, cls.info)].sort().map((name) => strLiteral(db, name));
  return knownInstance(db, 'builtins.frozenset', [unionOf(db, names)]);
}

function isProtocol({ db, types: [cls] }: KnownCall): Type | null {
  return cls.kind === TypeKind.Class
    ? boolLiteral(db, !cls.args && db.facts.isProtocolClass(cls.info))
    : null;
}

function instanceTest({ db, types: [value, classes] }: KnownCall): Type | null {
  const result = certainTestResult(db, value, classes);
  return result === null ? null : boolLiteral(db, result);
}

const REFINEMENTS = new Map<string, Refinement>([
  ['builtins.len', lengthOf],
  ['builtins.repr', representationOf],
  ['builtins.isinstance', instanceTest],
  ['builtins.issubclass', () => null],
  ['builtins.str.startswith', startsWith],
  [
    'builtins.bool',
    ({ db, types: [type] }) => (type ? boolTypeOf(db, truthinessOf(db, type)) : boolLiteral(db, false)),
  ],
  ['builtins.type', ({ db, types }) => (types.length === 1 ? metaTypeOf(db, types[0]) : null)],
  ['builtins.tuple', tupleOf],
  ['builtins.dict', dictOfKeywords],
  ['_struct.unpack', structValues],
  ['typing.is_protocol', isProtocol],
  ['typing.get_protocol_members', protocolMembersOf],
  ['inspect.getattr_static', staticAttribute],
  ['builtins.__import__', (call) => importedModule(call, false)],
  ['importlib.import_module', (call) => importedModule(call, true)],
]);

function refinementOf({ subject }: Signatures | Constructor): Refinement | undefined {
  const named = subject.kind === TypeKind.BoundMethod ? subject.method : subject;
  const known = named.kind === TypeKind.Function || named.kind === TypeKind.Class ? named.info.known : null;
  return known === null ? undefined : REFINEMENTS.get(known);
}

export function hasKnownResult(callee: Signatures | Constructor): boolean {
  return refinementOf(callee) !== undefined;
}

/** The arguments as the callee's stub should see them. */
export function knownArguments(
  db: Program,
  { subject }: Signatures,
  args: readonly CallArgument[],
): readonly CallArgument[] {
  const known = subject.kind === TypeKind.Function ? subject.info.known : null;
  if (
    (known !== 'builtins.isinstance' && known !== 'builtins.issubclass') ||
    args[1]?.kind !== ArgumentKind.Positional
  )
    return args;
  return [args[0], positional(withFormsAsClasses(db, args[1].type)), ...args.slice(2)];
}

/** For a call that has no fault. */
export function knownResult(
  db: Program,
  callee: Signatures | Constructor,
  args: readonly CallArgument[],
  { returnType }: Evaluation,
  expected: Type | null,
): Type | null {
  const refine = refinementOf(callee);
  if (!refine || args.some(({ kind }) => kind >= ArgumentKind.Starred)) return null;
  return refine({
    db,
    args,
    types: args.map(({ type }) => type),
    subject: callee.subject,
    declared: returnType,
    expected,
  });
}
