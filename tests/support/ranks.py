"""Rank correlation, restated for the tests."""

import bisect
import math


def centred_ranks(values):
    """Those below less those above, so that ties share their rank."""
    ordered = sorted(values)
    return [bisect.bisect_left(ordered, value) + bisect.bisect_right(ordered, value) - len(values)
            for value in values]


def spearman(a, b):
    x, y = centred_ranks(a), centred_ranks(b)
    return sum(i * j for i, j in zip(x, y)) / math.sqrt(sum(i * i for i in x) *
                                                        sum(j * j for j in y))
