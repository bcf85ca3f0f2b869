/** Reads the Markdown test format that `cases/README.md` describes. */

export interface CaseFile {
  text: string;
  /** For each line of the text, its line in the Markdown document. */
  readonly documentLines: number[];
}

export interface MarkdownCase {
  readonly title: string;
  /** TOML texts, from the outermost section to the case's own. */
  readonly settings: readonly string[];
  readonly files: ReadonlyMap<string, CaseFile>;
}

interface Section {
  readonly level: number;
  readonly heading: string;
  readonly settings: string[];
  readonly files: Map<string, CaseFile>;
}

const UNNAMED_FILES: Readonly<Record<string, string | undefined>> = {
  py: 'main.py',
  python: 'main.py',
  pyi: 'main.pyi',
};

function addBlock(section: Section, name: string, lines: readonly string[], firstLine: number): void {
  const file = section.files.get(name) ?? { text: '', documentLines: [] };
  section.files.set(name, file);
  lines.forEach((line, index) => {
    file.text += `${line}\n`;
    file.documentLines.push(firstLine + index);
  });
}

export function parseMarkdownCases(markdown: string): MarkdownCase[] {
  const lines = markdown.split(/\r?\n/);
  let section: Section = { level: 0, heading: '', settings: [], files: new Map() };
  let path = [section];
  const paths = [path];
  let label: string | undefined;
  for (let index = 0; index < lines.length; index++) {
    const line = lines[index];
    const heading = /^(#+) +(.*)/.exec(line);
    const fence = /^(`{3,})(\w*)/.exec(line);
    if (heading !== null) {
      section = { level: heading[1].length, heading: heading[2], settings: [], files: new Map() };
      path = [...path.filter(({ level }) => level < section.level), section];
      paths.push(path);
    } else if (fence !== null) {
      const end = lines.indexOf(fence[1], index + 1);
      if (end < 0) throw new Error(`The code block at line ${index + 1} is never closed.`);
      const block = lines.slice(index + 1, end);
      const name = label ?? UNNAMED_FILES[fence[2]];
      if (name !== undefined) addBlock(section, name, block, index + 2);
      else if (fence[2] === 'toml') section.settings.push(block.join('\n'));
      index = end;
    }
    if (line.trim() !== '') label = /^`([^`\s]+[./]\w+)`:?$/.exec(line)?.[1];
  }
  return paths
    .map((sections) => ({
      title: sections.flatMap(({ heading }) => heading || []).join(' / '),
      settings: sections.flatMap(({ settings }) => settings),
      files: sections[sections.length - 1].files,
    }))
    .filter(({ files }) => files.size > 0);
}
