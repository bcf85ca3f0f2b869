/** Code that makes type checkers slow, at any size. */
export type Files = Readonly<Record<string, string>>;

export interface Shape {
  readonly name: string;
  /** A large size for real code. */
  readonly size: number;
  files(size: number): Files;
}

export function repeat(count: number, part: (index: number) => string, separator = '\n'): string {
  return Array.from({ length: count }, (_, index) => part(index)).join(separator);
}

function oneFile(name: string, size: number, parts: (size: number) => string[]): Shape {
  const heading = 'from enum import Enum\nfrom typing import Literal, overload';
  return { name, size, files: (count) => ({ 'main.py': `${[heading, ...parts(count)].join('\n')}\n` }) };
}

const classes = (count: number): string => repeat(count, (i) => `class C${i}:\n    value: int`);
const branch = (index: number): string => (index === 0 ? 'if' : 'elif');

export const SHAPES: readonly Shape[] = [
  oneFile('`elif x == n` chain', 200, (n) => [
    'def f(x: int) -> int:',
    repeat(n, (i) => `    ${branch(i)} x == ${i}:\n        y = x + ${i}`),
    '    else:\n        y = x\n    return y + x',
  ]),
  oneFile('`if x == "n": return` chain', 200, (n) => [
    'def f(x: str) -> str:',
    repeat(n, (i) => `    if x == "${i}":\n        return x.upper()`),
    '    return x',
  ]),
  oneFile('`if` after `if`, each assigning', 2000, (n) => [
    'def f(x: int, flags: list[bool]) -> int:\n    y = z = 0',
    repeat(n / 2, (i) => `    if x == ${i}:\n        y = ${i}\n    if flags[${i}]:\n        z = z + 1`),
    '    return y + z',
  ]),
  oneFile('`if` after `if`, on untyped values', 2000, (n) => [
    'def f(x, y):',
    repeat(
      n / 2,
      (i) => `    if x == ${i}:\n        return x\n    if hasattr(y, "a${i}"):\n        return y.a${i}`,
    ),
  ]),
  oneFile('literal collections', 2000, (n) => [
    `NUMBERS = [${repeat(n, String, ', ')}]`,
    `NAMES = (${repeat(n, (i) => `"n${i}"`, ', ')})`,
    `TABLE = {${repeat(n, (i) => `"k${i}": (${i}, "v${i}", [${i}.5])`, ',\n')}}`,
    'for name in NAMES:\n    print(TABLE[name], NUMBERS[0], name in NAMES)',
  ]),
  oneFile('enum, matched in full', 100, (n) => [
    'class E(Enum):',
    repeat(n, (i) => `    M${i} = ${i}`),
    'def f(e: E) -> int:\n    match e:',
    repeat(n, (i) => `        case E.M${i}:\n            return e.value`),
  ]),
  oneFile('union of literals', 200, (n) => [
    `U = Literal[${repeat(n, (i) => `"v${i}"`, ', ')}]`,
    'def f(u: U) -> U | None:\n    return u if u != "v0" else None',
    repeat(n, (i) => `f("v${i}")`),
  ]),
  oneFile('union of classes, narrowed in full', 50, (n) => [
    classes(n),
    `U = ${repeat(n, (i) => `C${i}`, ' | ')}`,
    'def f(u: U) -> int:\n    print(u.value)',
    repeat(n, (i) => `    if isinstance(u, C${i}):\n        return u.value`),
  ]),
  oneFile('overloads, each called', 50, (n) => [
    classes(n),
    repeat(n, (i) => `@overload\ndef f(x: C${i}, tag: Literal[${i}]) -> C${i}: ...`),
    'def f(x: object, tag: int) -> object:\n    return x',
    repeat(n, (i) => `f(C${i}(), ${i}).value`),
  ]),
  oneFile('class chain', 50, (n) => [
    'class C0:\n    def run(self) -> int:\n        return 0',
    repeat(
      n,
      (i) =>
        `class C${i + 1}(C${i}):\n    def run(self) -> int:\n        self.a${i} = 1\n        return super().run()`,
    ),
    `C${n}().a0`,
  ]),
  {
    name: 'import chain',
    size: 200,
    files: (n) =>
      Object.fromEntries(
        Array.from({ length: n }, (_, i) => [
          `m${i}.py`,
          i === n - 1 ? 'value = 1\n' : `from m${i + 1} import value\nnumber: int = value\n`,
        ]),
      ),
  },
  oneFile('nested loops', 2, (n) => [
    'def f(items: list[int]) -> int:\n    total = 0\n    last = None',
    repeat(n, (i) =>
      [
        `for v${i} in items:`,
        `    total = total + v${i}`,
        `    if last is None or last < total:`,
        `        last = v${i}`,
      ]
        .map((line) => '    '.repeat(i + 1) + line)
        .join('\n'),
    ),
    '    return total',
  ]),
];
