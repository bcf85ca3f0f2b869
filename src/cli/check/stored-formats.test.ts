/** Files as the first release wrote them. They must go on working, so the samples are never updated. */
import { expect, test } from 'vitest';
import { readMachineSettings } from '../../../core/config/machine-settings';
import { memoryMachine } from '../../../core/files/memory-file-system';
import { memoryCheck } from './memory-check';

const SHELF = `import gauge as g
from os import lacking
def label(text: str | None, sizes: tuple[int, int], counts: dict[str, int]) -> str:
    counts["a"] = "one"
    print(sizes[2])
    return text.upper()
`;

const BASELINE_0 = `{"version": 0, "files": {"shelf.py": [
  {"rule": "unresolved-import", "startColumn": 7, "endColumn": 12, "lineCount": 1},
  {"rule": "unresolved-import", "startColumn": 15, "endColumn": 22, "lineCount": 1},
  {"rule": "invalid-assignment", "startColumn": 4, "endColumn": 15, "lineCount": 1},
  {"rule": "index-out-of-bounds", "startColumn": 10, "endColumn": 18, "lineCount": 1},
  {"rule": "unresolved-attribute", "startColumn": 11, "endColumn": 21, "lineCount": 1}
]}}`;

const PROJECTS_1 = `{"version": 1, "projects": {"/project": {
  "python": "/opt/env", "extraPaths": ["/opt/stubs"], "scripts": {"/project/job.py": "/opt/job"}
}}}`;

const OUTPUT_1 = `{"version": 1, "diagnostics": [{
  "rule": "unresolved-import", "severity": "error", "message": "Cannot find module \`gauge\`", "path": "a.py",
  "cell": null, "line": 1, "column": 8, "endLine": 1, "endColumn": 13, "hints": [], "related": []
}]}`;

const LOCKED = { 'uv.lock': '[[package]]\nname = "ty"\nversion = "1.5.0"\n' };

test.each([[{}], [LOCKED]])('a baseline of version 0 hides all that it did (%#)', (others) => {
  const machine = memoryMachine({ ...others, 'shelf.py': SHELF, 'known.json': BASELINE_0 });
  expect(memoryCheck(machine).found).toHaveLength(5);
  expect(memoryCheck(machine, { settings: 'baseline = "known.json"' })).toMatchObject({ code: 0, found: [] });
});

test('projects.json of version 1 is read whole', () => {
  const machine = memoryMachine({ '/home/.config/tyscope/projects.json': PROJECTS_1 });
  expect(readMachineSettings(machine, '/project')).toEqual(JSON.parse(PROJECTS_1).projects['/project']);
});

test.each([[{}], [LOCKED]])('the JSON output still holds all of version 1 (%#)', (others) => {
  const { out } = memoryCheck(memoryMachine({ ...others, 'a.py': 'import gauge' }), { format: 'json' });
  expect(JSON.parse(out)).toMatchObject(JSON.parse(OUTPUT_1));
});
