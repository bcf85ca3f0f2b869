import type * as ast from '../../syntax/ast';
import type { Context } from '../context';
import type { Program } from '../program';
import { UNKNOWN } from '../../types/constants';
import type { Type } from '../../types/model';

/** Reads an attribute and reports a missing one. */
export function inferAttributeLoad(cx: Context, node: ast.Attribute, owner: Type): Type {
  return UNKNOWN;
}

/** The declared type that a value assigned to the attribute should be inferred against. */
export function expectedAttributeType(db: Program, owner: Type, name: string): Type | null {
  return null;
}

/** False when a descriptor takes the write, so that a later read need not give the value back. */
export function keepsAssignedValue(db: Program, owner: Type, name: string): boolean {
  return true;
}

export function checkAttributeAssignment(cx: Context, node: ast.Attribute, owner: Type, value: Type): void {}

export function checkAttributeDeletion(cx: Context, node: ast.Attribute, owner: Type): void {}
