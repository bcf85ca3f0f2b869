/** A project of ordinary typed code, in packages of modules that import earlier ones. */
import { type Files, repeat } from './shapes';

const MODULES_PER_PACKAGE = 50;
const SERVICES_PER_MODULE = 8;

function moduleName(index: number): string {
  return `package${Math.floor(index / MODULES_PER_PACKAGE)}.module${index}`;
}

export function modulePath(index: number): string {
  return `${moduleName(index).replace('.', '/')}.py`;
}

function service(index: number): string {
  return `
@dataclass
class Record${index}:
    name: str
    size: int = 0
    tags: list[str] = field(default_factory=list)


class Service${index}:
    def __init__(self, records: Iterable[Record${index}], limit: int | None = None) -> None:
        self.records = {record.name: record for record in records}
        self.limit = limit

    def largest(self) -> list[tuple[str, int]]:
        pairs = [(name, record.size) for name, record in self.records.items() if record.tags]
        pairs.sort(key=lambda pair: pair[1])
        return pairs if self.limit is None else pairs[: self.limit]

    def describe(self, key: str | int) -> str:
        if isinstance(key, int):
            key = str(key)
        record = self.records.get(key)
        if record is None:
            raise KeyError(f"no record {key!r}")
        return ", ".join(tag.strip() for tag in record.tags)


def total${index}(names: list[str]) -> int:
    total = 0
    for name, size in near.Service${index}([near.Record${index}(name) for name in names]).largest():
        total += size + far.total${index}([name])
    return total
`;
}

export function moduleText(index: number): string {
  return `from collections.abc import Iterable
from dataclasses import dataclass, field

import ${moduleName(Math.max(index - 1, 0))} as near
import ${moduleName(index >> 1)} as far

${repeat(SERVICES_PER_MODULE, service)}`;
}

export function moduleCount(lines: number): number {
  return Math.ceil(lines / (moduleText(0).split('\n').length - 1));
}

export function generatedProject(lines: number): Files {
  const files: Record<string, string> = {};
  for (let index = 0; index < moduleCount(lines); index++) {
    files[modulePath(index).replace(/module\d+/, '__init__')] = '';
    files[modulePath(index)] = moduleText(index);
  }
  return files;
}
