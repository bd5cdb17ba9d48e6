from fractions import Fraction

from tiny import chain, key

from recrew.engine.disruptions import Delay
from recrew.gui.charts.gantt.overview import PlanOverview
from recrew.io.book import Book


def test_an_overview_shows_the_plan_as_written_without_its_disruptions(show):
    chart = show(PlanOverview())
    chart.show_book(Book(chain(Delay(key(2), Fraction(5)))))
    assert [row.bars[0][:3] for row in chart.scene().rows] == [(0, 10, 0), (10, 20, 0), (20, 30, 0)]
