import { python, type RuleDeclaration } from '../rule';

export const suppressions = {
  'blanket-ignore-comment': {
    level: 'ignore',
    summary: 'A `ty: ignore` comment names no rule.',
    description:
      'It hides every diagnostic on its line, including those that appear later. It is off by default.',
    wrong: python`
      size: int = "big"  # ty: ignore
    `,
    right: python`
      size: int = "big"  # ty: ignore[invalid-assignment]
    `,
  },
  'unknown-rule-in-ignore-comment': {
    level: 'warn',
    summary: 'A suppression comment names a rule that does not exist.',
    description: 'That part of the comment suppresses nothing. The name is usually misspelled.',
    wrong: python`
      size: int = "big"  # ty: ignore[invalid-assignment, bad-size]
    `,
    right: python`
      size: int = "big"  # ty: ignore[invalid-assignment]
    `,
  },
  'invalid-ignore-comment': {
    level: 'warn',
    summary: 'A suppression comment is malformed.',
    description:
      'It cannot be read, so it suppresses nothing. Rules go between square brackets, with commas between them.',
    wrong: python`
      size = 1  # ty: ignore[invalid-assignment
    `,
    right: python`
      size: int = "big"  # ty: ignore[invalid-assignment]
    `,
  },
  'unused-ignore-comment': {
    level: 'warn',
    summary: 'A `ty: ignore` comment suppresses nothing.',
    description: 'The fault it was written for is gone, and the comment would hide the next one.',
    wrong: python`
      size: int = 1  # ty: ignore[invalid-assignment]
    `,
    right: python`
      size: int = 1
    `,
  },
  'unused-type-ignore-comment': {
    level: 'warn',
    summary: 'A `type: ignore` comment suppresses nothing.',
    description:
      'The fault it was written for is gone. Turn this rule off if such comments are there for another checker.',
    wrong: python`
      size: int = 1  # type: ignore
    `,
    right: python`
      size: int = 1
    `,
  },
  'renamed-rule-in-ignore-comment': {
    level: 'warn',
    summary: 'An ignore comment uses the former name of a rule.',
    description:
      'The old name still suppresses the rule that took it over, but not the rules that were split from it. `tyscope check --fix` writes the new name.',
    wrong: python`
      import plugins  # ty: ignore[unresolved-import]
    `,
    right: python`
      import plugins  # ty: ignore[import-not-found]
    `,
  },
} satisfies Record<string, RuleDeclaration>;
