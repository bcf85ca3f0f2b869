/** Cuts text so that the parts at odd positions are the words, found in any letter case. */
export function splitAtMatches(text: string, words: readonly string[]): string[] {
  const patterns = words
    .filter((word) => word !== '')
    .sort((a, b) => b.length - a.length)
    .map((word) => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  return patterns.length === 0 ? [text] : text.split(new RegExp(`(${patterns.join('|')})`, 'i'));
}
