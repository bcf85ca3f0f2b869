import type { RuleDeclaration } from '../rule';

export const suppressions = {
  'blanket-ignore-comment': { level: 'ignore' },
  'ignore-comment-unknown-rule': { level: 'warn' },
  'invalid-ignore-comment': { level: 'warn' },
  'unused-ignore-comment': { level: 'warn' },
  'unused-type-ignore-comment': { level: 'warn' },
} satisfies Record<string, RuleDeclaration>;
