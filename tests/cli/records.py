"""Writes small events, given as graphs, in each format that has a graph."""
import dataclasses
import math


@dataclasses.dataclass
class Entry:
    pdg: int
    p: tuple
    status: int = 1
    parents: tuple = ()  # Positions from 1. Particles with the same parents leave one vertex.

    @property
    def mass(self):
        return math.sqrt(max(0, self.p[3]**2 - sum(x * x for x in self.p[:3])))

    def numbers(self):
        return " ".join(f"{x:.12e}" for x in (*self.p, self.mass))


def at(pt, eta=0.0, phi=0.0, m=0.0):
    return pt * math.cos(phi), pt * math.sin(phi), pt * math.sinh(eta), math.hypot(pt * math.cosh(eta), m)


def total(*momenta):
    return tuple(map(sum, zip(*momenta)))


class Record:
    """Begins with two beams, which are the parents of whatever is given none."""

    def __init__(self, *finals):
        self.entries = [Entry(2212, (0, 0, 500, 500), 4), Entry(2212, (0, 0, -500, 500), 4)]
        for pdg, p in finals:
            self.add(pdg, p)

    def add(self, pdg, p, status=1, parents=(1, 2)):
        self.entries.append(Entry(pdg, p, status, (parents,) if isinstance(parents, int) else tuple(parents)))
        return len(self.entries)

    def decay(self, pdg, *products, parents=(1, 2)):
        """Adds a decayed particle with the sum of its final products' momenta, and those."""
        mother = self.add(pdg, total(*(p for _, p in products)), 2, parents)
        for code, p in products:
            self.add(code, p, parents=mother)
        return mother

    def vertices(self):
        return list(dict.fromkeys(entry.parents for entry in self.entries if entry.parents))

    def hepmc3(self, number=1, head=""):
        vertices, lines = self.vertices(), []
        for i, entry in enumerate(self.entries, 1):
            vertex = -1 - vertices.index(entry.parents) if entry.parents else 0
            if vertex and (line := f"V {vertex} 0 [{','.join(map(str, entry.parents))}]\n") not in lines:
                lines.append(line)
            lines.append(f"P {i} {vertex} {entry.pdg} {entry.numbers()} {entry.status}\n")
        return f"E {number} {len(vertices)} {len(self.entries)}\nU GEV MM\n{head}{''.join(lines)}"

    def hepmc2(self, number=1, weights="0", head=""):
        vertices = self.vertices()
        ends = {i: -1 - n for n, parents in enumerate(vertices) for i in parents}
        text = f"E {number} 0 0 0 0 0 0 {len(vertices)} 1 2 0 {weights}\n{head}U GEV MM\n"
        for n, parents in enumerate(vertices):
            orphans = [i for i in parents if not self.entries[i - 1].parents]
            children = [i for i, entry in enumerate(self.entries, 1) if entry.parents == parents]
            text += f"V {-1 - n} 0 0 0 0 0 {len(orphans)} {len(children)} 0\n"
            for i in orphans + children:
                entry = self.entries[i - 1]
                text += f"P {i} {entry.pdg} {entry.numbers()} {entry.status} 0 0 {ends.get(i, 0)} 0\n"
        return text

    def hepevt(self, number=1, mothers=True, daughters=True):
        """Each vertex's particles must follow one another."""
        text = f"E {number} {len(self.entries)}\n"
        for i, entry in enumerate(self.entries, 1):
            children = [k for k, other in enumerate(self.entries, 1) if i in other.parents]
            # A falling pair is two mothers, not a range.
            up = f"{entry.parents[-1]} {entry.parents[0]}" if mothers and entry.parents else "0 0"
            down = f"{children[0]} {children[-1]}" if daughters and children else "0 0"
            text += f"{entry.status} {entry.pdg} {up} {down} {entry.numbers()} 0 0 0 0\n"
        return text


def listing(*events, names=""):
    return f"HepMC::Asciiv3-START_EVENT_LISTING\n{names}{''.join(events)}HepMC::Asciiv3-END_EVENT_LISTING\n"


def lhe(*events, header="", init="7 0.1 1 1", strategy=3):
    return (f'<LesHouchesEvents version="3.0">\n<header>\n{header}</header>\n<init>\n'
            f"2212 2212 6500 6500 0 0 0 0 {strategy} 1\n{init}\n</init>\n{''.join(events)}</LesHouchesEvents>\n")


def lhe_event(*particles, weight=2.5, tag="<event>", after=""):
    """Particles are (pdg, p), and then perhaps a mother."""
    rows = "".join(f"{pdg} 1 {mother[0] if mother else 0} 0 0 0 {Entry(pdg, p).numbers()} 0 9\n"
                   for pdg, p, *mother in particles)
    return f"{tag}\n{len(particles)} 1 {weight} 91 0.008 0.118\n{rows}{after}</event>\n"


def varied_groups(numbers):
    """HepMC3 with these event numbers and one jet each. The variations of event i are 2 + i and -1 - i."""
    return listing(*(Record((211, at(30))).hepmc3(number, f"W 1 {2 + i} {-1 - i}\n")
                     for i, number in enumerate(numbers)), names='W Weight\\|up\\|a,"b"\n')


def weighted(*events, names=()):
    """HepMC3 from (pt, weights, σ and error), with one b jet in each event. A fourth item is the event's number."""
    return listing(*(Record((5, at(pt))).hepmc3(number[0] if number else i,
                                                f"W {weights}\nA 0 GenCrossSection {sigma}\n")
                     for i, (pt, weights, sigma, *number) in enumerate(events)),
                   names="W " + "\\|".join(names) + "\n" if names else "")
