"""Hypothesis, repeatably: the same examples for a seed, whatever earlier runs found."""

import hypothesis
from hypothesis import HealthCheck, Phase
from hypothesis import strategies as st


def fuzz(check, strategy, *, seed, examples, shrink=True):
    settings = hypothesis.settings(
        max_examples=examples,
        database=None,
        deadline=None,
        derandomize=False,
        suppress_health_check=list(HealthCheck),
        phases=[Phase.generate, Phase.shrink] if shrink else [Phase.generate],
    )

    @hypothesis.seed(seed)
    @settings
    @hypothesis.given(strategy)
    def run(example):
        check(example)

    run()


def spliced(*words):
    """A grammar's own words among noise, which gets further into a parser than noise alone."""
    return st.lists(st.sampled_from(words) | st.text(max_size=2), max_size=8).map("".join)
