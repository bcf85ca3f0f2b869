/**
 * Finds the declaration that is to blame for a finding, so that findings with one cure can be shown together.
 *
 *     class Query:
 *         model = None      # blamed for every `query.model._meta`, wherever that is written
 */
import type { Finding, Location } from '../../diagnostics/finding';
import { bindingType } from '../../inference/definitions';
import { typeOfExpression } from '../../inference/expressions';
import type { Program } from '../../inference/program';
import { type Definition, DefinitionKind, type Scope, type SourceFile } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { nodesAt } from '../../syntax/walk';
import { display } from '../../types/display';
import { type Type, TypeKind } from '../../types/model';
import { unionMembers } from '../../types/unions';
import { instanceTypeOf, nominalClassOf, upperBoundOf } from '../../types/views';
import { scopeAt } from '../navigation';
import {
  assignedValue,
  definitionsOf,
  describeDefinition,
  isExpression,
  MAX_HOPS,
  scopeName,
  type Site,
  siteOf,
} from './site';

export interface Cause {
  /** Words that can follow "from". */
  readonly label: string;
  readonly at: Location | null;
}

export interface Blamable extends ast.Span, Pick<Finding, 'message' | 'related' | 'import'> {
  readonly rule: string;
}

// prettier-ignore
const MISUSES_OF_A_VALUE = new Set([
  'invalid-argument-type', 'invalid-assignment', 'invalid-await', 'invalid-context-manager', 'invalid-explicit-return',
  'missing-attribute', 'missing-union-attribute', 'not-callable', 'not-iterable', 'not-subscriptable', 'unsupported-operator',
]);

const locationOf = (file: SourceFile, { start, end }: ast.Span): Location => ({
  path: file.path,
  start,
  end,
});

function mayBeNone(db: Program, type: Type): boolean {
  return unionMembers(db, type).some(
    (member) => member.kind === TypeKind.Instance && member.cls.info.name === 'NoneType',
  );
}

/** The declaration that gives a value its unwanted type. The standard library's are nobody's to change, so the search ends before them. */
function sourceOf(
  db: Program,
  scope: Scope,
  node: ast.Expression,
  isUnwanted: (type: Type) => boolean,
  hops = 0,
): Definition | null {
  if (node.kind === NodeKind.Await) return sourceOf(db, scope, node.value, isUnwanted, hops);
  const isCall = node.kind === NodeKind.Call;
  const own = definitionsOf(db, scope, isCall ? node.callee : node).filter(
    (each) => !each.scope.file.isStandardLibrary,
  );
  if (isCall) return own.find(({ kind }) => kind === DefinitionKind.Function) ?? null;
  const found =
    own.find(
      (each) => each.kind === DefinitionKind.AnnotatedAssignment || isUnwanted(bindingType(db, each)),
    ) ?? own.at(0);
  const value = found && hops < MAX_HOPS ? assignedValue(found) : null;
  return (found && value && sourceOf(db, found.scope, value, isUnwanted, hops + 1)) ?? found ?? null;
}

/** The values that the faulty operation works on. */
function operandsOf(node: ast.Node | undefined, rule: string): ast.Expression[] {
  if (node?.kind === NodeKind.AugAssign) return [node.target, node.value];
  if (node?.kind === NodeKind.Keyword) return [node.value];
  if (!isExpression(node)) return [];
  if (rule === 'invalid-argument-type' || rule === 'invalid-explicit-return') return [node];
  if (node.kind === NodeKind.Attribute && rule.startsWith('missing-')) return [node.value];
  if (node.kind === NodeKind.Call && rule === 'not-callable') return [node.callee];
  if (node.kind === NodeKind.BinOp) return [node.left, node.right];
  if (node.kind === NodeKind.Compare) return [node.left, ...node.comparators];
  if (node.kind === NodeKind.UnaryOp) return [node.operand];
  return 'value' in node && typeof node.value === 'object' && node.value !== null
    ? [node, node.value]
    : [node];
}

