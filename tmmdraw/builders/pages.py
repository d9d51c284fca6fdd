"""From results to framed pages."""

from collections.abc import Callable, Collection

from tmmdraw.builders.cam.sheet import cam_sheet
from tmmdraw.builders.contents import Contents
from tmmdraw.builders.flywheel.sheet import flywheel_sheet
from tmmdraw.builders.forces.sheet import forces_sheet
from tmmdraw.builders.gears.sheet import gears_sheet
from tmmdraw.builders.kinematics.sheet import kinematics_sheet
from tmmdraw.builders.works.sheets import diagrams_sheet, position_sheet, synthesis_sheet
from tmmdraw.drafting.frame import TitleBlock, draw_frame
from tmmdraw.drafting.layout import Layout
from tmmdraw.drafting.numbers import ratio
from tmmdraw.drafting.primitives import Page
from tmmdraw.drafting.style import Style
from tmmdraw.errors import InputError, suggest
from tmmdraw.language import say
from tmmdraw.solver.results import Results

# A builder returns None where the assignment has no data for its sheet.
SHEETS: dict[int, tuple[str, str, Callable[[Results, Style], Contents | None]]] = {
    1: ("kinematics", say("a linkage"), kinematics_sheet),
    2: ("forces", say("masses or a [[load]]"), forces_sheet),
    3: ("flywheel", say("[flywheel], and masses or a [[load]]"), flywheel_sheet),
    4: ("gears", say("[gears] or [planetary]"), gears_sheet),
    5: ("cam", "[cam]", cam_sheet),
}


# A one-sheet work stands in place of the three sheets on the linkage.
WORKS = {"position": position_sheet, "diagrams": diagrams_sheet, "synthesis": synthesis_sheet}


def build_pages(results: Results, style: Style, wanted: Collection[int] | None = None) -> list[Page]:
    """Sheets are numbered within the whole set, whichever of them are wanted."""
    sheets, work = SHEETS, results.assignment.project.work
    if work in WORKS:
        sheets = {1: (work, say("a linkage"), WORKS[work]), 4: SHEETS[4], 5: SHEETS[5]}
    contents = {number: sheet for number, (_, _, build) in sheets.items() if (sheet := build(results, style))}
    if not contents:
        raise InputError("drive", say("there is nothing to draw"), say("Add [drive] with the crank's speed"))
    for number in wanted or ():
        if number not in contents:
            cure = (
                say("Add {} to the assignment", sheets[number][1])
                if number in sheets
                else suggest("", map(str, contents))
            )
            raise InputError("sheets", say("there is no sheet {}", number), cure)
    layouts = {number: Layout(style, sheet.blocks) for number, sheet in contents.items()}
    project = results.assignment.project.model_dump(exclude={"format", "work"})
    count, first, pages = sum(layout.sheet_count for layout in layouts.values()), 1, []
    for number, layout in layouts.items():
        if not wanted or number in wanted:
            sheet, name = contents[number], f"{number}-{sheets[number][0]}"
            figures, values = layout.finish()
            for index, drawings in enumerate(figures):
                subject = sheet.subject + " (продолжение)" * (index > 0)
                scale = ratio(values[sheet.scale]) if sheet.scale and not index else ""
                frame = draw_frame(
                    style, TitleBlock(subject, **project, scale=scale, number=first + index, count=count)
                )
                title = ". ".join(filter(None, (project["title"], subject)))
                pages.append(
                    Page(f"{name}-{index + 1}" if index else name, title, style, frame, tuple(drawings), subject)
                )
        first += layout.sheet_count
    return pages
