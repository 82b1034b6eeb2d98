"""Streams an XML file through expat. No entity is expanded, and nothing is fetched."""

from collections.abc import Callable
from typing import Any, NoReturn
from xml.parsers import expat

from ..._errors import MincutError, fault
from ..._options import Options
from ..files.text import Buffer
from .elements import DEFAULT, Elements

_PIECE_BYTES = 1 << 22

Attributes = dict[str, str]


class XmlReader:
    """Calls a handler for each element of the root's namespace, by its parent's name and its own.

    An element whose handler is `skip` is passed over with all that it holds, like one of another
    namespace. Any element without a handler is refused by name. A format's handlers fill in
    `elements`, and call `open_graph` for its graph.
    """

    def __init__(self, format: str, options: Options) -> None:
        self._format, self._has_graph = format, False
        self.elements = Elements(options, self.line)
        self._parser = expat.ParserCreate(namespace_separator=" ")
        self._parser.buffer_text = True
        self._skipped = 0  # how deep the parser is in what is passed over
        self._text: list[str] = []
        self._take_text: Callable[[str], None] | None = None

    def skip(self, _: Attributes | None = None) -> None:
        self._skipped = 1

    def open_graph(self) -> None:
        if self._has_graph:
            self.fail("the file holds several graphs; save the one to cut in a file of its own")
        self._has_graph = True

    def take_value(self, edge: int, name: Any, is_real: bool) -> None:
        """Give the element's text to an edge as the value of an attribute, if that is wanted."""

        def take(text: str) -> None:
            if text.strip() or edge != DEFAULT:
                self.elements.set_value(edge, name, is_real, text)

        self.skip()
        if self.elements.wants(name):
            self._take_text, self._parser.CharacterDataHandler = take, self._text.append

    def line(self) -> int:
        return self._parser.CurrentLineNumber

    def fail(self, message: object) -> NoReturn:
        raise fault(message, line=self.line())

    def run(
        self,
        data: Buffer,
        starts: dict[tuple[str, str], Callable[[Attributes], Any]],
        ends: dict[str, Callable[[], Any]],
    ) -> None:
        """The root's parent is "". `starts` may raise `KeyError` for a missing attribute."""
        parser, open_names, local_names = self._parser, [""], dict[str, str]()

        def start(tag: str, attributes: Attributes) -> None:
            if self._skipped:
                self._skipped += 1
                return
            if (own := local_names.get(tag)) is None:
                own = local_names[tag] = _local_name(tag, next(iter(local_names), tag))
            if not own:
                self._skipped = 1
                return
            if (handler := starts.get((open_names[-1], own))) is None:
                place = f"in <{open_names[-1]}>" if open_names[-1] else "as the root"
                self.fail(f"<{own[:40]}> {place} is not supported in {self._format}")
            try:
                handler(attributes)
            except KeyError as missing:
                self.fail(f"<{own}> lacks the attribute {missing}")
            if not self._skipped:
                open_names.append(own)

        def end(_: str) -> None:
            if not self._skipped:
                if handler := ends.get(open_names.pop()):
                    handler()
                return
            self._skipped -= 1
            if not self._skipped and (take := self._take_text):
                self._take_text = parser.CharacterDataHandler = None
                take("".join(self._text))
                self._text.clear()

        def refuse_declarations(*_: Any) -> None:
            self.fail(
                "the file declares or uses XML entities or defaults, which are never expanded"
            )

        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.EntityDeclHandler = parser.AttlistDeclHandler = refuse_declarations
        parser.SkippedEntityHandler = refuse_declarations
        try:
            for place in range(0, len(data), _PIECE_BYTES):
                parser.Parse(data[place : place + _PIECE_BYTES], False)
            parser.Parse(b"", True)
        except MincutError:
            raise
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            self.fail(
                f"cannot read this as {self._format}: its XML is damaged or cut short ({cause})"
            )
        except (ValueError, LookupError) as error:  # from an unknown encoding
            self.fail(error)
        if not self._has_graph:
            self.fail("the file has no <graph>")


def _local_name(tag: str, root: str) -> str:
    """Return "" for an element of another namespace than the root's. One without any is ours."""
    namespace, _, own = tag.rpartition(" ")
    return own if namespace in ("", root.rpartition(" ")[0]) else ""