function noneCause({ db, scope, around }: Site, { rule, message }: Blamable): Cause | null {
  // In "expects `int | None`, but is given `str | None`", `None` is not the trouble.
  const mentions = message.match(/`[^`]*\bNone\b[^`]*`/g)?.length ?? 0;
  if (!MISUSES_OF_A_VALUE.has(rule) || mentions === 0 || (rule.startsWith('invalid-') && mentions > 1))
    return null;
  if (rule === 'missing-union-attribute' && !/^`[^`]*\bNone\b/.test(message)) return null;
  const operand = operandsOf(around.at(0), rule).find((each) =>
    mayBeNone(db, typeOfExpression(db, scope, each)),
  );
  const source = operand && sourceOf(db, scope, operand, (type) => mayBeNone(db, type));
  return source ? mayBe(source, 'None') : null;
}

function mayBe(source: Definition, unwanted: string): Cause {
  const verb = source.kind === DefinitionKind.Function ? 'may give' : 'may be';
  return {
    label: `${describeDefinition(source)}, which ${verb} \`${unwanted}\``,
    at: locationOf(source.scope.file, source.target),
  };
}

/**
 * As with `None`, one member of a union can be the trouble wherever the value goes:
 *
 *     user: User | Guest      # blamed for both
 *     user.email, greet(user)
 */
function unionMemberCause({ db, scope, around }: Site, { rule, message }: Blamable): Cause | null {
  if (rule !== 'missing-union-attribute' && rule !== 'invalid-argument-type') return null;
  const operand = operandsOf(around.at(0), rule).at(0);
  const namesIn = (type: Type): string[] => unionMembers(db, type).map((member) => display(db, member));
  const members = operand ? namesIn(typeOfExpression(db, scope, operand)) : [];
  const [lacking, expected] = [/^`(.+?)`/.exec(message)?.[1], / expects `(.+?)`/.exec(message)?.[1]];
  const unwanted = members.filter((name) =>
    rule === 'missing-union-attribute' ? name === lacking : !expected?.split(' | ').includes(name),
  );
  if (!operand || members.length < 2 || unwanted.length !== 1) return null;
  const source = sourceOf(db, scope, operand, (type) => namesIn(type).includes(unwanted[0]));
  return source && mayBe(source, unwanted[0]);
}

function missingMemberCause({ db, scope, around }: Site): Cause | null {
  const node = around.at(0);
  if (node?.kind !== NodeKind.Attribute) return null;
  const { name } = node.attribute;
  const owner = typeOfExpression(db, scope, node.value);
  if (owner.kind === TypeKind.Module) {
    const { path } = owner.module;
    return {
      label: `the module \`${owner.module.name}\`, which has no \`${name}\``,
      at: path === null ? null : { path, start: 0, end: 0 },
    };
  }
  const declared = owner.kind === TypeKind.Intersection ? (owner.positive.at(0) ?? owner) : owner;
  const instance = instanceTypeOf(db, declared) ?? declared;
  const info = nominalClassOf(
    db,
    instance.kind === TypeKind.TypeVar ? upperBoundOf(db, instance) : instance,
  )?.info;
  if (!info || info.name === 'object' || info.node.kind !== NodeKind.ClassDef) return null;
  // A mixin that leans on its future siblings is one decision, however many members it borrows.
  const isOwnUse = instance.kind === TypeKind.TypeVar && instance.info.flavor === 'Self';
  const label = isOwnUse
    ? `\`${info.name}\`, which uses attributes that it does not declare`
    : `\`${info.name}\`, which has no \`${name}\``;
  return { label, at: locationOf(info.scope.file, info.node.name) };
}

/** `name: str` in a class that also has a member `str`. */
function nonTypeCause({ db, scope, around: [node] }: Site): Cause | null {
  const variable = isExpression(node) ? definitionsOf(db, scope, node).at(0) : undefined;
  return variable
    ? {
        label: `${describeDefinition(variable)}, which is not a type`,
        at: locationOf(variable.scope.file, variable.target),
      }
    : null;
}

