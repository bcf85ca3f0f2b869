/** Bounds on one file, well above real code. They keep time, memory and every later recursion bounded. */

export const MAX_FILE_BYTES = 32 * 1024 * 1024;

/** A notebook with its outputs, which must fit in one string. */
export const MAX_NOTEBOOK_BYTES = 256 * 1024 * 1024;

/** Python's own limit on open brackets. */
export const MAX_BRACKET_DEPTH = 200;

/** Python's own limit on levels of indentation. */
export const MAX_BLOCK_DEPTH = 100;

/** Expressions within expressions, where each link of `a.b().c` and of `a if b else c if ...` is a level. */
export const MAX_EXPRESSION_DEPTH = 1000;

/** Operators in a chain such as `a + b + c`, whose tree is as deep as the chain is long. */
export const MAX_CHAIN_LENGTH = 4000;

/** Syntax errors reported for one file. Past this it is hardly Python, and the rest is not read. */
export const MAX_SYNTAX_ERRORS = 200;
