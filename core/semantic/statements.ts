/** Walks over statements alone, which is far cheaper than indexing them. */
import { NodeKind, ParameterKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';

const NO_BLOCKS: readonly ast.Block[] = [];

function bodyOf({ body }: { readonly body: ast.Block }): ast.Block {
  return body;
}

/** The blocks of a compound statement that belong to the same scope. */
export function innerBlocks(statement: ast.Statement): readonly ast.Block[] {
  switch (statement.kind) {
    case NodeKind.If: {
      const blocks = statement.branches.map(bodyOf);
      blocks.push(statement.orElse);
      return blocks;
    }
    case NodeKind.For:
    case NodeKind.While:
      return [statement.body, statement.orElse];
    case NodeKind.With:
      return [statement.body];
    case NodeKind.Match:
      return statement.cases.map(bodyOf);
    case NodeKind.Try:
      return [statement.body].concat(statement.handlers.map(bodyOf), [statement.orElse, statement.finalBody]);
    default:
      return NO_BLOCKS;
  }
}

/** Visits the statements of one scope, in order. */
export function forEachStatement(block: ast.Block, visit: (statement: ast.Statement) => void): void {
  for (const statement of block) {
    visit(statement);
    const blocks = innerBlocks(statement);
    if (blocks.length > 0) for (const inner of blocks) forEachStatement(inner, visit);
  }
}

/** The names, attributes and subscripts that a target assigns to. */
export function forEachTarget(target: ast.Expression, visit: (leaf: ast.Expression) => void): void {
  if (target.kind === NodeKind.Tuple || target.kind === NodeKind.List) {
    for (const element of target.elements) forEachTarget(element, visit);
  } else if (target.kind === NodeKind.Starred) {
    forEachTarget(target.value, visit);
  } else {
    visit(target);
  }
}

const NO_ATTRIBUTES: ReadonlySet<string> = new Set();
const assignedAttributes = new WeakMap<ast.FunctionDef, ReadonlySet<string>>();

/** The attributes that a method's own statements define on its first parameter. Indexes nothing. */
export function attributesAssignedBy(method: ast.FunctionDef): ReadonlySet<string> {
  method.tree.watcher?.sawTraits(method);
  return findAssignedAttributes(method);
}

/** For each attribute, the methods of a class that assign it. This is not recorded as a read. */
export function methodsByAttribute(node: ast.ClassDef): Map<string, ast.FunctionDef[]> {
  const methods = new Map<string, ast.FunctionDef[]>();
  forEachStatement(node.unwatchedBody, (method) => {
    if (method.kind !== NodeKind.FunctionDef) return;
    if ((method.parameters.at(0)?.parameterKind ?? ParameterKind.Variadic) >= ParameterKind.Variadic) return;
    for (const name of findAssignedAttributes(method))
      methods.set(name, [...(methods.get(name) ?? []), method]);
  });
  return methods;
}

function findAssignedAttributes(method: ast.FunctionDef): ReadonlySet<string> {
  if (method.isSkipped) return NO_ATTRIBUTES;
  const known = assignedAttributes.get(method);
  if (known) return known;
  const names = new Set<string>();
  const receiver = method.parameters.at(0)?.name.name;
  const add = (leaf: ast.Expression): void => {
    if (leaf.kind === NodeKind.Attribute && leaf.value.kind === NodeKind.Name && leaf.value.name === receiver)
      names.add(leaf.attribute.name);
  };
  forEachStatement(method.unwatchedBody, (statement) => {
    switch (statement.kind) {
      case NodeKind.Assign:
        for (const target of statement.targets) forEachTarget(target, add);
        break;
      case NodeKind.AnnAssign:
      case NodeKind.AugAssign:
      case NodeKind.For:
        forEachTarget(statement.target, add);
        break;
      case NodeKind.With:
        for (const { target } of statement.items) if (target) forEachTarget(target, add);
        break;
    }
  });
  assignedAttributes.set(method, names);
  return names;
}
