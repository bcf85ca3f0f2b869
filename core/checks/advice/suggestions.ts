/** "Did you mean" for a name, an attribute, a keyword or an imported member that does not exist. A file without such findings pays nothing. */
import { nearestName } from '../../config/nearest-name';
import { type Finding, hintFor, type Suggestion } from '../../diagnostics/finding';
import { mroOf } from '../../inference/classes';
import { typeOfExpression } from '../../inference/expressions';
import { lookupMember } from '../../inference/members';
import { builtinsFile, moduleValue, sourceModuleOf } from '../../inference/places';
import type { Program } from '../../inference/program';
import type { ResolvedModule } from '../../modules/resolved-module';
import { DefinitionKind, type Scope, ScopeKind, type SourceFile } from '../../semantic/model';
import { attributesAssignedBy, forEachStatement } from '../../semantic/statements';
import { Access, type Attribute, type Node, NodeKind, ParameterKind, type Span } from '../../syntax/ast';
import { forEachChild } from '../../syntax/walk';
import { type ClassInfo, Presence, type Type, TypeKind } from '../../types/model';
import { instanceTypeOf, nominalClassOf, upperBoundOf } from '../../types/views';
import { enclosingClass, type Site, siteOf } from './site';

/** The modules whose names people use bare, in the order in which to try them. */
// prettier-ignore
const EVERYDAY_MODULES = [
  'pathlib', 'collections', 'collections.abc', 'contextlib', 'typing', 'dataclasses', 'functools', 'enum', 'abc', 'datetime',
  'decimal', 'fractions', 'uuid', 'io', 'types',
];
/** Any two short words are alike. */
const SHORTEST_GUESSED = 4;
const MOST_SLIPS = 2;

/** A name without its digits, and without the starts of words that turn their meaning round. */
const stemOf = (name: string): string => name.replace(/\d|(?<=^|_)(?:in|un|de|en|[gs]et)(?=[a-z_]{4})/g, '');

/** One slip in a short name and two in a long one, among the candidates that really exist. */
function nearest(
  name: string,
  candidates: Iterable<string>,
  exists: (name: string) => boolean = () => true,
): string | null {
  if (name.length < SHORTEST_GUESSED || name.endsWith('__')) return null;
  // `_meta` and `Meta`, `utf16` and `utf32`, or `is_valid` and `is_invalid`, are different things and no slips.
  const isAlike = (other: string): boolean =>
    other.search(/[^_]/) === name.search(/[^_]/) && stemOf(other) !== stemOf(name);
  const others = [...candidates].filter((each) => each.length >= SHORTEST_GUESSED - 1 && isAlike(each));
  const found = nearestName(name, others, name.length < 9 ? 1 : 2);
  return found !== null && exists(found) ? found : null;
}

const has = (db: Program, owner: Type, name: string): boolean =>
  lookupMember(db, owner, name).presence !== Presence.Missing;

function namesInClass({ node, scope }: ClassInfo): string[] {
  if (node.kind !== NodeKind.ClassDef) return [];
  const body = scope.file.index.scopeOf(node);
  const methods = body
    .names()
    .flatMap((name) =>
      body.definitionsOf(name).flatMap(({ kind, owner }) => (kind === DefinitionKind.Function ? owner : [])),
    );
  return [...body.names(), ...methods.flatMap((method) => [...attributesAssignedBy(method).keys()])];
}

function namesInModule(db: Program, path: string | null, seen = new Set<string | null>([null])): string[] {
  const scope = seen.has(path) || path === null ? undefined : db.file(path)?.index.moduleScope;
  seen.add(path);
  if (!scope) return [];
  // `os.path` has nothing but star imports.
  const starred = scope.starImports.length === 0 ? [] : starredModules(db, scope);
  return [...scope.names(), ...starred.flatMap((other) => namesInModule(db, other, seen))];
}

function starredModules(db: Program, { file }: Scope): (string | null)[] {
  const paths: (string | null)[] = [];
  forEachStatement(file.parsed.root.body, (node) => {
    if (node.kind === NodeKind.ImportFrom && node.names[0].name.name === '*')
      paths.push(sourceModuleOf(db, file, node)?.path ?? null);
  });
  return paths;
}

