"""A JSON Schema of the file as it is written, where a number may be a string and one value may stand for two."""

from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from tmmdraw.assignment.linkage import Sketch
from tmmdraw.assignment.model import Assignment
from tmmdraw.assignment.values import Table

_VALUE = {"type": ["number", "string", "array"]}


def json_schema() -> dict[str, Any]:
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": "tmmdraw assignment"} | _schema(Assignment)


def _schema(kind: Any) -> dict[str, Any]:
    origin, inner = get_origin(kind), [each for each in get_args(kind) if each is not NoneType]
    if origin is Annotated or (origin in (Union, UnionType) and len(inner) == 1):
        return _schema(inner[0])
    if origin is Literal and isinstance(inner[0], str):
        return {"enum": inner}
    if origin is dict or kind is Sketch:
        return {"type": "object", "additionalProperties": _schema(inner[1]) if inner else _VALUE}
    if origin is tuple and isinstance(inner[0], type) and issubclass(inner[0], Table):
        return {"type": "array", "items": _schema(inner[0])}
    if isinstance(kind, type) and issubclass(kind, Table):
        fields = kind.model_fields
        properties = {name: _schema(field.annotation) for name, field in fields.items()}
        required = [name for name, field in fields.items() if field.is_required()]
        return {"type": "object", "properties": properties, "required": required, "additionalProperties": False}
    if kind is bool:
        return {"type": "boolean"}
    return {"type": ["number", "string"]} if kind in (float, int, str) else _VALUE
