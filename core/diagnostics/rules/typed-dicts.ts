import { python, type RuleDeclaration } from '../rule';

export const typedDicts = {
  'invalid-typed-dict-key': {
    level: 'error',
    summary: 'A `TypedDict` is used with a key that it does not have.',
    description: 'Reading it raises `KeyError`, and writing it stores a value that no reader expects.',
    wrong: python`
      from typing import TypedDict

      class Song(TypedDict):
          title: str

      def show(song: Song) -> None:
          print(song["name"])
    `,
    right: python`
      from typing import TypedDict

      class Song(TypedDict):
          title: str

      def show(song: Song) -> None:
          print(song["title"])
    `,
  },
  'invalid-typed-dict-field': {
    level: 'error',
    summary: 'A `TypedDict` redeclares an inherited key in an incompatible way.',
    description:
      'A subclass must be usable wherever its base is, so a writable key keeps its type, and stays required or optional.',
    wrong: python`
      from typing import TypedDict

      class Entry(TypedDict):
          key: int

      class NamedEntry(Entry):
          key: str
    `,
    right: python`
      from typing import TypedDict

      class Entry(TypedDict):
          key: int

      class NamedEntry(Entry):
          name: str
    `,
  },
  'invalid-typed-dict-header': {
    level: 'error',
    summary: 'A `TypedDict` has a base or a keyword that it cannot have.',
    description:
      'It can inherit only from other typed dicts and `Generic`, and takes only the keywords `total`, `closed` and `extra_items`.',
    wrong: python`
      from typing import TypedDict

      class Timestamped: ...

      class Message(TypedDict, Timestamped):
          text: str
    `,
    right: python`
      from typing import TypedDict

      class Timestamped(TypedDict): ...

      class Message(Timestamped):
          text: str
    `,
  },
  'invalid-typed-dict-statement': {
    level: 'error',
    summary: 'The body of a `TypedDict` holds something other than key declarations.',
    description:
      'Its instances are plain dicts, so they never get the methods or the default values written in the class.',
    wrong: python`
      from typing import TypedDict

      class Options(TypedDict):
          verbose: bool = False
    `,
    right: python`
      from typing import NotRequired, TypedDict

      class Options(TypedDict):
          verbose: NotRequired[bool]
    `,
  },
  'isinstance-against-typed-dict': {
    level: 'error',
    summary: 'A `TypedDict` is used in a run-time check.',
    description:
      'Its instances are plain dicts, so `isinstance`, `issubclass` and class patterns raise `TypeError`.',
    wrong: python`
      from typing import TypedDict

      class Reply(TypedDict):
          status: int

      def is_reply(data: object) -> bool:
          return isinstance(data, Reply)
    `,
    right: python`
      def is_reply(data: object) -> bool:
          return isinstance(data, dict) and "status" in data
    `,
  },
  'missing-typed-dict-key': {
    level: 'error',
    summary: 'A `TypedDict` is built without a required key.',
    description:
      'Code that receives it may read the key and get a `KeyError`. Mark keys that can be absent with `NotRequired`.',
    wrong: python`
      from typing import TypedDict

      class City(TypedDict):
          name: str
          population: int

      home: City = {"name": "Lyon"}
    `,
    right: python`
      from typing import TypedDict

      class City(TypedDict):
          name: str
          population: int

      home: City = {"name": "Lyon", "population": 520_000}
    `,
  },
  'non-literal-typed-dict-key': {
    level: 'error',
    summary: 'A key of a typed dict is not a string literal.',
    description:
      "With a plain `str`, neither the key's presence nor its value's type can be known. Annotate the key with `Literal`, or give the typed dict `extra_items`.",
    wrong: python`
      from typing import TypedDict

      class Size(TypedDict):
          width: int
          height: int

      def side(size: Size, name: str) -> int:
          return size[name]
    `,
    right: python`
      from typing import Literal, TypedDict

      class Size(TypedDict):
          width: int
          height: int

      def side(size: Size, name: Literal["width", "height"]) -> int:
          return size[name]
    `,
  },
  'unknown-typed-dict-constructor-key': {
    level: 'error',
    summary: 'A typed dict is built with a key that it does not have.',
    description:
      'Such a key is usually misspelled, and no reader of the typed dict would find it. A closed typed dict also refuses keys that are not known in advance.',
    wrong: python`
      from typing import TypedDict

      class Options(TypedDict, total=False):
          timeout: int

      options: Options = {"timout": 5}
    `,
    right: python`
      from typing import TypedDict

      class Options(TypedDict, total=False):
          timeout: int

      options: Options = {"timeout": 5}
    `,
  },
  'mismatched-typeddict-name': {
    level: 'warn',
    summary: 'A typed dict is named unlike its variable.',
    description:
      'Messages and introspection show the given name, while the code uses the variable. Make them the same.',
    wrong: python`
      from typing import TypedDict

      Header = TypedDict("Row", {"content-type": str})
    `,
    right: python`
      from typing import TypedDict

      Header = TypedDict("Header", {"content-type": str})
    `,
  },
} satisfies Record<string, RuleDeclaration>;
