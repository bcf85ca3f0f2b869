import { describe, expect, it } from 'vitest';
import { MEMORY_ROOT, memoryProject } from '../project/memory-project';

const PRELUDE = `
from typing import Callable, Protocol, TypedDict
class Closes(Protocol):
    def close(self) -> None: ...
class Loud:
    def close(self) -> str: return ""
class Short(TypedDict):
    name: str
class Long(Short):
    age: int
`;

function hintsFor(source: string, target: string): string {
  const text = `${PRELUDE}\ndef f(value: ${source}):\n    wanted: ${target} = value\n`;
  const findings = memoryProject({ 'main.py': text }).checker.checkFile(`${MEMORY_ROOT}/main.py`);
  return findings.find(({ rule }) => rule === 'invalid-assignment')?.hints?.join('\n') ?? '';
}

describe('the hints for a failed assignment', () => {
  it.each([
    ['list[bool]', 'list[int]', '`collections.abc.Sequence`'],
    ['dict[str, bool]', 'dict[str, int] | None', '`collections.abc.Mapping`'],
    ['int | None', 'int', 'may be `None`'],
    ['int', 'Closes', '`close`, which `int` lacks'],
    ['Loud', 'Closes', '`str` is not assignable to `None`'],
    ['Short', 'Long', 'the key "age" is missing'],
    ['Short', 'dict[str, str]', '`Mapping[str, object]`'],
    ['Callable[[bool], None]', 'Callable[[int], None]', '`int` is not assignable to `bool`'],
    ['Callable[[int, int], None]', 'Callable[[int], None]', 'would not be passed'],
  ])('explain %s against %s', (source, target, expected) => {
    expect(hintsFor(source, target)).toContain(expected);
  });

  it('do not blame invariance for elements that would not fit anyway', () => {
    expect(hintsFor('list[str]', 'list[int]')).toBe('');
  });
});