function nearestMember(db: Program, owner: Type, name: string): string | null {
  if (owner.kind === TypeKind.Module)
    return nearest(name, namesInModule(db, owner.module.path), (each) => has(db, owner, each));
  const instance = instanceTypeOf(db, owner) ?? owner;
  const cls = nominalClassOf(db, instance.kind === TypeKind.TypeVar ? upperBoundOf(db, instance) : instance);
  const names = (cls ? mroOf(db, cls) : []).flatMap((base) =>
    base.kind === TypeKind.Class ? namesInClass(base.info) : [],
  );
  return nearest(name, names, (each) => has(db, owner, each));
}

function standardImportOf({ db, scope, around }: Site, name: string): string | null {
  const standard = (module: string): ResolvedModule | null => {
    const found = db.host.resolver.resolve(module, scope.file.path);
    return found?.origin === 'stdlib' ? found : null;
  };
  const [, outer] = around;
  const module = standard(name);
  if (
    module &&
    outer?.kind === NodeKind.Attribute &&
    has(db, moduleValue(db, module, null), outer.attribute.name)
  )
    return `import ${name}`;
  if (name.startsWith('_')) return null;
  const home = EVERYDAY_MODULES.find((each) => {
    const found = standard(each);
    return (
      found && namesInModule(db, found.path).includes(name) && has(db, moduleValue(db, found, null), name)
    );
  });
  return home ? `from ${home} import ${name}` : null;
}

function visibleNames(db: Program, scope: Scope): string[] {
  const builtins = builtinsFile(db)?.index.moduleScope;
  const isOwn = (name: string): boolean =>
    builtins
      ?.definitionsOf(name)
      .every(({ kind }) => kind !== DefinitionKind.ImportFrom && kind !== DefinitionKind.Import) ?? false;
  const names: string[] = [];
  for (let at: Scope | null = scope; at; at = at.parent)
    if (at === scope || at.kind !== ScopeKind.Class) names.push(...at.names());
  return [...names, ...(builtins?.names().filter((name) => !name.startsWith('_') && isOwn(name)) ?? [])];
}

/**
 * A base class may count on its subclasses for an attribute, and a like name of its own is then no cure:
 *
 *     class Field:
 *         def formfield(self): return self.form_field()
 *     class DateField(Field):
 *         form_field = DateInput
 */
function isLeftToSubclasses({ scope }: Site, { value, attribute }: Attribute): boolean {
  if (value.kind !== NodeKind.Name || !['self', 'cls'].includes(value.name)) return false;
  let isBound = false;
  const visit = (node: Node): void => {
    if (node.kind === NodeKind.Name) isBound ||= node.name === attribute.name && node.access === Access.Store;
    else if (node.kind === NodeKind.FunctionDef) isBound ||= node.name.name === attribute.name;
    forEachChild(node, visit);
  };
  visit(scope.file.parsed.root);
  return isBound;
}

function suggestionFor(site: Site, finding: Finding): Suggestion | null {
  const { db, scope, around } = site;
  const node = around.at(0);
  const respelt = (at: Span, text: string | null): Suggestion | null =>
    text === null ? null : { kind: 'spelling', start: at.start, end: at.end, text };
  if (finding.rule === 'unresolved-reference' && node?.kind === NodeKind.Name) {
    const names = visibleNames(db, scope);
    // A name that is bound somewhere in sight is used too early, and is no slip.
    if (names.includes(node.name)) return null;
    const statement = standardImportOf(site, node.name);
    return statement ? { kind: 'import', statement } : respelt(node, nearest(node.name, names));
  }
  if (
    finding.rule === 'missing-attribute' &&
    node?.kind === NodeKind.Attribute &&
    node.access !== Access.Delete
  ) {
    const meant = nearestMember(db, typeOfExpression(db, scope, node.value), node.attribute.name);
    return meant !== null && isLeftToSubclasses(site, node) ? null : respelt(node.attribute, meant);
  }
  if (finding.rule === 'missing-module-member' && node?.kind === NodeKind.Alias && finding.import) {
    const module = db.host.resolver.resolve(finding.import.module, scope.file.path);
    return module && respelt(node.name, nearestMember(db, moduleValue(db, module, null), node.name.name));
  }
  const call = around.at(1);
  if (
    finding.rule !== 'unknown-argument' ||
    node?.kind !== NodeKind.Keyword ||
    !node.name ||
    call?.kind !== NodeKind.Call
  )
    return null;
  const given = call.keywords.map(({ name }) => name?.name);
  const parameters = (db.facts.callablesOf(typeOfExpression(db, scope, call.callee)) ?? [])
    .flatMap(({ signatures }) => signatures.flatMap((signature) => signature.parameters))
    .filter(({ kind }) => kind === ParameterKind.PositionalOrKeyword || kind === ParameterKind.KeywordOnly);
  return respelt(
    node.name,
    nearest(
      node.name.name,
      parameters.flatMap(({ name }) => (name === null || given.includes(name) ? [] : name)),
    ),
  );
}

