export type RuleLevel = 'ignore' | 'warn' | 'error';

export interface RuleDeclaration {
  /** The level when no setting names the rule. */
  readonly level: RuleLevel;
}
