"""A rule's limits, from their models to SI."""

from collections.abc import Collection

from checker.read.models import pack
from checker.read.suggest import did_you_mean
from checker.rules.formula import Formula, FormulaError, parse_formula
from checker.rules.parameters import Parameters, Setting, constant
from checker.rules.place import Place, nominal
from checker.rules.rule import (
    Band,
    BandedLimit,
    FormulaLimit,
    FormulaUnit,
    Limit,
    is_above,
)
from checker.rules.subjects import LINE, VARIABLE_KINDS, SubjectKind
from checker.units.kinds import Basis, Kind
from checker.units.parse import unit_conversion

_PURE_NUMBERS = (Kind.NUMBER, Kind.FRACTION)


class LimitReader:
    """Reads one rule's limits, and keeps the parameters that they turn out to use."""

    def __init__(self, metric: str, used: set[Setting], scope: SubjectKind = LINE) -> None:
        self._scope = scope
        self._metric = metric
        self._used = used
        self.deciding: dict[Setting, Setting] = {}  # each with the first setting, which it replaces

    def read(self, typed: str | pack.VaryingLimit, place: Place, parameters: Parameters) -> Limit:
        if isinstance(typed, str):
            if typed not in parameters.names:
                return place.quantity(typed, self._metric)
            setting = self._use(typed, parameters)
            value = setting.place.quantity(setting.text, self._metric)
            return value._replace(text=f"{value.text} ({typed})")
        if typed.by is not None and typed.bands is not None:
            _require_variable(typed.by, place.at("by"), self._scope)
            bands = self._bands(typed.bands, typed.by, place.at("bands"), parameters)
            lowest = typed.from_ and place.at("from").quantity(typed.from_, typed.by)
            return BandedLimit(typed.by, bands, lowest or None)
        return self._calculated(typed, place, parameters)

    def _use(self, name: str, parameters: Parameters) -> Setting:
        setting, settings = parameters.deciding(name), parameters.settings(name)
        self._used.update(settings)
        self.deciding[setting] = settings[0]
        return setting

    def _calculated(self, typed: pack.VaryingLimit, place: Place, parameters: Parameters) -> Limit:
        formula = _formula(typed.formula or "", place.at("formula"), self._scope, parameters.names)
        declared = typed.units or {}
        for name in declared:
            _require_variable(name, place.at("units", name), self._scope, parameters.names)
        units, constants = {}, {}
        for name in formula.variables:
            unit, unit_place = declared.get(name), place.at("units", name)
            # A parameter hides a line's key or metric of its name, which can only be a newer one.
            is_hidden = self._scope is LINE and name in parameters.declared
            if name in self._scope.variables and not is_hidden:
                if name in parameters.names:
                    message = f'"{name}" is both a parameter and a value of {self._scope.one}'
                    raise place.at("formula").error(message, "rename the parameter")
                units[name] = _unit(unit, name, unit_place, f"units: {{{name}: UNIT}}")
            else:
                constants[name] = constant(self._use(name, parameters), unit, unit_place)
        result = _unit(typed.result, self._metric, place.at("result"), "result: UNIT")
        return FormulaLimit(formula, units, result, constants)

    def _bands(
        self, typed: tuple[pack.Band, ...], by: str, place: Place, parameters: Parameters
    ) -> tuple[Band, ...]:
        bands: list[Band] = []
        for index, band in enumerate(typed):
            edge = place.at(index, "up_to")
            up_to = None if band.up_to is None else edge.quantity(band.up_to, by)
            if bands:
                last = bands[-1].up_to
                if last is None or (up_to and not is_above(nominal(up_to), nominal(last))):
                    raise edge.error(
                        "no value can reach this band, since the one before it covers them",
                        "list the bands from low to high; only the last may leave out up_to",
                    )
            bands.append(Band(up_to, self.read(band.limit, place.at(index, "limit"), parameters)))
        return tuple(bands)


def _formula(text: str, place: Place, scope: SubjectKind, parameters: Collection[str]) -> Formula:
    try:
        formula = parse_formula(text, decimal_comma=place.notation.decimal == "comma")
        for name, position in formula.variables.items():
            if name not in scope.variables and name not in parameters:
                mend = _variable_mend(name, scope, parameters)
                raise FormulaError(f'unknown variable "{name}"', position, mend)
    except FormulaError as error:
        raise place.error(error.cause, error.mend) from None
    return formula


def _unit(text: str | None, variable: str, place: Place, example: str) -> FormulaUnit:
    kind = VARIABLE_KINDS[variable]
    if text is None:
        if kind in _PURE_NUMBERS:
            return FormulaUnit()
        message = f"the formula does not say which unit {variable} is in"
        raise place.error(message, f"add {example}, with the unit that the formula was written for")
    with place.reading(f"for {variable}, the unit"):
        scale, offset, basis = unit_conversion(text, kind, place.notation)
    return FormulaUnit(text, scale, offset, basis is Basis.GAUGE)


def _require_variable(
    name: str, place: Place, scope: SubjectKind, parameters: Collection[str] = ()
) -> None:
    if name not in scope.variables and name not in parameters:
        raise place.error(f'unknown variable "{name}"', _variable_mend(name, scope, parameters))


def _variable_mend(name: str, scope: SubjectKind, parameters: Collection[str]) -> str:
    if scope is not LINE:
        return f"a rule on {scope.plural} may use {', '.join([*scope.variables, *parameters])}"
    usual = (
        "use a metric, size, one of the line's own values, density, pressure or temperature; "
        "a formula may also use a name under parameters"
    )
    return did_you_mean(name, [*scope.variables, *parameters], otherwise=usual)
