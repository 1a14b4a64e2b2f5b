import pytest

from checker.read.package import read_line_keys
from checker.units.kinds import Basis
from tests.support.reading import good_ids, only_problem, read_files, spec_text

GAS = "molar_mass: 28 g/mol, viscosity: 0.018 cP"


def read_spec(keys="", head="", project=None):
    files = {"linegate.yaml": f"version: 1\n{project}"} if project else {}
    return read_files(files | {"a.yaml": spec_text(keys=keys, head=head)})


def line_of(package):
    assert package.problems == ()
    return package.specs[0].lines[0].model


def test_values_are_read_by_their_key():
    line = line_of(
        read_spec(
            'size: 1-1/2"\nschedule: 40\nlength: 100 ft\nflow: 0\nfrom: 010\n'
            "method: Inlet Density\n"
            "friction: 0.02\ntags: sour, buried\nservice: “relief”\ninlet_pressure: 7 barg"
        )
    )
    assert (line.size, line.schedule, line.from_, line.friction) == (1.5, "40", "010", 0.02)
    assert (line.method, line.tags, line.service) == ("inlet-density", ("sour", "buried"), "relief")
    assert (line.length.value, line.flow.value) == (pytest.approx(30.48), 0)
    assert line.inlet_pressure[:2] == (pytest.approx(7e5), Basis.GAUGE)


@pytest.mark.parametrize(
    ("keys", "place", "words"),
    [
        ("lenght: 5 m", "5:5", 'unknown key "lenght" | did you mean "length"?'),
        ("Flow: 5 kg/h", "5:5", 'did you mean "flow"?'),
        ("pressure: 5 barg", "5:5", 'did you mean "inlet_pressure"?'),
        ("gamma: 1.4", "5:5", "property of the fluid"),
        ("inlet_pressure: 7 bar", "5:21", 'inlet_pressure "7 bar" could be gauge or absolute'),
        ("method: isothermel", "5:13", 'did you mean "isothermal"?'),
        ("friction: colbrook", "5:15", 'did you mean "colebrook"?'),
        ("friction: 0", "5:15", "more than 0"),
        ("length: 0 m", "5:13", "more than 0"),
        ("flow: -1 kg/h", "5:11", "negative"),
        ("roughness: -1 mm", "5:16", "negative"),
        ("k: -1", "5:8", "negative"),
        ("k: .nan", "5:8", "not a number"),
        ("eta_threshold: 1", "5:20", "less than 1"),
        ("flow: [1 kg/h]", "5:11", "single value, not a list"),
        ("tags: {a: b}", "5:11", "must be a list"),
        ("min_outlet_pressure:", "5:5", "min_outlet_pressure has no value"),
        ("cases:\n  peak:\n    max_pressure_drop:", "7:9", "max_pressure_drop has no value"),
        ("cases:\n  notes:\n    service:", "7:9", "service has no value"),
        ("cases:\n  peak:\n  flow: 9 kg/h", "7:13", "flow must be a mapping"),
        ("cases: [peak]", "5:12", "must be a mapping, not a list"),
        ("cases: {peak: {flwo: 9 kg/h}}", "5:20", 'did you mean "flow"?'),
        ("cases: {peak: {k: 1,5}}", "5:25", "a comma ends the value"),
        ("cases: {peak: {id: b}}", "5:20", "only a line has id"),
        ("cases: {'': {}}", "5:13", "is empty"),
        ("cases: {a: {}, 'a ': {}}", "5:5", "differ only by spaces"),
        ("cases: {a: {}, a: {}}", "5:20", 'duplicate key "a"'),
        ("schedule: 40\nwall: 3 mm", "6:5", "alternatives"),
        ("temperature: 5 C\noutlet_temperature: 5 C", "6:5", "alternatives"),
    ],
)
def test_a_bad_key_is_located_and_spoils_only_its_line(keys, place, words):
    package = read_files({"a.yaml": spec_text(keys=keys) + "  - id: L-2\n"})
    assert only_problem(package).startswith(f"a.yaml:{place}: ")
    assert words in only_problem(package)
    bad, good = package.specs[0].lines
    assert (bad.id, bool(good.model), bool(good.unusable)) == ("L-1", True, False)
    assert bad.model is None or all(bad.unusable.values())


@pytest.mark.parametrize(
    "text", ["false", "No", "true", "yes", "off", "0", "''", "'-'", "None", ""]
)
def test_skip_needs_a_reason(text):
    package = read_spec(f"skip: {text}")
    assert "skip" in only_problem(package)
    assert good_ids(package) == []


def test_a_typed_null_is_set_so_that_it_can_drop_a_key():
    case = line_of(read_spec("cases: {open: {flow: null, skip: no flow}}")).cases["open"]
    assert (case.model_fields_set, case.flow, case.skip) == ({"flow", "skip"}, None, "no flow")


