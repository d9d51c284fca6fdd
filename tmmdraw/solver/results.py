"""All that an assignment asks for, solved."""

from dataclasses import dataclass

from tmmdraw.assignment.model import Assignment
from tmmdraw.errors import Problem
from tmmdraw.solver.cam.design import design_cam
from tmmdraw.solver.cam.profile import Cam
from tmmdraw.solver.gears.design import design_pair
from tmmdraw.solver.gears.pair import GearPair
from tmmdraw.solver.machine import Machine, solve_machine
from tmmdraw.solver.planetary.design import design_train
from tmmdraw.solver.planetary.train import Train


@dataclass(frozen=True)
class Results:
    assignment: Assignment
    machine: Machine | None
    gears: GearPair | None
    train: Train | None
    cam: Cam | None
    warnings: list[Problem]


def solve_all(assignment: Assignment) -> Results:
    machine, of_machine = solve_machine(assignment, assignment.drive) if assignment.drive else (None, [])
    gears, of_gears = design_pair(assignment.gears) if assignment.gears else (None, [])
    train, of_train = design_train(assignment, assignment.planetary) if assignment.planetary else (None, [])
    cam, of_cam = design_cam(assignment.cam) if assignment.cam else (None, [])
    return Results(assignment, machine, gears, train, cam, [*of_machine, *of_gears, *of_train, *of_cam])
