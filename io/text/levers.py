"""What overtime or estimates would win, in a sentence."""

from recrew.engine.analysis.levers import Gain
from recrew.engine.messages import tr
from recrew.io.book import Book
from recrew.io.text.phrasing import Phrasing


def describe_gain(book: Book, gain: Gain) -> str:
    say = Phrasing.of(book)
    amount = say.money(gain.extra_cost, signed=True)
    if gain.time_won and not gain.lateness:
        return tr("On time again, for {amount}.", amount=amount)
    if gain.time_won:
        times = {"time": say.delay(gain.time_won), "late": say.delay(gain.lateness)}
        if not gain.extra_cost:
            return tr("Wins back {time}; still {late} late.", **times)
        return tr("Wins back {time} for {amount}; still {late} late.", amount=amount, **times)
    if gain.deviation_won:
        time = say.delay(gain.deviation_won)
        return tr("Saves {time} of start shift, for {amount}.", time=time, amount=amount)
    return tr("A short search found nothing to win with it.")
