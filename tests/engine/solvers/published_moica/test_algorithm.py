from fractions import Fraction

import numpy as np
import pytest
from tiny import chain, key

from recrew.engine.disruptions import Delay
from recrew.engine.instance.problem import Problem
from recrew.engine.rescheduling.situation import situate
from recrew.engine.solvers.archive import Archive, undominated
from recrew.engine.solvers.published_moica.algorithm import Empire, PublishedMoica, powers
from recrew.engine.solvers.published_moica.ranking import pareto_ranks


@pytest.fixture
def archive():
    return Archive(delayed_chain())


def delayed_chain():
    return Problem(situate(chain(Delay(key(1), Fraction(25)), length=20, due=400))).data


@pytest.fixture
def moica(archive):
    return PublishedMoica(
        delayed_chain(), archive, np.random.default_rng(1), countries=40, empires=4
    )


def members(moica):
    return sorted(c for empire in moica.empires for c in [empire.imperialist, *empire.colonies])


def test_ranks_peel_fronts_and_put_lateness_first():
    totals = [(1, 9, 0), (5, 5, 0), (5, 5, 0), (5, 6, 0), (9, 9, 0), (0, 0, 1)]
    assert pareto_ranks(np.array(totals)).tolist() == [1, 1, 1, 2, 3, 4]


def test_power_follows_the_normalised_cost():
    # C = 1 − 2.6 and 2 − 2.6, so the shares are 1.6 and 0.6 of 2.2.
    assert powers(np.array([1.0, 2.0])) == pytest.approx([1.6 / 2.2, 0.6 / 2.2])


def test_the_archive_holds_the_distinct_countries_of_rank_one(moica, archive):
    points = moica.totals[:, :2]
    assert archive.points.tolist() == points[undominated(points)].tolist()


def test_step_1_the_best_rule_and_get_colonies_by_power(moica):
    moica.ranks = np.array([1, 2] + [3] * 38)
    empires = moica.found_empires(2)
    # 38 × 1.6 / 2.2 rounds to 28.
    assert [(e.imperialist, len(e.colonies)) for e in empires] == [(0, 28), (1, 10)]


def test_step_2_a_colony_takes_half_its_genes_from_its_imperialist(moica):
    moica.empires = [Empire(0, [1, 2])]
    first = moica.decoder.data.operations["ways_from"]
    moica.genes.way[:3] = first + 1, first, first
    moica.genes.crew[:3] = np.tile([0, 1], 20), np.tile([0, -1], 20), np.tile([0, -1], 20)
    moica.assimilate()
    taken = moica.genes.way[:3] - first
    assert taken.sum(axis=1).tolist() == [20, 10, 10]
    assert (taken[1] != taken[2]).any()
    assert (moica.genes.crew[1, 1::2] == np.where(taken[1], 1, -1)).all()
    # Ten operations cost 12 + 1, and ten cost 10.
    assert moica.totals[1, 0] == 230


def test_step_3_the_colony_of_least_gamma_takes_over_only_if_it_is_lower(moica):
    moica.totals[:5] = (20, 20, 0), (30, 30, 0), (10, 10, 0), (5, 5, 0), (6, 6, 0)
    moica.empires = [Empire(0, [1, 2]), Empire(3, [4])]
    assert moica.gammas(moica.empires[0]) == pytest.approx([2, 3, 1])
    moica.exchange()
    assert [(e.imperialist, e.colonies) for e in moica.empires] == [(2, [1, 0]), (3, [4])]


def test_step_4_each_empire_gives_up_its_worst_and_the_weakest_gets_none(moica):
    moica.totals[:] = [(n + 1, n + 1, 0) for n in range(40)]
    moica.empires = [Empire(0, [3, 4]), Empire(1, [5, 6]), Empire(2, [7, 8])]
    moica.compete()
    # Ranks are 1, 2, 3 and so on: 3 + 0.1 × 8.
    assert moica.total_cost(moica.empires[2]) == pytest.approx(3.8)
    assert moica.empires[2].colonies == [7]
    assert sorted(empire.colonies[1] for empire in moica.empires[:2]) == [6, 8]
    assert members(moica) == list(range(9))


def test_step_5_only_each_empires_worst_colony_is_drawn_again(moica):
    worst = {e.colonies[np.argmax(moica.gammas(e)[1:])] for e in moica.empires}
    before = moica.genes.way.copy()
    moica.reform()
    assert set((moica.genes.way != before).any(axis=1).nonzero()[0]) == worst


def test_step_6_an_empire_with_no_colonies_joins_another(moica):
    moica.empires = [Empire(0, [1]), Empire(2)]
    moica.collapse()
    assert [(e.imperialist, e.colonies) for e in moica.empires] == [(0, [1, 2])]


def test_step_7_it_stops_with_one_empire_or_with_every_rank_one(moica):
    assert not moica.converged
    ranks, moica.ranks = moica.ranks, np.ones(40)
    assert moica.converged
    moica.ranks, moica.empires = ranks, moica.empires[:1]
    assert moica.converged


def test_a_whole_run_loses_no_country_and_improves_the_front(moica, archive):
    before = archive.points.min(axis=0)
    for _ in range(15):
        moica.iterate()
        assert members(moica) == list(range(40))
    assert (archive.points.min(axis=0) < before).all()
