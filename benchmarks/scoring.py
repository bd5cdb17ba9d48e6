"""How good a front is."""

import moocore
import numpy as np

from recrew.engine.instance.records import Floats


def hypervolume_share(points: Floats, reference: Floats) -> float:
    """The area that `points` beat, over the reference's, up to a tenth past its worst corner."""
    corner = reference.max(axis=0) + np.maximum(np.ptp(reference, axis=0) / 10, 1)
    own = moocore.hypervolume(points, ref=corner) if len(points) else 0.0
    return float(own / moocore.hypervolume(reference, ref=corner))


def coverage(points: Floats, exact: Floats) -> float:
    """The share of the exact front's points that were found."""
    return len(set(map(tuple, points.tolist())) & set(map(tuple, exact.tolist()))) / len(exact)
