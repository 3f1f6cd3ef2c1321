"""Makes the events that run.py times."""
import itertools
import math
import random
import re
from typing import Callable, Iterator


def turned(event: bytes, angle: float) -> Iterator[bytes]:
    """About the beam."""
    cos, sin = math.cos(angle), math.sin(angle)
    for row in event.splitlines(keepends=True):
        px, py, rest = row.split(maxsplit=2)
        yield b"%.9g %.9g %s" % (cos * float(px) - sin * float(py), sin * float(px) + cos * float(py), rest)


def tumbled(event: bytes, angle: float) -> Iterator[bytes]:
    """About each of the three axes."""
    for factor in (1, math.e, math.pi):
        rows = (row.split(maxsplit=3) for row in turned(event, factor * angle))
        event = b"".join(b" ".join((py, pz, px, rest)) for px, py, pz, rest in rows)
    return iter(event.splitlines(keepends=True))


def of_one_size(events: list[bytes], size: int, total: int,
                turn: Callable[[bytes, float], Iterator[bytes]] = turned) -> bytes:
    """Events of `size` particles, about `total` in all, cut from a stream of those of the given events.

    Each event is shuffled, so that a part is a fair draw, and turned, so that no two particles coincide.
    """
    def particles() -> Iterator[bytes]:
        rng = random.Random(1)
        for angle, event in enumerate(itertools.cycle(events)):
            rows = list(turn(event, angle))
            yield from rng.sample(rows, len(rows))
    stream = particles()
    return b"".join(b"".join(itertools.islice(stream, size)) + b"\n" for _ in range(max(1, total // size)))


def final_particles(hepmc3: bytes) -> list[bytes]:
    """A list for each record, without neutrinos."""
    return [b"".join(b" ".join(words[4:8] + words[3:4]) + b"\n" for words in map(bytes.split, record.splitlines())
                     if words[:1] == [b"P"] and words[9] == b"1" and abs(int(words[3])) not in (12, 14, 16))
            for record in hepmc3.split(b"\nE ")[1:]]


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
