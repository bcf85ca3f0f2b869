/** Reading what a project wrote for a library: options in calls, and values in class bodies. */
import { keywordValue } from '../inference/annotations';
import { bodyOf, booleanValue, classInfoOf, lineageOf, valueNodeOf } from '../inference/classes';
import { typeOfExpression } from '../inference/expressions';
import { stringValue } from '../inference/operations';
import { liveDefinitions } from '../inference/places';
import type { Program } from '../inference/program';
import type { Scope, SourceFile } from '../semantic/model';
import { forEachStatement } from '../semantic/statements';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { forEachChild } from '../syntax/walk';
import { TypeKind, type ClassInfo, type ClassType, type Type } from '../types/model';
import { defineNameMemo } from '../types/tables';
import { nominalClassOf } from '../types/views';
import { packageOf } from './names';

/** An expression, and the scope in which it is written. */
export interface Written<Node extends ast.Expression = ast.Expression> {
  readonly scope: Scope;
  readonly node: Node;
}

/** The files of the project whose paths match a regular expression. */
export const projectFiles = defineNameMemo((db: Program, pattern: string): readonly SourceFile[] =>
  db.host.filesMatching(pattern).flatMap((path) => db.file(path) ?? []),
);

/** The project's files in a module's top-level package, without tests. For a top-level module, those at the root. */
export function filesInPackageOf(db: Program, file: SourceFile): readonly SourceFile[] {
  const isInPackage = file.isPackage || file.moduleName.includes('.');
  return projectFiles(db, isInPackage ? `(^|/)${packageOf(file)}/(?!(.*/)?(tests|migrations)/)` : '^[^/]+$');
}

/** The classes that a module defines at its top level, also under an `if`. */
export function classesIn(db: Program, file: SourceFile): ClassInfo[] {
  const classes: ClassInfo[] = [];
  forEachStatement(file.parsed.root.body, (statement) => {
    if (statement.kind === NodeKind.ClassDef)
      classes.push(classInfoOf(db, file.index.moduleScope, statement));
  });
  return classes;
}

export function typeOfWritten(db: Program, { scope, node }: Written): Type {
  return typeOfExpression(db, scope, node);
}

export function textOf(db: Program, written: Written | null): string | null {
  return written && stringValue(typeOfWritten(db, written));
}

export function optionOf(call: Written<ast.Call> | null, name: string): Written | null {
  const node = call && keywordValue(call.node, name);
  return node && { scope: call.scope, node };
}

/** `fallback` when the option is not given, and null when its value cannot be read or may hide in `**options`. */
export function flagOf(
  db: Program,
  call: Written<ast.Call>,
  name: string,
  fallback: boolean,
): boolean | null {
  const option = optionOf(call, name);
  if (option) return booleanValue(typeOfWritten(db, option));
  return call.node.keywords.some((keyword) => !keyword.name) ? null : fallback;
}

/** The value that the class's own body assigns to a name. */
export function assignedInBody(db: Program, info: ClassInfo, name: string): Written | null {
  const scope = bodyOf(info);
  const node = scope && valueNodeOf(liveDefinitions(db, scope, name).at(-1));
  return node && { scope, node };
}

export function hasInBody(info: ClassInfo, name: string): boolean {
  return (bodyOf(info)?.definitionsOf(name).length ?? 0) > 0;
}

/** The nearest class whose body has the name. */
export function writerOf(db: Program, info: ClassInfo, name: string): ClassInfo | null {
  return lineageOf(db, info).find((ancestor) => hasInBody(ancestor, name)) ?? null;
}

/** The class of a value that is an instance of one; also behind a type variable or a narrowing. */
export function classOfInstance(db: Program, type: Type): ClassType | null {
  if (type.kind === TypeKind.Intersection)
    return type.positive.map((part) => classOfInstance(db, part)).find(Boolean) ?? null;
  const isInstance = type.kind === TypeKind.Instance || type.kind === TypeKind.TypeVar;
  return isInstance ? nominalClassOf(db, type) : null;
}

export function forEachNode(root: ast.Node, visit: (node: ast.Node) => void): void {
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    visit(node);
    forEachChild(node, (child) => void waiting.push(child));
  }
}

/** `name` in both `name` and `owner.name`. */
export function lastName(node: ast.Expression): string | null {
  return node.kind === NodeKind.Name
    ? node.name
    : node.kind === NodeKind.Attribute
      ? node.attribute.name
      : null;
}
