/**
 * TypedDict: the keys that one has, and the reads, writes, methods and constructions that depend on a literal key.
 *
 * ```python
 * class Movie(TypedDict):
 *     year: NotRequired[int]
 * Movie().get("year")   # int | None
 * ```
 */
export { inferTypedDictCall } from './calls';
export { inferTypedDictDisplay, isReportedDisplay } from './construction';
export { checkTypedDictKeywords } from './functional';
export { inferExtraItems } from './item-annotations';
export { deleteTypedDictKey, expectedTypedDictItem, readTypedDictKey, writeTypedDictKey } from './keys';
export { typedDictMember } from './members';
export { inferTypedDictUpdate, mergedTypedDict, visitsAsPartOf } from './merging';
export {
  flagOf,
  headerContext,
  keywordValue,
  ownItemStatements,
  ownSchema,
  typedDictBases,
  typedDictSchema,
} from './schema';
export { suppliedSchema } from './sources';
