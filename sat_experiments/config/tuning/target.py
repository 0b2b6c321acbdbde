"""The solver that a tuning varies: its space, its start, and the entry that a setting gives."""

import inspect
from dataclasses import replace
from types import FunctionType
from typing import Any

from sat_experiments._support.errors import SatxError, listed, unknown
from sat_experiments._support.options import OptionError, Options, parse_options
from sat_experiments._support.programs import ProgramOptions, as_number
from sat_experiments.solvers.interface import SOLVERS, Solver

from ..axes import axes_of, flattened, ranges_of
from ..document import Document
from ..keys import Config
from ..watching import without_depends
from . import arguments
from .declared import Declared, Spelt
from .options import TuneOptions
from .pcs import read_pcs
from .space import ALWAYS, Condition, Dimension, Setting, Space, is_number


class Target:
    """An option that a setting lacks has its value from `start`, or else the solver's own."""

    start: Setting
    left_out: list[str]  # A program's parameters that the start leaves to the program.
    guessed: list[str]  # Parameters with no known default, which cannot be left out.

    def __init__(self, config: Config, document: Document, options: TuneOptions) -> None:
        self._folder = document.folder
        entries = {label: own or {} for label, own in config.solvers.items()}
        varied, ranged = {}, []
        for label, entry in entries.items():
            with document.at("solvers", label):
                varied[label], has_ranges = _varied(entry, document)
            ranged += [label] * has_ranges
        with document.at("tune"):
            self.label = _choose_label(options, varied, ranged)
        # The winner is compared with them too, unless they wait for a tuning of their own.
        self.rivals = {k: v for k, v in entries.items() if k not in (self.label, *ranged)}
        self.has_ranges = self.label in ranged or options.space is not None
        with document.at("tune", "space"):
            spelt = read_pcs(self._folder / options.space) if options.space else Spelt({}, {})
        with document.at("solvers", self.label):
            self.solver = _solver_of(entries[self.label], document)
            self._take(entries[self.label], varied[self.label], spelt)
            self.space = self._read_space(spelt)

    def _take(self, entry: dict[str, Any], varied: list[str], spelt: Spelt) -> None:
        """Add the entry's own lists and ranges to those of the file. Its values come first."""
        model = self.solver.options
        flat = flattened(model, entry)
        for name in flat.keys() & spelt.options.keys():
            del spelt.options[name]
            spelt.conditions.pop(name, None)
        for name in varied:
            keys = (name,) if name in entry else ("parameters", name)
            given = {"values": flat[name]} if isinstance(flat[name], list) else flat[name]
            try:
                spelt.options[name] = Declared.parse(name, given)
                spelt.conditions[name] = spelt.options[name].condition()
            except SatxError as error:
                raise OptionError(str(error), keys) from None
        if not spelt.options:
            raise SatxError("it fixes every option of the space, so none is left to tune")
        self._fixed = {name: value for name, value in flat.items() if name not in varied}
        from_file = [name for name in spelt.options if name not in (*flat, *model.model_fields)]
        given = [*(entry.get("parameters") or ()), *from_file]
        self._parameters = given if model._has_parameters else []
        self._is_program = issubclass(model, ProgramOptions)
        if self._is_program and isinstance(command := self._fixed.get("command"), list):
            self._fixed["command"] = arguments.with_arguments_for(given, list(map(str, command)))

    def entry(self, setting: Setting) -> dict[str, Any]:
        """As it would stand under `solvers`."""
        values = self._fixed | self.start | setting
        if self._is_program and (absent := set(self._parameters) - values.keys()):
            values["command"] = arguments.without(absent, values["command"])
        own = {name: values.pop(name) for name in self._parameters if name in values}
        return values | {"parameters": own} if own else values

    def read(self, setting: Setting) -> Options:
        values = {key: value for key, value in self.entry(setting).items() if key != "solver"}
        values, _ = without_depends(self.solver.options, values)
        model: type[Options] = self.solver.options
        return parse_options(model, values, self.solver.name, self._folder)

    def allows(self, setting: Setting) -> bool:
        """Some values are each valid, but not together."""
        try:
            self.read(setting)
        except OptionError:
            return False
        return self.space.allows(self.space.defaults | setting)

    def start_with_every_argument(self) -> None:
        """For a program that does not run without them."""
        for name in self.left_out:
            self.start[name] = self.space.defaults[name] = self.space.dimensions[name].nearest(None)
        self.left_out = []

    def _read_space(self, spelt: Spelt) -> Space:
        declared = spelt.options
        # Until the defaults are known, each parameter stands at its first value.
        self.start = {k: own.spelt()[0] for k, own in declared.items() if k in self._parameters}
        self._contexts = [{}, *({k: v} for k, own in declared.items() for v in own.spelt())]
        dimensions = [
            self._dimension(name, own, self._typed_tests(spelt.conditions.get(name, ALWAYS)))
            for name, own in declared.items()
        ]
        forbidden = self._typed_tests(spelt.forbidden)
        given = {
            name: self._typed(name, own.default)
            for name, own in declared.items()
            if "default" in own.model_fields_set
        }
        options = self.read(given)
        known = {k: v for k, v in options._settings().items() if k not in self.start}
        known |= {k: v for k, v in _function_defaults(options).items() if k in declared} | given
        lacking = [own for own in dimensions if own.name not in known]
        command = self._fixed["command"] if self._is_program else []
        self.left_out = [own.name for own in lacking if arguments.can_leave_out(own.name, command)]
        self.guessed = [own.name for own in lacking if own.name not in self.left_out]
        self.start = given | {o.name: o.nearest(None) for o in lacking if o.name in self.guessed}
        defaults = {k: v for k, v in (known | self.start).items() if k in declared}
        fixed = {k: v for k, v in known.items() if k not in declared}
        space = Space(dimensions, defaults, fixed, forbidden)
        _require_reachable(space, fixed)
        return space

    def _dimension(self, name: str, declared: Declared, when: Condition) -> Dimension:
        values = [self._typed(name, value) for value in declared.spelt()]
        if declared.values is not None:
            different = [own for place, own in enumerate(values) if own not in values[:place]]
            return Dimension(name, tuple(different), when=when)
        if not all(map(is_number, values)):
            raise OptionError(f"{name} is no number, so give it a list and not a range", (name,))
        integer = all(type(own) is int for own in values)
        if self._is_program and name in self._parameters:  # Its type is anybody's guess.
            integer &= type(as_number(str(declared.default))) is not float
            integer = integer if declared.integer is None else declared.integer
        low, high = values
        return Dimension(name, (), low, high, integer or bool(declared.integer), declared.log, when)

    def _typed(self, name: str, value: Any) -> Any:
        """The value as the solver reads it. It may be valid only beside some other option's."""
        errors = []
        for context in self._contexts:
            try:
                return self.read(context | {name: value})._settings()[name]
            except OptionError as error:
                errors.append(error)
        raise errors[0]

    def _typed_tests(self, condition: Condition) -> Condition:
        def typed(name: str, relation: str, value: Any) -> Any:
            if relation in ("in", "not in"):
                return self._typed(name, value)
            if not is_number(bound := as_number(str(value))):
                raise SatxError(f"a condition compares {name} with {value}, which is no number")
            return bound

        return tuple(
            tuple(
                replace(test, values=tuple(typed(test.name, test.relation, v) for v in test.values))
                for test in tests
            )
            for tests in condition
        )


