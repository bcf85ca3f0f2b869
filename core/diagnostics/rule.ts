export type RuleLevel = 'ignore' | 'warn' | 'error';

/** In `summary` and `description`, text between backticks is code. They have no other markup. */
export interface RuleDeclaration {
  /** The level when no setting names the rule. */
  readonly level: RuleLevel;
  /** One sentence that says what is reported. */
  readonly summary: string;
  /** Why it matters, and what to do. */
  readonly description: string;
  /** A file in which this rule, and no other that is on by default, finds a fault. */
  readonly wrong: string;
  /** The same file without the fault. */
  readonly right: string;
  /** The version that the examples need, when 3.13 will not do. */
  readonly pythonVersion?: string;
  /** The examples are `.pyi` files. */
  readonly isStub?: boolean;
  /** A third-party package that the examples import. */
  readonly package?: string;
  /** Other files that the examples import, by path. */
  readonly files?: Readonly<Record<string, string>>;
}

export interface Rule extends RuleDeclaration {
  /** The heading that the rule is listed under. */
  readonly subject: string;
}

/** A tag for Python code that is indented to suit the TypeScript around it. */
export function python([text]: TemplateStringsArray): string {
  const margin = text.slice(0, text.search(/\S/));
  return `${text.replaceAll(margin, '\n').trim()}\n`;
}
