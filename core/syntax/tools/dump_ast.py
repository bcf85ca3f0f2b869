"""Prints CPython's tree of each file named on standard input, as one JSON line in the form of `dump-tree.ts`."""

import ast
import json
import struct
import sys
import tokenize
import warnings

OPERATORS = {
    "Add": "+", "Sub": "-", "Mult": "*", "MatMult": "@", "Div": "/", "Mod": "%", "Pow": "**", "LShift": "<<",
    "RShift": ">>", "BitOr": "|", "BitXor": "^", "BitAnd": "&", "FloorDiv": "//", "And": "and", "Or": "or",
    "Not": "not", "USub": "-", "UAdd": "+", "Invert": "~", "Eq": "==", "NotEq": "!=", "Lt": "<", "LtE": "<=",
    "Gt": ">", "GtE": ">=", "Is": "is", "IsNot": "is not", "In": "in", "NotIn": "not in",
    "Load": "Load", "Store": "Store", "Del": "Delete",
}  # fmt: skip
IGNORED_FIELDS = {"type_comment", "type_ignores", "kind", "simple", "str"}


def constant(value):
    if isinstance(value, (float, complex)):
        number = value.imag if isinstance(value, complex) else value
        return f"{type(value).__name__} {struct.pack('>d', number).hex()}"
    if isinstance(value, bytes):
        return "bytes " + value.decode("latin-1")
    if isinstance(value, str):
        return "str " + value
    return f"int {value:x}" if type(value) is int else repr(value)


class Dumper:
    def __init__(self, text):
        self.lines = [line.encode() for line in text.split("\n")]

    def position(self, line, byte):
        return f"{line}:{len(self.lines[line - 1][:byte].decode()) + 1}"

    def parts(self, values):
        """Only the fields of an f-string: releases of Python differ in how they split its text."""
        fields = [value for value in values if not isinstance(value, ast.Constant)]
        return [[self.dump(field.value), field.format_spec and self.parts(field.format_spec.values)] for field in fields]

    def parameters(self, node):
        positional = node.posonlyargs + node.args
        defaults = [None] * (len(positional) - len(node.defaults)) + node.defaults
        kinds = ["PositionalOnly"] * len(node.posonlyargs) + ["PositionalOrKeyword"] * len(node.args)
        rows = [
            *zip(kinds, positional, defaults),
            ("Variadic", node.vararg, None),
            *(("KeywordOnly", *pair) for pair in zip(node.kwonlyargs, node.kw_defaults)),
            ("KeywordVariadic", node.kwarg, None),
        ]
        return [[kind, arg.arg, self.dump(arg.annotation), self.dump(default)] for kind, arg, default in rows if arg]

    def dump(self, node):
        if isinstance(node, list):
            return [self.dump(item) for item in node]
        if not isinstance(node, ast.AST):
            return node
        name = type(node).__name__
        if name in OPERATORS:
            return OPERATORS[name]
        if isinstance(node, ast.arguments):
            return self.parameters(node)
        if isinstance(node, ast.Constant):
            fields = [constant(node.value)]
        elif name in ("JoinedStr", "TemplateStr"):
            fields = [self.parts(node.values)]
        else:
            fields = [self.dump(value) for field, value in ast.iter_fields(node) if field not in IGNORED_FIELDS]
        if not hasattr(node, "lineno"):
            return [name, *fields]
        span = self.position(node.lineno, node.col_offset) + "-" + self.position(node.end_lineno, node.end_col_offset)
        return [name, span, *fields]


def dump_file(path):
    """The tree is None if the file does not parse. Some files parse and still do not compile."""
    result = {"tree": None, "compiles": False}
    try:
        with tokenize.open(path) as file:
            text = file.read()
        result["tree"] = Dumper(text).dump(ast.parse(text))
        compile(text, path, "exec")
        result["compiles"] = True
    except (SyntaxError, ValueError, LookupError, MemoryError):
        pass
    return result


if sys.version_info < (3, 13):
    sys.exit("The comparison needs Python 3.13 or later.")
warnings.simplefilter("ignore")
sys.setrecursionlimit(20_000)
for line in sys.stdin:
    print(json.dumps(dump_file(line.rstrip("\n"))))