@pytest.mark.parametrize(
    ("keys", "names"),
    [
        ("cases: {}", ("design",)),
        ("cases:\nnotes:\nmeta: {area: }", ("design",)),
        ("cases:\n  normal:\n  1.10: {}", ("normal", "1.10")),
    ],
)
def test_empty_cases_still_leave_something_to_check(keys, names):
    package = read_spec(keys)
    assert tuple(line_of(package).cases or ["design"]) == names
    assert package.specs[0].lines[0].case_names == names


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        (f"fluids: {{x: {{{GAS}, gamma: 1}}}}", "more than 1"),
        (f"fluids: {{x: {{{GAS}, gamma: 1.4, z: 0}}}}", "more than 0"),
        (f"fluids: {{x: {{{GAS}}}}}", "needs gamma"),
        (f"fluids: {{x: {{{GAS}, gamma: 1.4, density: 2 kg/m3}}}}", "keep one"),
        (f"fluids: {{x: {{{GAS}, gamma: 1.4, phase: liquid}}}}", "describes a gas"),
        (f"fluids: {{x: {{{GAS}, gamma: 1.4, vapor_pressure: 1 kPa}}}}", "for a liquid"),
        ("fluids: {x: {viscosity: 1 cP}}", "no molar_mass"),
        ("fluids: {x: {density: 900 kg/m3}}", "viscosity is missing"),
        ("fluids: {x: nitrogen}", "must be a mapping"),
        ("pipe_classes: {x: {schedule: []}}", "is empty"),
        ("pipe_classes: {x: {schedule: {up_to: 2}}}", "cannot be a mapping"),
        ("pipe_classes: {x: {schedule: [{upto: 2, schedule: 80}]}}", 'did you mean "up_to"?'),
        ("pipe_classes: {x: {schedule: [{schedule: 40}, {up_to: 2, schedule: 80}]}}", "no size"),
    ],
)
def test_a_bad_fluid_or_class_keeps_its_name_and_spares_other_lines(entry, words):
    package = read_spec(head=entry + "\n")
    spec = package.specs[0]
    assert words in only_problem(package)
    assert (spec.fluids | spec.pipe_classes)["x"].model is None
    assert good_ids(package) == ["L-1"]


@pytest.mark.parametrize("where", ["head", "project"])
@pytest.mark.parametrize(
    "fault",
    [
        "defaults: {length: 5 m, roughnes: 1 mm}",
        "defaults: {k: 1, k: 2}",
        "defaults: [k]",
        "default: {k: 9}",
        "atmosphere: 1 barg",
        "atmosphere:",
        "pressure_basis: gage",
        "fluids: [air]",
        "standard_conditions: {temperature: 20 C, scf: {temperature: 60 F}}",
    ],
)
def test_no_line_is_solved_on_bad_defaults_or_settings(fault, where):
    package = read_spec(**{where: fault + "\n"})
    assert only_problem(package)
    assert [(line.id, line.model) for line in package.specs[0].lines] == [("L-1", None)]
    assert package.project_ok == (where == "head")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("lines: [{id: a}]", 'start the file with "version: 1"'),
        ("version: 2\nlines: [{id: a}]", "upgrade"),
        ("version: one\nlines: [{id: a}]", 'write "version: 1"'),
        ("version: 1\nlines: []", "no lines"),
        ("version: 1\nlines:", "no lines"),
        ("version: 1\ndefaults: {k: 1}", "no lines"),
        ("version: 1\nlines: {id: a}", "must be a list"),
        ("version: 1\nlines: [a]", "a line must be a mapping"),
        ("version: 1\nlines: [{k: 1}]", "id is missing"),
        ("version: 1\nlines: [{id: }]", "id has no value"),
        ("version: 1\nline: [{id: a}]", 'did you mean "lines"?'),
        ("site_name: docs", "no known kind"),
        ("", "empty"),
    ],
)
def test_a_file_with_nothing_to_check_is_an_error_beside_a_good_one(text, words):
    package = read_files({"a.yaml": text, "b.yaml": spec_text()})
    assert words in only_problem(package)
    assert good_ids(package) == ["L-1"]


def test_all_problems_of_a_line_are_listed_in_order():
    package = read_spec("sise: 4\nflow: 5\nlength: -1 m\nrise:")
    assert [problem.location.line for problem in package.problems] == [5, 6, 7, 8]


def test_an_id_is_unique_across_files():
    package = read_files({"a.yaml": spec_text(), "b.yaml": spec_text("'L-1 '")})
    assert only_problem(package).startswith(
        'b.yaml:3:9: duplicate id "L-1", first used at a.yaml:3'
    )


def test_a_file_overrides_the_projects_settings_one_by_one():
    package = read_spec(
        "inlet_pressure: 1,500 bar",
        head="atmosphere: 0,950 bar\nstandard_conditions: {scf: {pressure: 101 kPa}}\n",
        project="decimal: comma\npressure_basis: gauge\nstandard_conditions: {temperature: 20 C}",
    )
    spec = package.specs[0]
    assert line_of(package).inlet_pressure[:2] == (pytest.approx(1.5e5), Basis.GAUGE)
    assert (spec.atmosphere, package.shared.atmosphere) == (pytest.approx(95000), 101325)
    assert spec.notation.normal == (273.15, 101325)
    assert spec.notation.standard == pytest.approx((293.15, 101325))
    assert spec.notation.standard_us == pytest.approx((293.15, 101000))


def test_too_many_cases_are_refused_before_they_are_validated():
    cases = ", ".join(f"c{n}: {{}}" for n in range(1000))
    rows = "".join(f"  - {{id: L{n}, cases: *c}}\n" for n in range(500))
    package = read_files({"a.yaml": spec_text(keys=f"cases: &c {{{cases}}}") + rows})
    assert "more than 500,000 cases" in only_problem(package)


def test_python_values_are_read_like_typed_ones():
    fluid = {"specific_gravity": 0.6, "gamma": 1.3, "viscosity": "0.01 cP"}
    line = line_of(read_line_keys({"size": 1.5, "k": 1e-05, "fluid": fluid, "tags": ("a",)}))
    assert (line.size, line.k, line.fluid.gamma, line.tags) == (1.5, 1e-5, 1.3, ("a",))
    assert "not a number" in only_problem(read_line_keys({"k": float("nan")}))
    assert "not a reason" in only_problem(read_line_keys({"skip": False}))
