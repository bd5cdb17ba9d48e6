"""Our MOICA."""

import os
from concurrent.futures import ThreadPoolExecutor
from typing import Self

import numpy as np

from recrew.engine.archive import Archive
from recrew.engine.moica.annealing import Course, anneal
from recrew.engine.moica.decoding import orders_by
from recrew.engine.moica.desk import Prices, new_desk
from recrew.engine.moica.finds import hand_in, new_finds, reset
from recrew.engine.moica.seeding import seeds
from recrew.engine.shop import NEVER, Shop, mirror, stack
from recrew.engine.stopping import Budget

TUNE = np.array([0.3, 0.4, 0.3, 0.15, 0.2, 0.4, 0.6, 4, 0.4, 1.5, 0.8, 1.5, 8.0, 0.1])


class Moica:
    converged = False

    def __init__(
        self, shop: Shop, archive: Archive, budget: Budget, generator: np.random.Generator
    ) -> None:
        self.shops, self.archive, self.generator = (shop, mirror(shop)), archive, generator
        self.desks = [(new_desk(shop, generator), new_finds(shop, archive)) for _ in range(4)]
        countries, totals = seeds(shop, self.desks[0][0])
        for at, (*point, late) in enumerate(totals.tolist()):
            archive.offer(np.array([point]), late, lambda _, at=at: countries.row(at), "moica")
        self.unit = (shop.ways["least_cost"].mean() + 1) / (shop.ways["duration"].mean() + 1)
        self.pool = ThreadPoolExecutor(os.cpu_count())

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.pool.shutdown()

    def iterate(self) -> None:
        tasks, archive = [], self.archive
        for desk, finds in self.desks:
            slope = self.unit * 10 ** self.generator.uniform(-2.5, 0.5)
            start = archive.entries[np.argmin(archive.points @ [1, slope])].solution
            country = stack([start, start])
            heat = (0.05 * self.unit + 0.1 * slope) * (self.shops[0].ways["duration"].mean() + 1)
            prices = Prices(1.0, float(slope), float(self.unit + 10 * slope))
            course = Course(prices, heat, heat / 20, 20000, (-NEVER, NEVER), TUNE)
            reset(finds, archive.points, archive.lateness)
            order = orders_by(self.shops[0], country.start[:1])[0]
            tasks.append(self.pool.submit(anneal, self.shops, desk, finds, country, order, course))
        for task in tasks:
            task.result()
        for _, finds in self.desks:
            hand_in(finds, archive)
        archive.thin()
