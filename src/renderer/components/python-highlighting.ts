import { pythonLanguage } from '@codemirror/lang-python';
import { highlightCode, type Tag, tagHighlighter, tags } from '@lezer/highlight';

/** One palette for the source pane and for examples. */
export const SYNTAX_COLORS: { tag: Tag | Tag[]; color: string }[] = [
  { tag: [tags.keyword, tags.meta], color: 'var(--syntax-keyword)' },
  { tag: tags.string, color: 'var(--syntax-string)' },
  { tag: [tags.number, tags.bool, tags.null], color: 'var(--syntax-number)' },
  { tag: tags.comment, color: 'var(--text-muted)' },
  { tag: tags.className, color: 'var(--syntax-type)' },
  {
    tag: [tags.function(tags.variableName), tags.function(tags.propertyName)],
    color: 'var(--syntax-definition)',
  },
];

export interface Token {
  readonly text: string;
  readonly color?: string;
}

// The highlighter hands back a class name, and here the name is the colour itself.
const highlighter = tagHighlighter(SYNTAX_COLORS.map(({ tag, color }) => ({ tag, class: color })));

export function pythonTokens(code: string): Token[] {
  const tokens: Token[] = [];
  highlightCode(
    code,
    pythonLanguage.parser.parse(code),
    highlighter,
    (text, colors) => tokens.push({ text, color: colors.split(' ').at(-1) }),
    () => tokens.push({ text: '\n' }),
  );
  return tokens;
}
