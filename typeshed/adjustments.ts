/** The few places where the bundled stubs differ from stock typeshed, so that results agree with ty. */

interface Adjustment {
  /** What changes, and why. */
  readonly name: string;
  readonly file: string;
  /** Confines the change to the top-level class or function of this name. */
  readonly within?: string;
  readonly find: RegExp;
  readonly replace: string;
}

const ADJUSTMENTS: readonly Adjustment[] = [
  {
    name: 'any key may be looked up in a dict, when a wrong one gives the default',
    file: 'builtins.pyi',
    within: 'dict',
    find: /(def (?:get|pop)\(self, key): _KT(?=, default)/g,
    replace: '$1: object',
  },
  {
    name: 'the items of a plain memoryview depend on its format',
    file: 'builtins.pyi',
    find: /(_I = TypeVar\("_I", default=)int/g,
    replace: '$1Any',
  },
  {
    name: 'any key may be looked up in a Mapping',
    file: 'typing.pyi',
    within: 'Mapping',
    find: /(def get\(self, key): _KT/g,
    replace: '$1: object',
  },
  {
    name: 'the views of a dict may be compared with any values',
    file: '_collections_abc.pyi',
    find: /(def isdisjoint\(self, other: Iterable)\[.*\](?=, \/\))/g,
    replace: '$1[object]',
  },
  {
    name: 'NotImplemented does not pass for a value of every type',
    file: 'types.pyi',
    find: /(class NotImplementedType)\(Any\)/g,
    replace: '$1',
  },
  {
    name: 'callable() narrows to every callable, whatever its parameters',
    file: 'builtins.pyi',
    find: /(def callable\(.*TypeIs)\[(Callable\[\.\.\., object\])\](.*)/g,
    replace: '$1[Top[$2]]$3',
  },
  {
    name: 'dataclass_transform takes only the arguments that it documents',
    file: 'typing.pyi',
    find: /(def dataclass_transform\([^]*?)\n *\*\*kwargs: Any,/g,
    replace: '$1',
  },
  {
    name: 'collections.abc.Callable is not the same object as typing.Callable',
    file: 'typing.pyi',
    find: /^Callable: _SpecialForm$/gm,
    replace: '$&\n_AbcCallable: _SpecialForm',
  },
  {
    name: 'collections.abc exports its own Callable',
    file: '_collections_abc.pyi',
    find: /\bCallable as Callable/g,
    replace: '_AbcCallable as Callable',
  },
  {
    name: 'typing_extensions 4.16 also spells `Sentinel` as the builtin of Python 3.15 is spelled',
    file: 'typing_extensions.pyi',
    find: /^class Sentinel:$/gm,
    replace: 'sentinel = Sentinel\n$&',
  },
  {
    name: 'functions of `os` that are only discouraged are not deprecated',
    file: 'os/__init__.pyi',
    find: /^ *@deprecated\("Soft deprecated\..*\n/gm,
    replace: '',
  },
  {
    name: 'a server that is given a host needs no port',
    file: 'asyncio/events.pyi',
    find: /(host: str \| Sequence\[str\] \| None = None,\s+port: int)(?= = \.\.\.)/g,
    replace: '$1 | None',
  },
  {
    name: 'the default loop makes such a server too',
    file: 'asyncio/base_events.pyi',
    find: /(host: str \| Sequence\[str\] \| None = None,\s+port: int)(?= = \.\.\.)/g,
    replace: '$1 | None',
  },
  {
    name: 'a frozendict takes its items in `__new__` alone',
    file: 'builtins.pyi',
    find: /(class frozendict\([^]*?)\n *def __init__\(self\) -> None: \.\.\./g,
    replace: '$1',
  },
  {
    name: 'type parameters are made by the interpreter, so they are never backports',
    file: 'typing.pyi',
    find: /\n *\| typing_extensions\.(?:TypeVar|ParamSpec|TypeVarTuple)$/gm,
    replace: '',
  },
];

const TOP_IMPORT = 'from ty_extensions import Top\n';

function adjust(text: string, { name, within, find, replace }: Adjustment): string {
  const scope =
    within === undefined ? /^[^]*$/ : new RegExp(`^(?:class|def) ${within}\\b[^]*?\\n(?=[\\w@])`, 'm');
  const adjusted = text.replace(scope, (part) => part.replace(find, replace));
  if (adjusted === text) throw new Error(`The stubs no longer fit the adjustment "${name}".`);
  const lacksTop = replace.includes('Top[') && !adjusted.includes(TOP_IMPORT);
  return lacksTop ? adjusted.replace(/^(?=from typing )/m, TOP_IMPORT) : adjusted;
}

/** Rewrites the stubs, by path, in place. Throws when an adjustment finds nothing to change. */
export function applyAdjustments(texts: Map<string, string>): void {
  for (const adjustment of ADJUSTMENTS) {
    texts.set(adjustment.file, adjust(texts.get(adjustment.file) ?? '', adjustment));
  }
}
