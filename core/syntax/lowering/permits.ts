/** The forms that a position admits beyond a plain operand. The grammar admits them nearly everywhere. */
// prettier-ignore
export enum Permit {
  Operand = 0,
  /** A lambda or a conditional expression. */
  Expression = 1,
  Named = 2,
  Star = 4,
  Yield = 8,
  /** A tuple without parentheses. */
  Tuple = 16,
}
