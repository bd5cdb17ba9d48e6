import numpy as np
from tiny import chain

from recrew.engine.instance.problem import Problem
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.archive import Archive


def archive_of(*points, lateness=0):
    archive = Archive(Problem(situate(chain())).data)
    archive.offer(np.array(points), lateness, str, "first")
    return archive


def test_only_unbeaten_points_stay_and_the_first_finder_keeps_the_credit():
    archive = archive_of((1, 9), (5, 5))
    assert archive.offer(np.array([(1, 9), (4, 5), (6, 6)]), 0, str, "second") == 1
    assert archive.points.tolist() == [[1, 9], [4, 5]]
    assert [entry.found_by for entry in archive.entries] == ["first", "second"]


def test_less_lateness_beats_any_cost():
    archive = archive_of((1, 1), lateness=5)
    archive.offer(np.array([(0, 0)]), 6, str, "")
    archive.offer(np.array([(9, 9)]), 4, str, "")
    assert (archive.points.tolist(), archive.lateness) == ([[9, 9]], 4)


def test_thinning_keeps_the_ends():
    archive = archive_of(*((n, (40 - n) ** 2) for n in range(41)))
    archive.capacity = 7
    archive.thin()
    assert len(archive.entries) == len(archive.points) == 7
    assert archive.points[[0, -1], 0].tolist() == [0, 40]
