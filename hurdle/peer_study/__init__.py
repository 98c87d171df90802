"""A study of hand-picked peers at any date: the models of a build, run on those companies alone."""
