"""Everything about the linkage: structure, kinematics, forces and flywheel."""

from dataclasses import dataclass

from tmmdraw.assignment.linkage import Drive
from tmmdraw.assignment.model import Assignment
from tmmdraw.errors import InputError, Problem
from tmmdraw.language import say
from tmmdraw.solver.dynamics import reduce_machine
from tmmdraw.solver.flywheel import Flywheel, solve_flywheel
from tmmdraw.solver.forces import Forces, solve_forces
from tmmdraw.solver.linkage.assembly import assemble
from tmmdraw.solver.linkage.cycle import Cycle, find_cycle
from tmmdraw.solver.linkage.kinematics import Kinematics, acceleration_positions
from tmmdraw.solver.linkage.model import build_linkage
from tmmdraw.solver.loads import Load, build_load


@dataclass(frozen=True)
class Machine:
    cycle: Cycle
    kinematics: Kinematics
    acceleration_positions: list[int]
    loads: list[Load]
    forces: Forces
    flywheel: Flywheel | None

    @property
    def is_loaded(self) -> bool:
        """Whether anything acts on the links; bare geometry has no force sheet."""
        return any(action.wrench.force.any() or action.wrench.couple.any() for action in self.forces.actions)


def solve_machine(assignment: Assignment, drive: Drive) -> tuple[Machine, list[Problem]]:
    mechanism, warnings = assemble(build_linkage(assignment, drive), assignment)
    cycle = find_cycle(mechanism, drive, assignment.only_angle)
    kinematics = Kinematics(cycle, drive.speed, drive.acceleration)
    loads = [build_load(table, cycle, f"load[{number}]") for number, table in enumerate(assignment.load, 1)]
    flywheel = None
    if table := assignment.flywheel:
        if not cycle.is_whole:
            raise InputError("flywheel", say("the driver cannot turn fully"), say("Remove [flywheel]"))
        dynamics = reduce_machine(cycle, loads, drive.gravity * table.weights)
        flywheel, more = solve_flywheel(table, dynamics, drive.speed)
        warnings += more
    moving, on_crank = kinematics, 0.0
    if flywheel and assignment.forces.motion == "actual":
        moving, on_crank = Kinematics(cycle, *flywheel.actual_motion()), flywheel.inertia + flywheel.rotor
    is_one = cycle.positions == 1
    forces = solve_forces(moving, loads, drive.gravity, 0 if is_one else assignment.forces.position, on_crank)
    planned = [0] if is_one else acceleration_positions(cycle, assignment.project.acceleration_plans, forces.position)
    return Machine(cycle, kinematics, planned, loads, forces, flywheel), warnings
