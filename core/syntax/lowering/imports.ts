import { type Alias, type Block, type Identifier, NodeKind, type Statement } from '../ast';
import { Form, type Shape } from '../grammar/shapes';
import { internName } from '../names';
import { Token } from '../scanning/tokens';
import type { Lowering, Phrase } from './context';

// prettier-ignore
const FUTURE_FEATURES = new Set([
  'nested_scopes', 'generators', 'division', 'absolute_import', 'with_statement', 'print_function',
  'unicode_literals', 'barry_as_FLUFL', 'generator_stop', 'annotations',
]);

function lowerDottedName(cx: Lowering, phrase: Phrase, shape: Shape): Identifier {
  const { start, end } = cx.span(phrase.from(shape), phrase.to(shape));
  const parts = shape.children.map((part) => cx.nameIn(phrase.from(part), phrase.to(part)));
  const name = shape.form === Form.wildcard_import ? '*' : internName(parts.join('.'));
  return { kind: NodeKind.Identifier, id: cx.id(), start, end, name };
}

function lowerAlias(cx: Lowering, phrase: Phrase, shape: Shape): Alias {
  const { start, end } = cx.span(phrase.from(shape), phrase.to(shape));
  const [original, alias] = shape.form === Form.aliased_import ? shape.children : [shape, null];
  const id = cx.id();
  const name = lowerDottedName(cx, phrase, original);
  const asName = alias ? cx.identifier(phrase.from(alias), phrase.to(alias)) : null;
  cx.checkBindable(asName ?? name);
  return { kind: NodeKind.Alias, id, start, end, name, asName };
}

/** The statement is the tokens `from` up to `to`. */
export function lowerImport(cx: Lowering, phrase: Phrase, shape: Shape, from: number, to: number): Statement {
  const { start, end } = cx.span(from, to);
  const id = cx.id();
  if (cx.kind(to - 1) === Token.Comma)
    cx.fail(cx.span(to - 1, to), 'An import can end with a comma only inside parentheses');
  if (shape.form === Form.import_statement) {
    const names = shape.children.map((child) => lowerAlias(cx, phrase, child));
    for (const { name } of names) cx.importedModules.push(name.name);
    return { kind: NodeKind.Import, id, start, end, isLazy: false, names };
  }
  const [source, ...members] = shape.children;
  const dotted = source.form === Form.relative_import ? source.children.at(1) : source;
  let level = 0;
  for (let piece = source.from; piece < (dotted?.from ?? source.to); piece++)
    level += cx.spelling(phrase.tokenOf(piece)).length;
  const module = dotted === undefined ? null : lowerDottedName(cx, phrase, dotted);
  const names = members.map((member) => lowerAlias(cx, phrase, member));
  for (const { name } of names) {
    if (name.name.includes('.')) cx.fail(name, 'A name imported from a module cannot have dots');
    if (name.name === '*' && cx.kind(to - 1) === Token.CloseParen)
      cx.fail(name, 'The `*` of an import cannot be in parentheses');
  }
  const statement: Statement = {
    kind: NodeKind.ImportFrom,
    id,
    start,
    end,
    isLazy: false,
    level,
    module,
    names,
  };
  if (isFutureImport(statement)) {
    cx.futureImports.push(statement);
    for (const { name } of names) {
      if (!FUTURE_FEATURES.has(name.name)) cx.reject(name, `\`__future__\` has no feature \`${name.name}\``);
      if (name.name === 'annotations') cx.hasFutureAnnotations = true;
    }
  }
  return statement;
}

export function isFutureImport(statement: Statement): boolean {
  return (
    statement.kind === NodeKind.ImportFrom && statement.level === 0 && statement.module?.name === '__future__'
  );
}

/** Only a docstring may come before a module's `__future__` imports. */
export function checkFutureImports(cx: Lowering, body: Block): void {
  const first = body.at(0);
  let next = first?.kind === NodeKind.ExpressionStatement && first.value.kind === NodeKind.Str ? 1 : 0;
  for (const statement of cx.futureImports) {
    if (body[next] === statement) next++;
    else cx.reject(statement, 'A `__future__` import must come before all other code in the file');
  }
}