def _solver_of(entry: dict[str, Any], document: Document) -> Solver[Any]:
    return SOLVERS.get(SOLVERS.name_of(entry.get("solver", "cdcl"), document.folder))


def _varied(entry: dict[str, Any], document: Document) -> tuple[list[str], bool]:
    """Its options with a list or a range, and whether any has a range."""
    if isinstance(entry.get("solver"), list):
        return [], False
    flat = flattened(model := _solver_of(entry, document).options, entry)
    ranges = ranges_of(model, flat)
    return [name for name in flat if name in (*axes_of(model, flat), *ranges)], bool(ranges)


def _choose_label(options: TuneOptions, varied: dict[str, list[str]], ranged: list[str]) -> str:
    tunable = [label for label, names in varied.items() if names or options.space]
    if options.label is not None:
        if options.label not in tunable:
            raise SatxError(unknown("label with lists or ranges", options.label, tunable))
        return options.label
    if len(likely := ranged or tunable) > 1:
        raise SatxError(f"{listed(likely)} could each be tuned; name one as tune's label")
    if not likely:
        raise SatxError("give lists of values to try, or ranges, under one solver")
    return likely[0]


def _function_defaults(options: Options) -> Setting:
    """Of the further arguments of a user's functions."""
    return {
        argument.name: argument.default
        for reference in getattr(options, "_functions", {}).values()
        for argument in inspect.signature(
            reference.load("function", FunctionType)
        ).parameters.values()
        if argument.default is not argument.empty
    }


def _require_reachable(space: Space, fixed: Setting) -> None:
    """A condition that can never hold is a slip, and the option would silently go untuned."""

    def can_hold(name: str, holds: Any) -> bool:
        own = space.dimensions.get(name)
        if own and not own.choices:
            return True
        return any(holds({name: value}) for value in (own.choices if own else [fixed[name]]))

    for name, own in space.dimensions.items():
        if not any(all(can_hold(test.name, test.holds) for test in tests) for tests in own.when):
            parents = listed(dict.fromkeys(test.name for tests in own.when for test in tests))
            raise OptionError(f"{name} would never be tuned: see the values of {parents}", (name,))
