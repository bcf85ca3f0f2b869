/**
 * Code so simple that ty and we can hardly disagree about it. `--fix` removes a comment or a cast only there.
 *
 *     size: int = len(name)     # ty: ignore[invalid-assignment]    <- plain, so surely unused
 *     rows = query.filter(cls)  # ty: ignore[invalid-argument-type] <- ty may solve this call otherwise
 *
 * Two checkers part ways over unknown types, narrowing, generics, overloads, protocols, overrides and libraries.
 */
import type { Program } from '../inference/program';
import type { SourceFile } from '../semantic/model';
import { innerBlocks } from '../semantic/statements';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { outerStart } from '../syntax/walk';
import { TypeKind, type ClassType, type FunctionType, type Type } from '../types/model';
import { signaturesOf } from '../types/signatures';
import { partsOf } from '../types/traverse';
import { upperBoundOf } from '../types/views';

/** The type that a check gave to an expression or a target. */
export interface Observed extends ast.Span {
  readonly type: Type;
}

/** It and its bases are the standard library's, or are ordinary classes of the project. */
function isPlainClass(db: Program, cls: ClassType): boolean {
  const { facts } = db;
  if (cls.materialization || facts.isProtocolClass(cls.info)) return false;
  if (cls.info.scope.file.isStandardLibrary) return true;
  return facts.mro(cls).every((base) => {
    if (base.kind !== TypeKind.Class) return base.kind !== TypeKind.Dynamic;
    const { file } = base.info.scope;
    return (
      file.isStandardLibrary || (isOwnFile(db, file) && facts.classTypeParameters(base.info).length === 0)
    );
  });
}

function isOwnFile(db: Program, { path }: SourceFile): boolean {
  return db.host.resolver.moduleOf(path)?.origin !== 'third-party';
}

function isPlainFunction(db: Program, callee: FunctionType): boolean {
  const { file } = callee.info.scope;
  if (file.isStandardLibrary) return true;
  const [only, ...overloads] = signaturesOf(db, callee);
  return (
    isOwnFile(db, file) &&
    overloads.length === 0 &&
    only.parameters.every(({ annotated, type }) => !annotated || isPlainType(db, type))
  );
}

function isPlainType(db: Program, type: Type): boolean {
  switch (type.kind) {
    case TypeKind.Literal:
    case TypeKind.LiteralString:
    case TypeKind.Module:
    case TypeKind.SpecialForm:
      return true;
    case TypeKind.Instance:
      return isPlainType(db, type.cls);
    case TypeKind.Class:
      return isPlainClass(db, type) && partsOf(type).every((part) => isPlainType(db, part));
    case TypeKind.Union:
      return type.members.every((member) => isPlainType(db, member));
    case TypeKind.TypeVar:
      return type.info.flavor === 'Self' && isPlainType(db, upperBoundOf(db, type));
    case TypeKind.Function:
      return isPlainFunction(db, type);
    case TypeKind.BoundMethod:
      return isPlainFunction(db, type.method);
    default:
      return false;
  }
}

/** Whether each expression in a range has a plain type. */
export function hasPlainTypes(db: Program, observed: readonly Observed[], { start, end }: ast.Span): boolean {
  return observed.every((each) => each.start < start || each.end > end || isPlainType(db, each.type));
}

/** The statement without the blocks in it. The lines of its `elif`, `except` and `case` clauses count too. */
function isInHead(statement: ast.Statement, { start }: ast.Span): boolean {
  const isInside = (block: ast.Block): boolean =>
    block.length > 0 && outerStart(block[0]) <= start && start < block[block.length - 1].end;
  return outerStart(statement) <= start && start < statement.end && !blocksOf(statement).some(isInside);
}

function blocksOf(statement: ast.Statement): readonly ast.Block[] {
  return statement.kind === NodeKind.FunctionDef || statement.kind === NodeKind.ClassDef
    ? [statement.body]
    : innerBlocks(statement);
}

/** It makes a class, makes or sets a member, or is decorated. Its findings rest on more than the types in it. */
function isDeclaration(statement: ast.Statement, isInClass: boolean): boolean {
  if (isInClass || statement.kind === NodeKind.ClassDef) return true;
  if (statement.kind === NodeKind.FunctionDef) return statement.decorators.length > 0;
  if (statement.kind === NodeKind.Assign)
    return statement.targets.some(({ kind }) => kind === NodeKind.Attribute);
  const isAssignment = statement.kind === NodeKind.AnnAssign || statement.kind === NodeKind.AugAssign;
  return isAssignment && statement.target.kind === NodeKind.Attribute;
}

/** Whether all the statements that reach into a range are plain. */
export function isPlainCode(
  db: Program,
  file: SourceFile,
  observed: readonly Observed[],
  range: ast.Span,
): boolean {
  const isPlainBlock = (block: ast.Block, isInClass: boolean): boolean =>
    block.every((statement) => {
      const start = Math.max(outerStart(statement), range.start);
      if (start >= Math.min(statement.end, range.end)) return true;
      const isPlainHead =
        !isInHead(statement, { start, end: start }) ||
        (!isDeclaration(statement, isInClass) &&
          observed.every((each) => !isInHead(statement, each) || isPlainType(db, each.type)));
      const holdsMembers =
        statement.kind === NodeKind.ClassDef || (isInClass && statement.kind !== NodeKind.FunctionDef);
      return isPlainHead && blocksOf(statement).every((inner) => isPlainBlock(inner, holdsMembers));
    });
  return isPlainBlock(file.parsed.root.body, false);
}
