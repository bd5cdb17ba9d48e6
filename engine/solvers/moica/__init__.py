"""Our MOICA: the published frame, with seeding, local search and empires along the front."""