/**
 * Wrong arguments to the standard library share no cause through its parameter. That of a container's
 * method takes its type from the container:
 *
 *     names: list[str]   # blamed
 *     names.append(1)
 */
function containerCause({ db, scope, around }: Site): Cause | null {
  const callee = around.slice(1).find((node) => node.kind === NodeKind.Call)?.callee;
  if (callee?.kind !== NodeKind.Attribute) return null;
  const receiver = typeOfExpression(db, scope, callee.value);
  const isGeneric = receiver.kind === TypeKind.Instance && (receiver.cls.args?.length ?? 0) > 0;
  const container = isGeneric ? definitionsOf(db, scope, callee.value).at(0) : undefined;
  if (!container || container.scope.file.isStandardLibrary) return null;
  return {
    label: `what ${describeDefinition(container)} may hold`,
    at: locationOf(container.scope.file, container.target),
  };
}

/** A finding's first related place is the declaration that it contradicts. */
function declarationCause(db: Program, { rule, related }: Blamable): Cause | null {
  const at = related?.at(0);
  const file = at && db.file(at.path);
  if (!at || !file) return null;
  const path = nodesAt(file.parsed.root, at.start);
  const scope = scopeAt(file, path, at.start);
  const qualified = (name: string): string => `\`${[scopeName(scope), name].filter(Boolean).join('.')}\``;
  const owner = path.findLast(({ kind }) =>
    [
      NodeKind.Parameter,
      NodeKind.FunctionDef,
      NodeKind.ClassDef,
      NodeKind.AnnAssign,
      NodeKind.Assign,
    ].includes(kind),
  );
  const method = path.findLast((node) => node.kind === NodeKind.FunctionDef);
  if (owner?.kind === NodeKind.Parameter && method)
    return { label: `${qualified(method.name.name)}’s parameter \`${owner.name.name}\``, at };
  if (owner?.kind === NodeKind.FunctionDef || owner?.kind === NodeKind.ClassDef) {
    const aspect =
      rule.includes('override') || rule.startsWith('lost-')
        ? 'overrides of'
        : rule.includes('return')
          ? 'the result of'
          : 'the definition of';
    return { label: `${aspect} ${qualified(owner.name.name)}`, at: locationOf(file, owner.name) };
  }
  const target =
    owner?.kind === NodeKind.AnnAssign
      ? owner.target
      : owner?.kind === NodeKind.Assign
        ? owner.targets[0]
        : null;
  const definition = target && file.index.definitionOf(target);
  return definition ? { label: `the declaration of ${describeDefinition(definition)}`, at } : null;
}

/** Null when nothing but the finding's own line is known to be at fault. */
export function causeOf(db: Program, file: SourceFile, finding: Blamable): Cause | null {
  if (finding.import) {
    const { module, member } = finding.import;
    const top =
      module.startsWith('.') || db.host.resolver.resolve(module.split('.')[0], file.path)
        ? module
        : module.split('.')[0];
    return {
      label:
        member === null
          ? `the unresolved module \`${top}\``
          : `the module \`${module}\`, which has no \`${member}\``,
      at: null,
    };
  }
  const site = siteOf(db, file, finding);
  if (finding.rule === 'invalid-type-form' && finding.message.startsWith('A variable'))
    return nonTypeCause(site);
  const missing = (): Cause | null =>
    finding.rule === 'missing-attribute' ? missingMemberCause(site) : null;
  const declaredIn = finding.related?.at(0)?.path;
  const contradicted = (): Cause | null =>
    finding.rule === 'invalid-argument-type' && declaredIn && db.file(declaredIn)?.isStandardLibrary
      ? containerCause(site)
      : declarationCause(db, finding);
  return noneCause(site, finding) ?? unionMemberCause(site, finding) ?? missing() ?? contradicted();
}
