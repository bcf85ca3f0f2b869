/** Bounds on one file, well above real code. They keep time, memory and every later recursion bounded. */

export const MAX_FILE_BYTES = 32 * 1024 * 1024;

/** Python's own limit on open brackets. */
export const MAX_BRACKET_DEPTH = 200;

/** Python's own limit on levels of indentation. */
export const MAX_BLOCK_DEPTH = 100;

/** The depth of one statement's tree: a chain such as `a + b + c` is as deep as it is long. */
export const MAX_EXPRESSION_DEPTH = 1000;
