"""What cells say of a kind of equipment, and of whether something is shut."""

from checker.read.line_lists.networks.vocabulary import gist, names

_KINDS = names(
    """pump: centrifugal pump, booster pump, booster, pd pump, positive displacement pump;
    compressor: blower, centrifugal compressor, reciprocating compressor, screw compressor;
    control-valve: controlvalve, fcv, flow control valve, throttle valve, throttling valve;
    regulator: pressure regulator, pressure reducing valve, reducing valve, pressure reducer,
    pressure regulating valve, gas regulator;
    check-valve: check, checkvalve, nrv, non return valve, non return, nonreturn valve;
    orifice: restriction orifice, orifice plate, ro"""
)
_STATES = names(
    """true: closed, close, shut, trip, tripped, off, stop, stopped, standby, stand by, isolated,
    nc, normally closed, out of service, not running, trips, fails closed, fail closed;
    false: open, opened, running, run, on, start, duty, in service, normally open, active"""
)
_FLAGS = names("true: yes, y, x, 1, ja, oui, si; false: no, n, 0, nein, non")
_CHARACTERISTICS = names(
    "equal-percentage: equal, eq, eqp, eq pct; linear: lin; quick-opening: quick"
)
STATE_KEYS = ("closed", "status", "open")


def device_kind(text: str) -> str | None:
    return _KINDS.get(gist(text))


def characteristic(text: str) -> str:
    return _CHARACTERISTICS.get(gist(text), text)


def flag(text: str) -> str:
    """As YAML has it; any other text stays, for the model to refuse."""
    return _FLAGS.get(gist(text), text) if text.isalnum() else text


def says_state(text: str) -> bool:
    return gist(text) in _STATES


def closed_by(key: str, text: str) -> str | None:
    """What a cell under one of `STATE_KEYS` gives for `closed`; None if that is not clear."""
    answer = flag(text)
    if answer not in ("true", "false"):
        is_plain = key != "closed" or text.casefold() not in ("on", "off")
        return _STATES.get(gist(text)) if is_plain else None
    if key == "status":
        return None
    return answer if key == "closed" else {"true": "false", "false": "true"}[answer]
