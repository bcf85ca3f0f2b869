import type * as ast from '../../syntax/ast';
import type { Context } from '../context';
import type { Program } from '../program';
import type { ImportDefinition, ImportFromDefinition } from '../../semantic/model';
import { UNKNOWN } from '../../types/constants';
import type { Type } from '../../types/model';

export function importedType(db: Program, definition: ImportDefinition | ImportFromDefinition): Type {
  return UNKNOWN;
}

export function checkImport(cx: Context, node: ast.Import | ast.ImportFrom): void {}
