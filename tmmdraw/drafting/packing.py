"""Fitting rectangles into the field in reading order, then spreading them evenly."""

from collections.abc import Iterator

from tmmdraw.drafting.primitives import Box

Size = tuple[float, float]
Rectangle = tuple[float, float, float, float]  # a Box, but quicker to make
Move = tuple[int, Rectangle]
_NARROWEST = 15.0
Placed = list[tuple[int, Box]]  # for each block, the shape it takes and where


def _without(free: list[Rectangle], used: Rectangle) -> list[Rectangle]:
    """The largest rectangles that are left."""
    kept, parts, (x0, y0, x1, y1) = [], [], used
    for box in free:
        left, bottom, right, top = box
        if x0 >= right or x1 <= left or y0 >= top or y1 <= bottom:
            kept.append(box)
            continue
        for part in (
            (left, bottom, x0, top),
            (x1, bottom, right, top),
            (left, bottom, right, y0),
            (left, y1, right, top),
        ):
            width, height = part[2] - part[0], part[3] - part[1]
            if width > _NARROWEST and height > _NARROWEST:
                parts.append((-width * height, part))
    for _, part in sorted(parts):
        left, bottom, right, top = part
        for a, b, c, d in kept:
            if a <= left and b <= bottom and c >= right and d >= top:
                break
        else:
            kept.append(part)
    return kept


def _corners(free: list[Rectangle], size: Size, leader: Box | None) -> Iterator[Rectangle]:
    """Top left corners of free space; or, next to a leader, the places that touch it."""
    width, height = size
    for left, bottom, right, top in free:
        if width <= right - left and height <= top - bottom:
            if leader:
                left, top = min(max(leader.left, left), right - width), max(min(leader.top, top), bottom + height)
            placed = left, top - height, left + width, top
            if not leader or Box(*placed).meets(_beside(leader, 0)) or Box(*placed).meets(_beside(leader, 1)):
                yield placed


def _has_room(free: list[Rectangle], options: list[Size]) -> bool:
    for left, bottom, right, top in free:
        for width, height in options:
            if width <= right - left and height <= top - bottom:
                return True
    return False


def _beside(box: Box, axis: int) -> Box:
    """A band across the box's middle that reaches a little past it."""
    x, y = (15, -0.35 * box.height) if axis else (-0.35 * box.width, 15)
    return Box(box.left - x, box.bottom - y, box.right + x, box.top + y)


def packings(
    shapes: list[list[Size]], follows: list[bool], field: Box, reserved: list[Box], budget: int
) -> Iterator[Placed]:
    """Each block goes to a free corner nearest the top left; the search tries the fewest departures from that first."""
    if sum(min(w * h for w, h in options) for options in shapes) > field.width * field.height:
        return

    # Each round of departures walks the earlier rounds' ways again.
    known: dict[tuple[Move, ...], tuple[list[Rectangle], list[Move]]] = {}

    def search(before: list[Rectangle], placed: tuple[Move, ...], departures: int) -> Iterator[Placed]:
        nonlocal budget
        if len(placed) == len(shapes):
            if not departures:
                yield [(shape, Box(*box)) for shape, box in placed]
            return
        budget -= 1
        if placed not in known:
            free, moves = _without(before, placed[-1][1]) if placed else before, set()
            if all(_has_room(free, options) for options in shapes[len(placed) :]):
                leader = Box(*placed[-1][1]) if placed and follows[len(placed)] else None
                moves = {
                    (shape, box)
                    for shape, size in enumerate(shapes[len(placed)])
                    for box in _corners(free, size, leader)
                }
            known[placed] = free, sorted(moves, key=lambda move: (0.3 * move[1][0] - move[1][3], move))
        free, ordered = known[placed]
        for rank, move in enumerate(ordered):
            if budget <= 0 or (rank and not departures):
                return
            yield from search(free, (*placed, move), departures - (rank > 0))

    start: list[Rectangle] = [field]
    for box in reserved:
        start = _without(start, box)
    for departures in range(len(shapes) + 1):
        yield from search(start, (), departures)


def _flipped(box: Box) -> Box:
    return Box(box.bottom, box.left, box.top, box.right)


def _slack(box: Box, others: list[Box], field: Box) -> tuple[float, float]:
    """The free width to the left and to the right."""
    level = [other for other in others if other.bottom < box.top - 1e-6 and other.top > box.bottom + 1e-6]
    left = max([field.left] + [other.right for other in level if other.right <= box.left + 1e-6])
    right = min([field.right] + [other.left for other in level if other.left >= box.right - 1e-6])
    return box.left - left, right - box.right


def spread(boxes: list[Box], stretch: list[Size], field: Box, reserved: list[Box]) -> list[Box]:
    """Each box drifts to the middle of its free space, and may take up to `stretch` of that space."""
    boxes, spare = list(boxes), [list(size) for size in stretch]
    for step in range(60):
        for index, box in enumerate(boxes):
            before, after = _slack(box, boxes[:index] + boxes[index + 1 :] + reserved, field)
            growth = min(spare[index][step % 2], 0.2 * (before + after)) if 20 <= step < 36 else 0.0
            spare[index][step % 2] -= growth
            shift = (after - before) / 2
            boxes[index] = box._replace(left=box.left + shift - growth / 2, right=box.right + shift + growth / 2)
        boxes, field, reserved = [*map(_flipped, boxes)], _flipped(field), [*map(_flipped, reserved)]
    return boxes