/** When no overload takes a call, an unknown keyword is reported on the whole of it. */
function misspeltKeyword({ db, scope, around }: Site, finding: Finding): Suggestion | null {
  const call = around.at(0);
  if (call?.kind !== NodeKind.Call) return null;
  const signatures = (db.facts.callablesOf(typeOfExpression(db, scope, call.callee)) ?? []).flatMap(
    (each) => each.signatures,
  );
  const parameters = signatures.flatMap((signature) => signature.parameters);
  if (parameters.some(({ kind }) => kind === ParameterKind.KeywordVariadic)) return null;
  const keyword = call.keywords.find(
    ({ name }) => name && !parameters.some((each) => each.name === name.name),
  );
  return keyword
    ? suggestionFor({ db, scope, around: [keyword, call] }, { ...finding, rule: 'unknown-argument' })
    : null;
}

const SUGGESTED = new Set<Finding['rule']>([
  'unresolved-reference',
  'missing-attribute',
  'missing-module-member',
  'unknown-argument',
  'no-matching-overload',
]);

/** `Self@fire` means nothing to most readers. Beside the class's own name, plain `Self` keeps the two apart. */
function withClassForSelf({ scope }: Site, message: string): string {
  const cls = enclosingClass(scope)?.node;
  const name = cls?.kind === NodeKind.ClassDef ? cls.name.name : 'Self';
  const isAlsoNamed = message.split(/[^\p{ID_Continue}.]+/u).includes(name);
  return message.replace(/\bSelf@\p{ID_Continue}+/gu, isAlsoNamed ? 'Self' : name);
}

function advised(db: Program, file: SourceFile, finding: Finding, isHabit: boolean): Finding {
  const namesSelf = finding.rule !== 'revealed-type' && finding.message.includes('Self@');
  const hints = finding.hints ?? [];
  const wantsSuggestion =
    SUGGESTED.has(finding.rule) && !isHabit && !hints.some((hint) => hint.startsWith('Did you mean'));
  if (!namesSelf && !wantsSuggestion) return finding;
  const site = siteOf(db, file, finding);
  const worded = namesSelf ? { ...finding, message: withClassForSelf(site, finding.message) } : finding;
  const suggestion =
    wantsSuggestion &&
    (finding.rule === 'no-matching-overload' ? misspeltKeyword : suggestionFor)(site, finding);
  return suggestion ? { ...worded, suggestion, hints: [hintFor(suggestion), ...hints] } : worded;
}

export function withAdvice(db: Program, file: SourceFile, findings: readonly Finding[]): Finding[] {
  // An attribute that a file asks for again and again is one that something sets at run time, and no slip.
  const attributeOf = ({ rule, message }: Finding): string | undefined =>
    rule === 'missing-attribute' ? /attribute `(.+?)`/.exec(message)?.[1] : undefined;
  const uses = new Map<string | undefined, number>();
  for (const name of findings.map(attributeOf)) if (name) uses.set(name, (uses.get(name) ?? 0) + 1);
  return findings.map((finding) =>
    advised(db, file, finding, (uses.get(attributeOf(finding)) ?? 0) > MOST_SLIPS),
  );
}
