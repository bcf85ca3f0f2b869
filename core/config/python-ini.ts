/** INI files as Python's `configparser` reads them. Other readers lack its values of several lines. */

export type IniSections = ReadonlyMap<string, ReadonlyMap<string, string>>;

/** An indented line continues the value above it. Lines that make no sense are passed over. */
export function parsePythonIni(text: string): IniSections {
  const sections = new Map<string, Map<string, string>>();
  let section = new Map<string, string>();
  let open: { key: string; indent: number } | null = null;
  for (const line of text.split(/\r\n?|\n/)) {
    const content = line.trim();
    if (content === '' || /^[#;]/.test(content)) continue;
    const indent = line.search(/\S/);
    if (open && indent > open.indent) {
      section.set(open.key, `${section.get(open.key)}\n${content}`.trimStart());
      continue;
    }
    const header = /^\[(.+)\]/.exec(content)?.[1];
    const pair = header === undefined ? /^([^=:]+)[=:](.*)$/.exec(content) : null;
    if (header !== undefined) sections.set(header, (section = sections.get(header) ?? new Map()));
    open = pair && { key: pair[1].trim(), indent };
    if (pair) section.set(pair[1].trim(), pair[2].trim());
  }
  return sections;
}
