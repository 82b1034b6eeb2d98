"""What the caller of `read` said about the file."""

from typing import Any, NamedTuple

from .._csr import DEFAULT_WEIGHT
from .._errors import InvalidModeError

_EDGE_LIST_OPTIONS = (
    "source",
    "target",
    "duplicates",
    "encoding",
    "decimal",
    "delimiter",
    "header",
)
_APPLICABLE = {
    "edgelist": _EDGE_LIST_OPTIONS,
    "parquet": ("source", "target", "duplicates"),
    "dimacs": ("duplicates", "encoding"),
    "metis": ("encoding",),
    "matrixmarket": ("encoding",),
    "npz": (),
    "adjlist": ("duplicates", "encoding", "delimiter", "header"),
    "sif": ("duplicates", "encoding", "delimiter", "header"),
    "lgl": ("duplicates", "encoding", "decimal"),
    "matrix": ("encoding", "delimiter", "decimal"),
    "nxedgelist": ("duplicates", "encoding", "delimiter"),
    "nxmultiline": ("duplicates", "encoding", "delimiter"),
    "graphml": (),
    "gexf": (),
    "gml": ("encoding",),
    "pajek": ("encoding",),
}
_FORMATS = (*_APPLICABLE, "csv", "tsv")


class Options(NamedTuple):
    format: str | None = None
    source: Any = None
    target: Any = None
    weight: Any = DEFAULT_WEIGHT
    duplicates: str | None = None
    encoding: str | None = None
    decimal: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    directed: bool | None = False  # as for st_mincut

    def checked(self) -> "Options":
        """Refuse unknown values, and spell "csv" and "tsv" as the edge lists that they are."""
        format = self.format.lower() if isinstance(self.format, str) else self.format
        for option, value, allowed in (
            ("format", format, _FORMATS),
            ("duplicates", self.duplicates, ("sum", "max", "first")),
            ("decimal", self.decimal, (".", ",")),
            ("header", self.header, (True, False)),
        ):
            if value is not None and value not in allowed:
                choices = ", ".join(map(repr, allowed))
                raise InvalidModeError(f"Unknown {option} {value!r}; choose from {choices}")
        delimiter = self.delimiter
        if delimiter is not None and (
            not isinstance(delimiter, str) or len(delimiter) != 1 or delimiter in '"\r\n\0'
        ):
            raise InvalidModeError(
                f"delimiter must be one character, not a quote or line end, got {delimiter!r}"
            )
        if format == "tsv":
            delimiter = delimiter or "\t"
        return self._replace(
            format="edgelist" if format in ("csv", "tsv") else format, delimiter=delimiter
        )

    def refuse_inapplicable(self, format: str, name: str) -> None:
        for option in _EDGE_LIST_OPTIONS:
            if getattr(self, option) is not None and option not in _APPLICABLE[format]:
                raise InvalidModeError(
                    f"{name}: {option} applies only to edge lists, and this is read as {format}"
                )
