"""Fitting rectangles into the field in reading order, then spreading them evenly."""

from collections.abc import Iterator

from tmmdraw.drafting.primitives import Box

Size = tuple[float, float]
Placed = list[tuple[int, Box]]  # for each block, the shape it takes and where


def _without(free: list[Box], used: Box) -> list[Box]:
    """The largest rectangles that are left."""
    kept, parts = [], []
    for box in free:
        if used.left >= box.right or used.right <= box.left or used.bottom >= box.top or used.top <= box.bottom:
            kept.append(box)
            continue
        left, bottom, right, top = box
        sides = (left, bottom, used.left, top), (used.right, bottom, right, top)
        ends = (left, bottom, right, used.bottom), (left, used.top, right, top)
        parts += [Box(*part) for part in (*sides, *ends) if part[2] - part[0] > 15 and part[3] - part[1] > 15]
    for part in sorted(parts, key=lambda part: -part.width * part.height):
        if not any(b[0] <= part[0] and b[1] <= part[1] and b[2] >= part[2] and b[3] >= part[3] for b in kept):
            kept.append(part)
    return kept


def _corners(free: list[Box], size: Size, leader: Box | None) -> Iterator[Box]:
    """Top left corners of free space; or, next to a leader, the places that touch it."""
    width, height = size
    for box in free:
        if width <= box.width and height <= box.height:
            left, top = box.left, box.top
            if leader:
                left = min(max(leader.left, box.left), box.right - width)
                top = max(min(leader.top, box.top), box.bottom + height)
            placed = Box(left, top - height, left + width, top)
            if not leader or placed.meets(_beside(leader, 0)) or placed.meets(_beside(leader, 1)):
                yield placed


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

    def search(free: list[Box], placed: Placed, departures: int) -> Iterator[Placed]:
        nonlocal budget
        if len(placed) == len(shapes):
            if not departures:
                yield placed
            return
        budget -= 1
        rooms = [(box[2] - box[0], box[3] - box[1]) for box in free]
        for options in shapes[len(placed) :]:
            if not any(w <= width and h <= height for w, h in options for width, height in rooms):
                return
        leader = placed[-1][1] if placed and follows[len(placed)] else None
        moves = {(shape, box) for shape, size in enumerate(shapes[len(placed)]) for box in _corners(free, size, leader)}
        for rank, move in enumerate(sorted(moves, key=lambda move: (0.3 * move[1].left - move[1].top, move))):
            if budget <= 0 or (rank and not departures):
                return
            yield from search(_without(free, move[1]), [*placed, move], departures - (rank > 0))

    start = [field]
    for box in reserved:
        start = _without(start, box)
    for departures in range(len(shapes) + 1):
        yield from search(start, [], departures)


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
