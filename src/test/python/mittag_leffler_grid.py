"""Writes the dense Mittag-Leffler test grid to standard output. Needs mpmath.

Each value is the power series, at a precision that outlasts its cancellation. Where that would take too many terms,
it is the asymptotic series, cut where the terms are below 1e-40 of the sum.
"""

import itertools
import math
import random

from mpmath import mp, mpf


def value(alpha: float, beta: float, z: float) -> mpf:
    """E(alpha, beta, z), exact for the doubles given."""
    log_radius = math.log(abs(z)) / alpha
    radius = math.exp(min(log_radius, 700))
    mp.dps = 60 + (int(radius) if radius < 130 + 3 * beta else 0)
    a, b, x, total = mpf(alpha), mpf(beta), mpf(z), mpf(0)
    if radius < 130 + 3 * beta:
        for k in itertools.count():
            term = x**k * mp.rgamma(a * k + b)
            total += term
            if alpha * k > radius and abs(term) < 1e-40 * abs(total):
                return total
    if z > 0 or alpha >= 1:
        s = mp.power(mp.mpc(x), 1 / a)
        total = (2 if z < 0 and alpha > 1 else 1) * mp.re(mp.exp(s) * s ** (1 - b)) / a
    for k in itertools.count(1):
        total -= mp.rgamma(b - a * k) / x**k
        if alpha * k > beta + 2 and (alpha * k > radius or mp.gamma(a * k + 1 - b) / abs(x) ** k < 1e-40 * abs(total)):
            break
        if alpha in (1, 2) and beta == round(beta) and alpha * k > beta:
            break
    return total


def points() -> list[tuple[float, float, float]]:
    """A lattice over the places where methods change or fail, and a seeded scatter between."""
    alphas = [0.02, 0.125, 0.3, 0.5, 0.8, 0.999, 0.9999999, 1, 1.0000001, 1.01, 1.5, 1.9, 2]
    arguments = [-1e8, -3000, -120, -28, -27, -9, -2.2, -1.000001, -1, -0.6, 0.3, 0.7, 1, 1.1, 2.1, 7, 26, 600, 1e5]
    lattice = [(a, b, z) for a in alphas for b in sorted({1e-4, a, 0.5, 1, 2, 3.3, 12, 60}) for z in arguments]
    rng = random.Random(1838)
    scatter = [
        (round(rng.uniform(0.02, 2), 3), round(10 ** rng.uniform(-2, 1.5), 3), float(f"{sign * 10**power:.3g}"))
        for sign, power in ((rng.choice([-1, -1, 1]), rng.uniform(-1, 3)) for _ in range(1500))
    ]
    return [(a, b, z) for a, b, z in lattice + scatter if z < 0 or math.log(z) / a < math.log(690)]


if __name__ == "__main__":
    print("alpha,beta,z,value")
    for alpha, beta, z in points():
        exact = value(alpha, beta, z)
        if abs(exact) > 1e-300:
            print(f"{alpha},{beta},{z},{float(exact)!r}")
