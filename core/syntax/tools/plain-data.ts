/** For tests that compare trees: the same with each body as an ordinary field. */
export function plainData(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plainData);
  if (value === null || typeof value !== 'object') return value;
  const fields = Object.entries(value).filter(([name]) => name !== 'tree' && name !== 'content');
  if ('unwatchedBody' in value) fields.push(['body', value.unwatchedBody]);
  return Object.fromEntries(fields.map(([name, field]) => [name, plainData(field)]));
}
