from typing import get_args

from recrew.engine.disruptions import Disruption, KnownDisruption
from recrew.io.disruptions import NOTATIONS
from recrew.io.schema.vocabulary import DISRUPTIONS


def test_every_kind_is_known_and_has_its_own_word():
    assert set(Disruption.__subclasses__()) == set(get_args(KnownDisruption))
    assert [notation.term for notation in NOTATIONS] == list(DISRUPTIONS.values())
