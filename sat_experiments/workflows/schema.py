"""A JSON Schema for configs, made from the declared options, for editors to complete and check."""

from typing import Any

from sat_experiments._support.options import Description, Options, describe
from sat_experiments.analysis.claims import Claim
from sat_experiments.config.keys import SCALES, Config, Grow, Limits
from sat_experiments.config.sources import Entry
from sat_experiments.config.tuning.declared import Declared
from sat_experiments.config.tuning.options import TuneOptions
from sat_experiments.instances.families import FAMILIES
from sat_experiments.report.kinds import PLOTS
from sat_experiments.solvers.interface import SOLVERS

from .run import Advised

Schema = dict[str, Any]

_BOUNDS = {">=": "minimum", ">": "exclusiveMinimum", "<=": "maximum", "<": "exclusiveMaximum"}
# Text stands for a number in 1e5, 60s and 2GiB, and one item stands for a list of it.
_TYPES = {
    "integer": ["integer", "string"],
    "number": ["number", "string"],
    "boolean": ["boolean"],
    "file": ["string"],
    "mapping": ["object"],
    "list": ["array", "string", "number"],
}
_DEPENDS: Schema = {"description": "Files that it reads.", "type": ["array", "string"]}
_STAND_INS = [{"$ref": "#/definitions/range"}, {"$ref": "#/definitions/advice"}]


def config_schema() -> Schema:
    """It requires no key at the top, since a scale, or a file of figures alone, has only some."""
    instances = {"type": "array", "items": _instance()}
    tune = _closed(_keys(TuneOptions, test=instances))
    claim = _closed(_keys(Claim)) | {"required": ["id", "claim"]}
    scale = {"anyOf": [{"$ref": "#"}, {"type": "null"}]}
    keys = _keys(
        Config,
        instances=instances,
        solvers={"type": "object", "additionalProperties": _solver()},
        limits=_closed(_keys(Limits)),
        figures={"type": "array", "items": _figure()},
        claims={"type": "array", "items": claim},
        grow=_closed(_keys(Grow)) | {"type": ["object", "null"]},
        tune=tune,
        scales=_closed(dict.fromkeys(SCALES, scale)),
    )
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A satx config",
        **_closed(keys),
        "definitions": {
            "range": _closed(_keys(Declared)),
            "advice": _closed(_keys(Advised)),
        },
    }


def _instance() -> Schema:
    shared = _keys(Entry, generator=_name_among(list(FAMILIES.all())))
    cases = [
        _case("generator", name, _swept(family.options) | {"depends": _DEPENDS} | shared)
        for name, family in FAMILIES.all().items()
    ]
    files = {"if": {"required": ["generator"]}, "else": _closed(shared)}
    return {"type": "object", "properties": shared, "allOf": [*cases, files]}


def _solver() -> Schema:
    name = _name_among(list(SOLVERS.all()))
    named = {"description": "The default is cdcl.", "anyOf": [name, _list_of(name)]}
    cases = [
        _case(
            "solver",
            own,
            {"solver": {}, "depends": _DEPENDS} | _swept(solver.options, *_STAND_INS),
            is_default=own == "cdcl",
        )
        for own, solver in SOLVERS.all().items()
    ]
    return {"type": ["object", "null"], "properties": {"solver": named}, "allOf": cases}


def _figure() -> Schema:
    length = {"type": ["string", "number", "null"]}
    loose = {"width": length, "height": length, "reference": {}}
    cases = [
        _case("kind", name, {"kind": {}} | _keys(kind.options, **loose))
        for name, kind in PLOTS.all().items()
    ]
    kinds = {"kind": {"enum": list(PLOTS.all())}}
    return {"type": "object", "required": ["kind"], "properties": kinds, "allOf": cases}


def _case(key: str, name: str, keys: Schema, is_default: bool = False) -> Schema:
    """An entry whose `key` is `name` has only these keys."""
    condition = {"properties": {key: {"const": name}}, "required": [] if is_default else [key]}
    return {"if": {"type": "object", **condition}, "then": _closed(keys)}


def _name_among(names: list[str]) -> Schema:
    """One of these, or a user's own as module:NAME."""
    return {"anyOf": [{"enum": names}, {"type": "string", "pattern": ":"}]}


def _closed(keys: Schema) -> Schema:
    return {"type": "object", "properties": keys, "additionalProperties": False}


def _list_of(item: Schema) -> Schema:
    return {"type": "array", "items": item}


def _keys(model: type[Options], /, **special: Schema) -> Schema:
    return {
        own.name: {"description": own.help} | special.get(own.name, _value(own))
        for own in describe(model)
    }


def _swept(model: type[Options], *others: Schema) -> Schema:
    """Each option may also have a list of values, which is an axis."""
    forms = {own.name: [_value(own), *others] for own in describe(model)}
    axes = {name: {"anyOf": [*own, _list_of({"anyOf": own})]} for name, own in forms.items()}
    return _keys(model, **axes)


def _value(option: Description) -> Schema:
    limits = option.range.split(", ") if option.range else []
    optional = not option.default
    if option.kind == "choice":
        return {"enum": [*limits, *[None] * optional]}
    kinds = option.kind.split(" or ")
    if "text" in kinds:  # It also describes options of any type.
        return {}
    types = {own for kind in kinds for own in _TYPES[kind]}
    value: Schema = {"type": sorted(types) + ["null"] * optional}
    if set(kinds) <= {"integer", "number"}:
        value["pattern"] = r"^[-+]?\.?[0-9]"
    return value | {_BOUNDS[sign]: float(end) for sign, end in map(str.split, limits)}
