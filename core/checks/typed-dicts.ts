/** What a TypedDict class may contain, and how it may differ from its bases. */
import { classInfoOf, explicitBases, isTypedDictClass } from '../inference/classes';
import { inScope, report, type Context } from '../inference/context';
import type { Program } from '../inference/program';
import {
  checkTypedDictKeywords,
  flagOf,
  headerContext,
  inferExtraItems,
  keywordValue,
  ownItemStatements,
  ownSchema,
  typedDictBases,
  typedDictSchema,
} from '../inference/typed-dicts';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { NEVER } from '../types/constants';
import { display } from '../types/display';
import { TypeKind, type ClassInfo, type ClassType, type TypedDictField } from '../types/model';
import { isAssignable } from '../types/relations';
import { identityClass } from '../types/views';
import { classHeader, moved } from '../inference/extents';
import type { Extent } from '../diagnostics/finding';
import { outerStart } from '../syntax/walk';

export function checkTypedDictClass(cx: Context, node: ast.ClassDef): void {
  const info = classInfoOf(cx.db, cx.scope, node);
  if (node.bases.length === 0 || !isTypedDictClass(cx.db, info)) return;
  checkHeader(cx, info, node);
  checkBody(inScope(cx, cx.file.index.scopeOf(node)), node.body);
  const bases = typedDictBases(cx.db, info);
  checkOverriddenItems(cx, info, node, bases);
  for (const base of bases) checkOpenness(cx, info, node, base);
}

function checkHeader(cx: Context, info: ClassInfo, node: ast.ClassDef): void {
  const refuse = (at: ast.Span, message: string): void =>
    report(cx, 'invalid-typed-dict-header', at, message);
  const bases = explicitBases(cx.db, info);
  bases.forEach((base, index) => {
    if (base.kind !== TypeKind.Class || isTypedDictClass(cx.db, base.info)) return;
    refuse(
      bases.length === node.bases.length ? node.bases[index] : node.name,
      `A TypedDict can only extend other TypedDicts, and \`${base.info.name}\` is not one`,
    );
  });
  checkTypedDictKeywords(cx, node);
  for (const keyword of node.keywords) {
    if (!keyword.name) refuse(keyword, 'The keywords of a TypedDict cannot be unpacked with `**`');
    else if (keyword.name.name === 'metaclass') refuse(keyword, 'A TypedDict cannot have a metaclass');
  }
  const extra = keywordValue(node, 'extra_items');
  if (extra) inferExtraItems(inScope(cx, headerContext(cx.db, info).scope), extra);
  if (extra && keywordValue(node, 'closed'))
    refuse(moved(classHeader(node), node.name), 'A TypedDict takes `closed` or `extra_items`, not both');
}

function withDecorators(method: ast.FunctionDef): Extent {
  return {
    start: outerStart(method),
    end: method.end,
    ...(method.decorators.length > 0 && { startsBackAt: '@' }),
  };
}

function checkBody(cx: Context, body: ast.Block): void {
  const refuse = (at: ast.Span, message: string): void =>
    report(cx, 'invalid-typed-dict-statement', at, message);
  for (const statement of body) {
    if (statement.kind === NodeKind.If) {
      for (const block of [...statement.branches.map((branch) => branch.body), statement.orElse])
        checkBody(cx, block);
    } else if (statement.kind === NodeKind.AnnAssign) {
      if (statement.value) refuse(statement.value, 'An item of a TypedDict cannot have a value');
    } else if (statement.kind === NodeKind.FunctionDef) {
      refuse(
        moved(withDecorators(statement), {
          start: statement.decorators[0]?.start ?? statement.start,
          end: statement.name.end,
        }),
        'A TypedDict cannot have methods',
      );
    } else {
      const value = statement.kind === NodeKind.ExpressionStatement ? statement.value.kind : null;
      if (statement.kind !== NodeKind.Pass && value !== NodeKind.Str && value !== NodeKind.Ellipsis)
        refuse(statement, 'The body of a TypedDict can only declare items');
    }
  }
}

/** Why `item` cannot stand in for the inherited one; null if it can. */
function incompatibility(db: Program, item: TypedDictField, inherited: TypedDictField): string | null {
  const [shown, shownInherited] = [item, inherited].map(({ type }) => `\`${display(db, type)}\``);
  if (inherited.required && !item.required) return 'it must stay required';
  if (inherited.readOnly)
    return isAssignable(db, item.type, inherited.type)
      ? null
      : `${shown} is not assignable to ${shownInherited}`;
  if (item.readOnly) return 'it must stay writable';
  if (item.required && !inherited.required) return 'it must stay optional, since the base may delete it';
  const isSame = isAssignable(db, item.type, inherited.type) && isAssignable(db, inherited.type, item.type);
  return isSame ? null : `it is writable, so it must stay ${shownInherited} and cannot become ${shown}`;
}

function checkOverriddenItems(
  cx: Context,
  info: ClassInfo,
  node: ast.ClassDef,
  bases: readonly ClassType[],
): void {
  const { db } = cx;
  const statements = ownItemStatements(db, info);
  for (const [name, item] of typedDictSchema(db, identityClass(db, info)).fields) {
    for (const base of bases) {
      const inherited = typedDictSchema(db, base).fields.get(name);
      const reason = inherited && incompatibility(db, item, inherited);
      if (!reason) continue;
      const statement = statements.get(name);
      const where = statement ? inScope(cx, cx.file.index.scopeOf(node)) : cx;
      report(
        where,
        'invalid-typed-dict-field',
        statement ?? moved(classHeader(node), node.name),
        `Key "${name}" conflicts with that of \`${base.info.name}\`: ${reason}`,
      );
      break;
    }
  }
}

/** New keys, and the class's own extra items, must fit what the base says about all other keys. */
function checkOpenness(cx: Context, info: ClassInfo, node: ast.ClassDef, base: ClassType): void {
  const { db } = cx;
  const inherited = typedDictSchema(db, base);
  const others = inherited.extraItems;
  if (!others) return;
  const refuse = (at: ast.Span, message: string): void =>
    report(cx, 'invalid-typed-dict-header', at, message);
  const baseName = `\`${base.info.name}\``;
  if (flagOf(node, 'closed') === false)
    return refuse(
      moved(classHeader(node), node.name),
      `${baseName} limits its extra items, so a subclass cannot be opened again`,
    );
  const own = ownSchema(db, info).extraItems;
  const reason = own && incompatibility(db, own, others);
  if (reason)
    refuse(
      moved(classHeader(node), node.name),
      `The extra items conflict with those of ${baseName}: ${reason}`,
    );
  for (const [name, item] of typedDictSchema(db, identityClass(db, info)).fields) {
    if (inherited.fields.has(name)) continue;
    const conflict = others.type === NEVER ? 'it is closed' : incompatibility(db, item, others);
    if (conflict)
      refuse(
        moved(classHeader(node), node.name),
        `Key "${name}" cannot be added to the extra items of ${baseName}: ${conflict}`,
      );
  }
}
