/** Short answers to the questions about types that a diagnostic most often raises. */
export interface Topic {
  readonly title: string;
  readonly text: string;
  readonly remedies: readonly string[];
}

interface Subject {
  readonly rule: string;
  /** The message and its hints. */
  readonly text: string;
  /** The backticked parts of the message. */
  readonly types: readonly string[];
}

const MUTABLE_GENERIC = /\b(?:list|set|dict|deque|defaultdict|Mutable(?:Sequence|Mapping|Set))\[(?=(.*))/g;

/** Each mutable container in a type, by name, with its whole spelling. */
function containersIn(type: string): { name: string; spelling: string }[] {
  return [...type.matchAll(MUTABLE_GENERIC)].map(([opening, rest]) => {
    let depth = 1;
    const end = rest
      .split('')
      .findIndex((letter) => (depth += Number(letter === '[') - Number(letter === ']')) === 0);
    return { name: opening, spelling: rest.slice(0, end) };
  });
}

function contrastsContainers({ rule, types }: Subject): boolean {
  if (!/^invalid-(argument-type|assignment|return-type|explicit-return|parameter-default)$/.test(rule))
    return false;
  const containers = types.flatMap((type) => containersIn(type).slice(0, 1));
  return containers.some((a) => containers.some((b) => a.name === b.name && a.spelling !== b.spelling));
}

const mentions =
  (pattern: RegExp) =>
  ({ types }: Subject): boolean =>
    types.some((type) => pattern.test(type));

const TOPICS: readonly (Topic & { readonly applies: (subject: Subject) => boolean })[] = [
  {
    title: 'Why a callable may have no name',
    applies: ({ rule, text }) =>
      rule.endsWith('-attribute') && /\b__(qual)?name__\b/.test(text) && /\) -> |Callable/.test(text),
    text: '`Callable` promises only that a value can be called. Functions have `__name__` and `__qualname__`, but an object with a `__call__` method, or a `functools.partial`, has neither.',
    remedies: [
      'Read it with a fallback: `getattr(f, "__name__", repr(f))`.',
      'Test `isinstance(f, types.FunctionType)` first.',
      'Ask for a `Protocol` that declares both `__call__` and `__name__`.',
    ],
  },
  {
    title: 'Why the element types must match exactly',
    applies: (subject) => /\binvarian(t|ce)\b/.test(subject.text) || contrastsContainers(subject),
    text: 'Mutable containers are invariant. If a `list[Cat]` could stand in for a `list[Animal]`, whoever receives it could add a dog to your cats.',
    remedies: [
      'If the receiver only reads, have it take a `Sequence`, `Mapping` or `Iterable`.',
      'Declare the wider type where the value is made: `pets: list[Animal] = [...]`.',
      'Hand over a copy, such as `list(cats)`.',
    ],
  },
  {
    title: 'What `Top[...]` means',
    applies: mentions(/\bTop\[/),
    text: '`isinstance(x, list)` proves that `x` is a list, but not of what. `Top[list[Unknown]]` stands for every possible list at once, so elements come out as `object` and nothing is safe to put in. It joins a class of yours with `&` because some subclass could inherit from both.',
    remedies: [
      'Test for the other member instead, such as `isinstance(x, Order)`.',
      'Mark your class `@final`, which rules out such a subclass.',
    ],
  },
  {
    title: 'Why `float` shows as `int | float`',
    applies: mentions(/\bint \| float\b/),
    text: 'In an annotation, `float` also admits `int`, and `complex` admits both. Tyscope spells that out, so the value must work as either.',
    remedies: [
      'Convert with `float(x)`, or narrow with `isinstance`, before using what only floats have.',
      'To refuse integers, import `JustFloat` from `ty_extensions` under `TYPE_CHECKING`.',
    ],
  },
  {
    title: 'What `Unknown` means',
    applies: ({ types }) => types.some((type) => /\bUnknown\b/.test(type.replace(/\bTop\[.*/, ''))),
    text: '`Unknown` is a type that could not be inferred, for want of an annotation or of an import. Like `Any` it fits everywhere, so it is never the fault itself: in `Unknown | None`, look at the `None`.',
    remedies: [
      'Annotate the parameter, attribute or return type that the value comes from.',
      'Fix any unresolved import first: all it brings in is `Unknown`.',
    ],
  },
];

export function topicsFor(rule: string, message: string, hints: readonly string[]): Topic[] {
  const types = message.split('`').filter((_part, index) => index % 2 === 1);
  const subject = { rule, text: [message, ...hints].join('\n'), types };
  return TOPICS.filter(({ applies }) => applies(subject));
}
