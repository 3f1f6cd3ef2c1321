"""Makes the events that run.py times."""
import math
import random
import re
from typing import Iterator


def turned(event: bytes, angle: float) -> Iterator[bytes]:
    cos, sin = math.cos(angle), math.sin(angle)
    for row in event.splitlines(keepends=True):
        px, py, rest = row.split(maxsplit=2)
        yield b"%.9g %.9g %s" % (cos * float(px) - sin * float(py), sin * float(px) + cos * float(py), rest)


def few_partons() -> bytes:
    """Events of three to six, with one or two b pairs and some near each other, as in a fixed-order calculation."""
    rng, rows = random.Random(5), []
    for _ in range(20000):
        codes = [5, -5] + [21] * rng.randint(1, 4)
        if len(codes) > 3 and rng.random() < 0.4:
            codes[2:4] = 5, -5
        for n, code in enumerate(codes):
            if n == 0 or rng.random() > 0.35:
                y, phi = rng.uniform(-2.5, 2.5), rng.uniform(0, math.tau)
            y, phi, pt = rng.gauss(y, 0.25), rng.gauss(phi, 0.25), 10 * math.exp(rng.uniform(-1, 3))
            momentum = (pt * x for x in (math.cos(phi), math.sin(phi), math.sinh(y), math.cosh(y)))
            rows.append(b"%.10g %.10g %.10g %.10g %d\n" % (*momentum, code))
        rows.append(b"\n")
    return b"".join(rows)


def with_150_weights(records: bytes) -> bytes:
    """The records have three."""
    def more(line: re.Match[bytes]) -> bytes:
        if b"|" in line[0]:
            return line[0] + b"".join(b"\\|MUR_%d" % i for i in range(147))
        return line[0] + b"".join(b" %.16e" % (float(line[0].split()[1]) * (0.8 + i / 367)) for i in range(147))
    return re.sub(rb"(?m)^W .*$", more, records)
