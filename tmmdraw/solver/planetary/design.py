"""From [planetary] to a train that is chosen or checked."""

from dataclasses import replace

from tmmdraw.assignment.gears import SCHEMES, Planetary
from tmmdraw.assignment.model import Assignment
from tmmdraw.errors import InputError, Problem
from tmmdraw.language import joined, say, term
from tmmdraw.solver.planetary.conditions import conditions_of, has_room
from tmmdraw.solver.planetary.search import MOST_TEETH, candidates, smallest
from tmmdraw.solver.planetary.train import Input, Train

_USUAL_MODULE = 0.003


def design_train(assignment: Assignment, table: Planetary) -> tuple[Train, list[Problem]]:
    gears, flywheel = assignment.gears, assignment.flywheel
    motor = table.motor_speed or (flywheel.motor_speed if flywheel else None)
    shaft = table.output_speed or (assignment.drive.speed if assignment.drive else None)
    output = shaft and shaft * (gears.teeth[1] / gears.teeth[0] if gears else 1)
    # Speeds do not tell the sense of rotation, so either sign will do.
    ratios = [table.ratio] if table.ratio else [motor / output, -motor / output] if motor and output else []
    module = table.module or (gears.module if gears else _USUAL_MODULE)
    asked = Train(table.scheme, table.teeth or (), table.planets, tolerance=table.tolerance, module=module)
    if table.teeth:
        train, warnings = _checked(asked, table.input, ratios)
    elif ratios:
        train, warnings = _chosen(asked, table.input, ratios), []
    else:
        cure = say("Give ratio, or teeth, or motor_speed with the crank's speed or output_speed")
        raise InputError("planetary.ratio", say("there is nothing to find the ratio from"), cure)
    return replace(train, speed=motor or (output and output * abs(train.ratio))), warnings


def _checked(train: Train, input: Input | None, ratios: list[float]) -> tuple[Train, list[Problem]]:
    if train.inverted_ratio == 1:
        raise InputError("planetary.teeth", say("wheel 1 would stand still"), say("Give the two rims different teeth"))
    if min(train.arms) <= 0:
        raise InputError(
            "planetary.teeth", say("a ring is no larger than its planet"), say("Check the order of the teeth")
        )
    train = replace(train, input=input or ("wheel" if abs(train.ratio) >= 1 else "carrier"))
    train = replace(train, wanted=min(ratios, key=lambda ratio: abs(ratio - train.ratio), default=None))
    cure = say("Change the teeth, or leave them out to have them chosen")
    broken = [each for each in conditions_of(train) if not each.met]
    return train, [
        Problem("planetary.teeth", say("the {} condition fails ({})", term(each.name), each.check), cure)
        for each in broken
    ]


def _chosen(asked: Train, input: Input | None, ratios: list[float]) -> Train:
    """Driven by its wheel where that is possible: driven by the carrier, a reducer loses far more."""
    inputs: list[Input] = [input] if input else ["wheel", "carrier"]

    def pools(train: Train) -> list[Train]:
        return [candidates(replace(train, input=each, wanted=ratio)) for each in inputs for ratio in ratios]

    def first(found: list[Train], planets: int) -> Train | None:
        return next(filter(None, (smallest(replace(pool, planets=planets)) for pool in found)), None)

    own = pools(asked)
    if train := first(own, asked.planets):
        return train
    counts = sorted(range(1, 7), key=lambda count: (abs(count - asked.planets), count))
    cures = [f"planets = {count}" for count in counts if first(own, count)][:1]
    for scheme in (scheme for scheme in SCHEMES if scheme != asked.scheme):
        found = pools(replace(asked, scheme=scheme))
        if count := next((count for count in counts if first(found, count)), None):
            cures.append(f'scheme = "{scheme}"' + (say(" with planets = {}", count) if count != asked.planets else ""))
            break
    cure = (
        say("It works with {}", joined(say(", or with "), cures))
        if cures
        else say("Widen the tolerance, or use two stages")
    )
    raise InputError("planetary.ratio", _failure(asked, own, ratios[0]), cure)


def _failure(asked: Train, pools: list[Train], ratio: float) -> str:
    trains = say("{} train of up to {} teeth", asked.scheme, MOST_TEETH)
    if not any(len(pool.teeth[0]) for pool in pools):
        return say(
            "the ratio condition fails: no {} gives {:.5g} within {:.1%} without undercut",
            trains,
            ratio,
            asked.tolerance,
        )
    name = "assembly" if any(has_room(pool).any() for pool in pools) else "neighbour"
    return say(
        "the {} condition fails for {} planets in every {} that gives {:.5g}", term(name), asked.planets, trains, ratio
    )
