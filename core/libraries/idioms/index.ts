/** Ways of writing that belong to no one library, and that work although no declaration says so. */
import { UNKNOWN } from '../../types/constants';
import type { Library } from '../library';
import { isSuppliedByHost } from './mixins';
import { importsUnreadableNames, isPlaceholder } from './untyped-packages';

export const idioms: Library = {
  packages: [],
  goesBeyondTy: true,
  missingAttribute: (cx, node, owner) =>
    isSuppliedByHost(cx, node, owner) ||
    importsUnreadableNames(cx.db, owner) ||
    isPlaceholder(cx, node, owner)
      ? UNKNOWN
      : null,
};
