"""Each answer about optimality, held against scenarios that are solved without the product."""

import json
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import product

import verify
from tests.optimality_reference import FAR, is_stable, random_program
from verify.analysis.optimal_set import optimal_hull, optimal_model
from verify.base.budget import Budget
from verify.values.form import Form


def programs(seed, count):
    rng = random.Random(seed)
    for k in range(count):
        yield rng, random_program(rng, variables=3 if k % 4 == 3 else 2, rows=rng.randint(1, 3), intervals=4)


def optimal_points(program, rng):
    scenarios = [*rng.sample(program.vertices(), 4), program.interior(rng), program.interior(rng)]
    return sorted({x for scenario in scenarios for x in scenario.optima()})


def near_points(program, rng):
    return [x for x in optimal_points(program, rng) if max(map(abs, x)) < FAR / 1000]


def claimed(judge, program, entries, which):
    point = ", ".join(f"{name} = {entry}" for name, entry in zip(program.names, entries, strict=True))
    return judge(f"{program.text}point P: {point}", f"optimal(P) in {which} scenario")


def test_stable(judge):
    seen = Counter()
    for _, program in programs(1, 32):
        verdict = judge(program.text, "stable").verdict
        assert verdict == ("verified" if is_stable(program) else "refuted"), program.text
        seen[verdict] += 1
    assert min(seen["verified"], seen["refuted"]) >= 8


def test_points(judge):
    seen = Counter()
    for rng, program in programs(2, 16):
        for x in near_points(program, rng)[:1]:
            assert claimed(judge, program, x, "some").verdict == "verified", (program.text, x)
            rounded = [f"{float(t):.2f}" for t in x]
            assert claimed(judge, program, rounded, "some").verdict == "verified", (program.text, x)
            always = all(scenario.is_optimal(x) for scenario in program.vertices())
            assert claimed(judge, program, x, "every").verdict == ("verified" if always else "refuted"), program.text
            if always:
                assert claimed(judge, program, rounded, "every").verdict == "verified", (program.text, x)
            seen[always] += 1
    assert min(seen[True], seen[False]) >= 2


def test_boxes(judge):
    seen = Counter()
    for rng, program in programs(3, 16):
        points = near_points(program, rng)
        if len(points) < 2:
            continue
        first, second = rng.sample(points, 2)
        share = Fraction(rng.choice([1, 4, 5]), 4)
        ends = [sorted((a, a + (b - a) * share)) for a, b in zip(first, second, strict=True)]
        entries = [f"[{lo}, {hi}]" for lo, hi in ends]
        always = all(scenario.is_optimal(x) for scenario in program.vertices() for x in product(*ends))
        assert claimed(judge, program, entries, "every").verdict == ("verified" if always else "refuted"), program.text
        verdict = claimed(judge, program, entries, "some")
        seen[verdict.verdict] += 1
        if verdict.verdict == "verified":
            for _ in range(2):
                x = [lo + (hi - lo) * Fraction(rng.randint(0, 7), 7) for lo, hi in ends]
                assert claimed(judge, program, x, "some").verdict == "verified", (program.text, entries)
        else:
            assert verdict.verdict == "refuted", (program.text, entries)
            x = [verdict.counterexample[name] for name in program.names]
            assert all(lo <= t <= hi for t, (lo, hi) in zip(x, ends, strict=True))
            assert not any(scenario.is_optimal(x) for scenario in program.vertices()), (program.text, entries)
    assert min(seen["verified"], seen["refuted"]) >= 2


def test_hulls():
    settled = 0
    for rng, program in programs(4, 12):
        model, points = verify.parse(program.text), optimal_points(program, rng)
        hull = optimal_hull(model, Budget())
        settled += hull.is_settled
        assert not (hull.is_empty and points), program.text
        for j, (lo, hi) in enumerate(hull.ends.values()):
            assert all(lo.outer <= x[j] <= hi.outer for x in points), program.text
            for end in (lo, hi):
                if end.point is not None:
                    x = list(end.point.values())
                    assert program.scenario_of(end.scenario).is_optimal(x), program.text
                    assert x[j] == end.inner or end.direction, program.text
        if (exact := optimal_model(model, Budget())) is not None and not hull.is_empty:
            assert {name: extent(exact, name) for name in program.names} == hull.box, program.text
    assert settled >= 10


def extent(model, name):
    ends = []
    for sense, infinity in (("minimize", "-inf"), ("maximize", "inf")):
        asked = replace(model, sense=sense, objective=Form.of(name))
        value = verify.solve(asked, engine="guided").objective
        ends.append(float(infinity) if value is None else value)
    return tuple(ends)


def test_generated_cases(external, judge):
    for line in (external / "cases/optimal-sets.jsonl").read_text().splitlines():
        case = json.loads(line)
        for statement, holds in case["claims"].items():
            assert judge(case["model"], statement).verdict == ("verified" if holds else "refuted"), case
        box = optimal_hull(verify.parse(case["model"]), Budget()).box
        assert box is not None, case
        if case["optimal"]:
            assert {name: [str(end) for end in ends] for name, ends in box.items()} == case["optimal"], case
