"""What the studies share: running flavjet, and the look of the plots."""
import json
import os
import subprocess
import sys
from typing import Any, Iterable, Iterator

FLAVJET = os.environ.get("FLAVJET", "flavjet")
Json = dict[str, Any]

# Okabe and Ito's colours, which colour-blind readers can tell apart.
COLOURS = ["#000000", "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9"]
MARKERS = "os^vDPX"


def algorithm_options(algorithms: Iterable[str]) -> list[str]:
    return [word for algorithm in algorithms for word in ("-a", algorithm)]


def output_lines(*arguments: str) -> Iterator[str]:
    """Streams flavjet's output, and ends the script if flavjet fails."""
    environment = {**os.environ, "FLAVJET_QUIET": "1"}
    with subprocess.Popen([FLAVJET, *arguments], stdout=subprocess.PIPE, text=True, env=environment) as process:
        yield from process.stdout or ()
    if process.returncode != 0:
        sys.exit(process.returncode)


def events(sample: str, algorithms: list[str], *options: str) -> Iterator[tuple[float, dict[str, list[Json]]]]:
    """Each event's weight, and its jets by algorithm."""
    for line in output_lines(sample, "-O", "jsonl", *algorithm_options(algorithms), *options):
        event = json.loads(line)
        yield event["weight"], {name: [jet for jet in event["jets"] if jet["algorithm"] == name] for name in algorithms}


class Fraction:
    """The weighted fraction of events that pass."""

    def __init__(self) -> None:
        self.weights = [0.0, 0.0]
        self.squares = [0.0, 0.0]

    def add(self, weight: float, passes: bool) -> None:
        self.weights[passes] += weight
        self.squares[passes] += weight**2

    @property
    def value(self) -> float:
        return self.weights[True] / (sum(self.weights) or float("nan"))

    @property
    def error(self) -> float:
        variance = (1 - self.value)**2 * self.squares[True] + self.value**2 * self.squares[False]
        return float(variance**0.5 / (abs(sum(self.weights)) or float("nan")))


def figure(rows: int, columns: int, **options: Any) -> Any:
    """A figure and its grid of axes."""
    try:
        from matplotlib.figure import Figure
    except ImportError:
        sys.exit(f"the plot needs matplotlib, which {sys.executable} lacks (Debian: python3-matplotlib)")
    drawing = Figure(figsize=(1.5 + 4.5 * columns, 1 + 3 * rows), layout="constrained")
    return drawing, drawing.subplots(rows, columns, squeeze=False, **options)


def draw_points(axes: Any, x: list[float], fractions: list[Fraction], series: int, label: str, line: str = "-") -> None:
    axes.errorbar(x, [f.value for f in fractions], [f.error for f in fractions], label=label, linestyle=line,
                  color=COLOURS[series], marker=MARKERS[series], markersize=4, linewidth=1)
