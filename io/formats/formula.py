"""A formula as a tree, by precedence climbing over openpyxl's tokens."""

from collections import deque
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError

_BINDING = {
    **dict.fromkeys(("=", "<>", "<", ">", "<=", ">="), 1),
    **{"&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5},
}
_SIGN_BINDING = 6


class Incalculable(Exception):
    """Only a spreadsheet can tell the result, which may be an error."""


class Reference(NamedTuple):
    """To cells, a defined name or a table's column."""

    text: str


class Call(NamedTuple):
    """Of a function or an operator."""

    name: str
    arguments: tuple["Node", ...]


Node: TypeAlias = Reference | Call | str | float | bool | None


def parse(formula: str) -> Node:
    """Raises `Incalculable`."""
    try:
        tokens = deque(each for each in Tokenizer(formula).items if each.type != Token.WSPACE)
        tree = _expression(tokens)
    except (TokenizerError, IndexError, ValueError):
        raise Incalculable from None
    if tokens:
        raise Incalculable
    return tree


def nodes(tree: Node) -> Iterator[Node]:
    yield tree
    for argument in tree.arguments if isinstance(tree, Call) else ():
        yield from nodes(argument)


def _expression(tokens: deque[Token], least: int = 0) -> Node:
    left = _operand(tokens)
    while tokens and tokens[0].type == Token.OP_POST:
        tokens.popleft()
        left = Call("/", (left, 100.0))
    while tokens and tokens[0].type == Token.OP_IN and _BINDING.get(tokens[0].value, 0) > least:
        sign = tokens.popleft().value
        left = Call(sign, (left, _expression(tokens, _BINDING[sign])))
    return left


def _operand(tokens: deque[Token]) -> Node:
    if tokens[0].type == Token.SEP or tokens[0].subtype == Token.CLOSE:
        return None  # An argument that is left out.
    token = tokens.popleft()
    text: str = token.value
    if token.type == Token.OP_PRE:
        operand = _expression(tokens, _SIGN_BINDING)
        return Call("-", (0.0, operand)) if text == "-" else operand
    if token.subtype == Token.OPEN:
        name = text.upper().removeprefix("_XLFN.").removesuffix("(")
        arguments = _arguments(tokens)
        return Call(name, arguments) if name or len(arguments) != 1 else arguments[0]
    if token.subtype == Token.RANGE:
        return Reference(text)
    if token.subtype == Token.TEXT:
        return text[1:-1].replace('""', '"')
    if token.subtype == Token.LOGICAL:
        return text == "TRUE"
    return Call(text, ()) if token.subtype == Token.ERROR else float(text)


def _arguments(tokens: deque[Token]) -> tuple[Node, ...]:
    arguments = []
    while tokens[0].subtype != Token.CLOSE:
        arguments.append(_expression(tokens))
        following = tokens[0]
        if following.type == Token.SEP:
            tokens.popleft()
        elif following.subtype != Token.CLOSE:
            raise Incalculable
    tokens.popleft()
    return tuple(arguments)
