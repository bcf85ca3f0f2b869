/** Bounds on inference, well above real code. They keep the time and memory of one file bounded. */

/**
 * Comparing every pair is quadratic, so a union with more members that are no literals only drops
 * repeats. An intersection counts once for each of its parts.
 */
export const MAX_SIMPLIFIED_MEMBERS = 128;

/** So few members are simplified however many parts they have. */
export const MIN_SIMPLIFIED_MEMBERS = 4;

/** Classes and literals that an instance is known not to be. It forgets further ones, which only widens it. */
export const MAX_EXCLUSIONS = 32;

/** Members of one union that are no literals. */
export const MAX_UNION_MEMBERS = 16_384;

/** Past this many literals of one class, a union holds the class instead. */
export const MAX_LITERALS = 8192;

/** A variable that branch after branch gives a new value holds their class past this many. Each branch copies the union. */
export const MAX_ASSIGNED_LITERALS = 512;

/** A tuple that is joined from others forgets its length past this. */
export const MAX_JOINED_ELEMENTS = 4096;

/** Definitions that each wait for the type of the next. */
export const MAX_INFERENCE_DEPTH = 20_000;

/** Rounds after which a cycle that still changes has `Unknown` added to its types. It then gets as many again. */
export const MAX_CYCLE_ROUNDS = 10;

/** Types named in the display of one type. The rest is shown as an ellipsis. */
export const MAX_DISPLAYED_PARTS = 2000;

/** Ends the check of one file with an ordinary error. Its message completes "This file is not checked: ". */
export class LimitExceeded extends Error {}
