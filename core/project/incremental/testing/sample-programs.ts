/** Programs for edit trials. Between them they hold each way in which one file affects another. */
import { memoryMachine } from '../../../files/memory-file-system';
import type { Trial } from './edit-trial';
import { probesOf } from './probes';
import { Random } from './random';

type Files = Readonly<Record<string, string>>;

const SETTINGS = '[environment]\npython-version = "3.13"\n';

const PROTOCOLS_AND_PATTERNS: Files = {
  'shapes.py': `from typing import Protocol
class Sized(Protocol):
    size: int
    def run(self) -> int: ...
def show(it: Sized) -> None: ...
`,
  'cart.py': `import enum
class Cart:
    __match_args__ = ("size",)
    def __init__(self, n: int = 0):
        start = n + 1
        self.size = start
        self.items = []
        self.items.append(n)
    def run(self) -> int:
        self.size += 1
        return self.size
    async def load(self) -> int:
        return 1
class Color(enum.Enum):
    RED = 1
    BLUE = 2
`,
  'use_protocol.py': 'from shapes import show\nfrom cart import Cart\nshow(Cart())\n',
  'use_pattern.py': `from cart import Cart, Color
def f(it: Cart | Color) -> int:
    match it:
        case Cart(n):
            return reveal_type(n)
        case Color.RED | Color.BLUE:
            return 1
`,
};

const RE_EXPORTS: Files = {
  'pkg/__init__.py': 'from .base import *\nfrom .middle import shared as shared\n',
  'pkg/base.py': `import sys
from typing import Final
__all__ = ["LIMIT", "make", "Id"]
Id = int | str
LIMIT: Final = 1
NAMES = []
NAMES.append("a")
count = 0
if sys.platform == "win32":
    home = 1
else:
    home = ""
def make(a: Id = 1) -> Id:
    return a
def bump():
    global count
    count = None
`,
  'pkg/middle.py': `import pkg
from importlib import import_module
from .base import make, LIMIT
shared = [make(LIMIT)]
settings = import_module("settings")
def load():
    import pkg.base
`,
  'settings.py': 'DEBUG = True\n',
  'use_star.py': 'from pkg import *\nreveal_type(LIMIT)\nreveal_type(count)\n',
  'use_package.py': 'from pkg.middle import pkg\nreveal_type(pkg.base)\n',
  'use_settings.py': 'from pkg.middle import settings\nreveal_type(settings.DEBUG)\n',
};

const CYCLES: Files = {
  'knot.py': `import other
class Knot:
    def __init__(self):
        self.a = (0,)
        self.b = ("",)
    def step(self, peer: "other.Peer"):
        self.a = (self.b,)
        self.c = peer.d
    def back(self):
        total = 0
        for _ in "ab":
            total = [total]
        self.b = (self.a, total)
first = [other.second]
`,
  'other.py': `import knot
class Peer:
    def tie(self, it: "knot.Knot"):
        self.d = [it.c]
        self.d = it.a
second = (knot.first, 1)
type Tree = list[Tree] | Peer
`,
};

const GENERATED_MEMBERS: Files = {
  'records.py': `import functools
from dataclasses import dataclass, field
from typing import NamedTuple, TypedDict
@dataclass(order=True)
class Point:
    x: int = 0
    tags: list[str] = field(default_factory=list)
class Pair(NamedTuple):
    left: int
    right: str = ""
class Row(TypedDict):
    name: str
@functools.total_ordering
class Box[T]:
    def __init__(self, item: T):
        self.item = item
    def __lt__(self, other: object) -> bool: ...
`,
  'derived.py': `from dataclasses import dataclass
from records import Box, Point, Row
@dataclass
class Point3(Point):
    z: float = 0
row: Row = {"name": ""}
wide: Box[object] = Box[int](1)
newer = Box(1) >= Box(2)
`,
};

const INFERRED_RETURNS: Files = {
  'ty.toml': `${SETTINGS}[analysis]\nreturn-type-inference = "always"\n`,
  'inner.py': `def parse(text=""):
    found = len(text)
    if found:
        return [found]
    return None
class Reader:
    def __init__(self):
        self.first = self.read()
    def read(self):
        return parse()
`,
  'outer.py': 'from inner import Reader, parse\ndef both():\n    return parse(), Reader().first\n',
};

/** Objects that are made once for a node or a shape, from what another file says. */
const MADE_ONCE: Files = {
  'parts.py': `from dataclasses import dataclass
from typing import TypeVar as Variable
NAME = "Id"
FIELDS = ("x", "y")
START = 1
class Root:
    size = 1
class Middle(Root): ...
@dataclass
class Options:
    depth: int = 1
`,
  'use_parts.py': `from collections import namedtuple
from dataclasses import dataclass
from enum import Enum
from typing import NewType
import parts
Row = type("Row", (parts.Root,), {})
Point = namedtuple("Point", parts.FIELDS)
Axis = Enum("Axis", parts.FIELDS)
Id = NewType(parts.NAME, int)
T = parts.Variable("T")
step = lambda by=parts.START: 0
class Leaf(parts.Middle): ...
class Other: ...
@dataclass
class More(parts.Options): ...
def same(it: T) -> T: ...
`,
  'use_row.py': 'from use_parts import Row\nreveal_type(Row().size)\n',
  'use_point.py':
    'from use_parts import Axis, Point\nreveal_type(Point(1, 2).x)\nreveal_type(Axis.y.value)\n',
  'use_id.py': 'from use_parts import Id, same\nreveal_type(Id(1))\nreveal_type(same(1))\n',
  'use_defaults.py': 'from use_parts import More, step\nreveal_type(More.__init__)\nreveal_type(step)\n',
};

export const SAMPLE_PROGRAMS: readonly Files[] = [
  PROTOCOLS_AND_PATTERNS,
  RE_EXPORTS,
  CYCLES,
  GENERATED_MEMBERS,
  INFERRED_RETURNS,
  MADE_ONCE,
];

const MAX_PROBES = 30;

/** A trial of a program in memory, to which files are added that use its names. */
export function trialOf(program: Files, seed: number, steps: number): Trial {
  const modules = Object.keys(program).filter((name) => /(?<!^use_\w+)\.pyi?$/.test(name));
  const probes = modules.flatMap((name) =>
    probesOf(name.replace(/(\/__init__)?\.pyi?$/, '').replaceAll('/', '.'), program[name]),
  );
  const chosen = new Random(seed).shuffled(probes).slice(0, MAX_PROBES);
  const machine = memoryMachine({
    'ty.toml': SETTINGS,
    ...program,
    ...Object.fromEntries(chosen.map((text, index) => [`probe_${index}.py`, text])),
  });
  const editable = modules.map((name) => `${machine.cwd}/${name}`);
  return {
    machine,
    request: { folder: machine.cwd },
    editable,
    seed,
    steps,
    editsPerStep: 1,
    shuffleEvery: 3,
  };
}
