"""The note's chapters, in order."""

from collections.abc import Sequence

from tmmdraw.drafting.primitives import Page
from tmmdraw.note.chapters import cam, flywheel, forces, gears, kinematics, planetary, structure, synthesis, task
from tmmdraw.note.manuscript import Manuscript
from tmmdraw.solver.results import Results

_BOOKS = (
    "Теория механизмов и машин : учеб. для вузов / К. В. Фролов, С. А. Попов, А. К. Мусатов [и др.] ; "
    "под ред. К. В. Фролова. – 5-е изд. – М. : Высшая школа, 2005. – 496 с.",
    "Левитская, О. Н. Курс теории механизмов и машин / О. Н. Левитская, Н. И. Левитский. – М. : Высшая школа, "
    "1978. – 269 с.",
    "ГОСТ 2.105-95. ЕСКД. Общие требования к текстовым документам.",
    "ГОСТ 2.770-68. ЕСКД. Обозначения условные графические в схемах. Элементы кинематики.",
)
_GEARING = "ГОСТ {}. Передачи зубчатые цилиндрические эвольвентные {} зацепления. Расчёт геометрии."


def write_note(results: Results, pages: Sequence[Page]) -> Manuscript:
    note, machine, assignment = Manuscript(pages), results.machine, results.assignment
    task.write(note, results)
    if machine:
        structure.write(note, machine)
    if assignment.synthesis and assignment.found:
        synthesis.write(note, assignment.synthesis, assignment.found, assignment.drive)
    if note.scales("diagrams") or (assignment.project.work == "position" and note.scales("linkage")):
        kinematics.write(note, results)
    if machine and note.scales(f"body-{machine.cycle.linkage.crank}"):
        forces.write(note, machine)
    if machine and machine.flywheel and note.scales("wittenbauer", "energy"):
        flywheel.write(note, machine, machine.flywheel)
    if note.scales("mesh", "planetary"):
        note.chapter("Синтез зубчатого механизма")
    if results.gears and assignment.gears and note.scales("mesh"):
        gears.write(note, results.gears, assignment.gears)
    if note.scales("planetary"):
        planetary.write(note, results)
    if results.cam and note.scales("cam-profile"):
        cam.write(note, results.cam)
    note.chapter("Заключение", numbered=False)
    note.items += note.conclusions
    note.chapter("Список использованных источников", numbered=False)
    sources = list(_BOOKS)
    if results.gears:
        sources.append(
            _GEARING.format(*(("16532-70", "внешнего") if results.gears.side > 0 else ("19274-73", "внутреннего")))
        )
    note.items += [f"{number}. {source}" for number, source in enumerate(sources, 1)]
    return note
