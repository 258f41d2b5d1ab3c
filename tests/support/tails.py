"""Student's distribution, restated for the tests."""

import math


def t_tail(t, df, steps=4000):
    """P(T > t), by the midpoint rule on the angle whose tangent is T/√df."""
    def area(start):
        width = (math.pi / 2 - start) / steps
        return width * sum(math.cos(start + (i + 0.5) * width) ** (df - 1) for i in range(steps))
    return area(math.atan(t / math.sqrt(df))) / area(-math.pi / 2)
