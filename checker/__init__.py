"""linegate: a design-verification gate for process piping."""

from importlib import import_module
from typing import TYPE_CHECKING

from checker.api import check, solve

__all__ = [
    "Advice",
    "Calculation",
    "CaseResult",
    "Characteristic",
    "Check",
    "ColumnUse",
    "Counts",
    "CurvePoint",
    "Datum",
    "DeviceKind",
    "DeviceState",
    "Equipment",
    "EquipmentAdvice",
    "EquipmentCalculation",
    "EquipmentCounts",
    "EquipmentName",
    "EquipmentResult",
    "Fate",
    "Figure",
    "Finding",
    "Gap",
    "GapState",
    "InputFile",
    "InputPart",
    "InputValue",
    "Kind",
    "LineResult",
    "Link",
    "Location",
    "NetworkCaseResult",
    "NetworkResult",
    "NodeAdvice",
    "NodeCounts",
    "NodeFinding",
    "NodeName",
    "NodeResult",
    "Omission",
    "OpenGap",
    "Outcome",
    "PathPoint",
    "PatternPlace",
    "Problem",
    "Provenance",
    "PumpCurves",
    "PumpPoint",
    "Request",
    "Result",
    "RuleSummary",
    "SheetUse",
    "Station",
    "Status",
    "Step",
    "SubjectCase",
    "SubjectFinding",
    "SubjectResult",
    "UnitSystem",
    "Verdict",
    "WaiverResult",
    "WaiverState",
    "check",
    "solve",
]

if TYPE_CHECKING:
    from checker.design.design import InputValue
    from checker.model.equipment import (
        Characteristic,
        DeviceKind,
        DeviceState,
        Equipment,
        PumpPoint,
    )
    from checker.model.gaps import Gap, GapState
    from checker.model.outcomes import Outcome, Status, Verdict, WaiverState
    from checker.problems import Location, Problem
    from checker.read.ledger import Fate, InputPart, Omission
    from checker.read.line_lists.use import ColumnUse, SheetUse
    from checker.result.calculation import (
        Calculation,
        CurvePoint,
        Datum,
        EquipmentCalculation,
        Figure,
        PatternPlace,
        PumpCurves,
        Station,
        Step,
    )
    from checker.result.lines import (
        Advice,
        CaseResult,
        Check,
        Finding,
        LineResult,
        SubjectCase,
        SubjectFinding,
        SubjectResult,
    )
    from checker.result.networks import (
        EquipmentResult,
        Link,
        NetworkCaseResult,
        NetworkResult,
        NodeFinding,
        NodeResult,
        PathPoint,
    )
    from checker.result.node_advice import EquipmentAdvice, NodeAdvice
    from checker.result.provenance import Provenance
    from checker.result.run import (
        Counts,
        EquipmentCounts,
        InputFile,
        NodeCounts,
        OpenGap,
        Request,
        Result,
        RuleSummary,
    )
    from checker.result.waivers import WaiverResult
    from checker.rules.subjects import EquipmentName, NodeName
    from checker.units.kinds import Kind, UnitSystem
else:
    _HOMES = (
        "result.run",
        "result.lines",
        "result.networks",
        "result.node_advice",
        "result.waivers",
        "result.provenance",
        "result.calculation",
        "design.design",
        "model.outcomes",
        "model.equipment",
        "model.gaps",
        "rules.subjects",
        "problems",
        "units.kinds",
        "read.line_lists.use",
        "read.ledger",
    )

    def __getattr__(name: str) -> object:
        """The result's types load on first use, so that `import checker` stays light."""
        for home in _HOMES if name in __all__ else ():
            if found := getattr(import_module(f"checker.{home}"), name, None):
                return found
        raise AttributeError(f"module 'checker' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
