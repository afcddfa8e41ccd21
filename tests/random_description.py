"""Random valid descriptions, which use every part of the language and obey no symmetry.

Colours are named by the outgoing leg that could stand in for a sub-diagram: 1, 3, -3 or 8. The
generator works from the amplitude down, and backs out of choices that turn out not to fit.
"""

import random
import re
from dataclasses import dataclass

COLOURS = {1: "", 3: " colour triplet", -3: " colour antitriplet", 8: " colour octet"}
ENERGY = 500


class DeadEnd(Exception):
    """These legs cannot be joined in the way that was chosen."""


@dataclass(frozen=True)
class Leg:
    name: str
    role: str  # "start" or "end" of a line, "v" or "s"
    colour: int


def conjugate(colour):
    return -colour if abs(colour) in (3, 6) else colour


def tensor(colours):
    """The clause of the coupling that joins these colours."""
    clauses = {(): "", (-3, 3): "", (8, 8): "", (-3, 3, 8): " colour T", (8, 8, 8): " colour f"}
    key = tuple(sorted(c for c in colours if c != 1))
    if key not in clauses or (clauses[key] and len(colours) != 3):
        raise DeadEnd
    return clauses[key]


def having(legs, role):
    return [leg for leg in legs if leg.role == role]


class Writer:
    """`lines` fermion lines and `bosons` boson legs. `colour` is "none", "derived" or "matrix".

    With `ladder`, every boson leg sits directly on a line. With `chiral`, fermions are massless
    and couple only to vectors, so that many helicities vanish. With `plain`, a few real,
    parity-conserving couplings and a few masses recur, so that much can be shared or cancels.
    """

    def __init__(self, seed, lines, bosons, colour="none", ladder=False, chiral=False, plain=False):
        self.start(seed, plain)
        self.colour, self.ladder, self.chiral = colour, ladder, chiral
        self.decay = 2 * lines + bosons == 3 or self.chance(0.15)
        legs = self.declare_legs(lines, bosons)
        if colour == "matrix":
            a, b = (self.define("amplitude", self.total(self.joined, legs, None)) for _ in "ab")
            self.statements.append(f"colour matrix {a} (16/3, -2/3) {b} (-2/3, 4)")
        else:
            self.statements.append(f"amplitude = {self.total(self.joined, legs, None, terms=3)}")

    def start(self, seed, plain=False):
        self.random, self.plain = random.Random(seed), plain
        self.statements = ["param m = 40", "param g = 0.7", "param nothing = 0"]
        self.known = {}

    # Only `random()` is promised to give the same numbers in every version of Python.
    def chance(self, probability):
        return self.random.random() < probability

    def pick(self, choices):
        return choices[int(self.random.random() * len(choices))]

    def shuffled(self, items):
        return sorted(items, key=lambda _: self.random.random())

    def define(self, keyword, text):
        name = f"{keyword[:3]}{len(self.statements)}"
        self.statements.append(f"{keyword} {name} = {text}")
        return name

    def real(self, low, high):
        text = f"{low + (high - low) * self.random.random():.3f}"
        return self.define("param", text) if self.chance(0.7) else f"({text})"

    def mass(self, low, high):
        return self.pick(["m", "m", "40"]) if self.plain else self.real(low, high)

    def number(self, size=1):
        if self.plain:
            return self.pick(["g", "g", "g", "1", "(-g)", "(2 * g)", "(g + nothing)"]) + f"*{size}"
        x = self.real(0.3 * size, 1.5 * size)
        return self.pick([x, f"(-{x})", f"({x} * i)", f"({x} + i * {self.real(-size, size)})"])

    def declare_legs(self, lines, bosons):
        derived = self.colour == "derived"
        kinds = []
        for _ in range(lines):
            colour = self.pick([3, 3, 3, 1, 8]) if derived else 1
            kinds += [("start", colour), ("end", conjugate(colour))]
        colours = [self.pick([8, 8, 1]) if derived else 1 for _ in range(bosons)]
        if derived and bosons >= 2 and not self.ladder and self.chance(0.25):
            colours[:2] = 3, -3
        kinds += [("v" if self.chiral else self.pick("vvs"), colour) for colour in colours]
        legs = []
        for index, (role, colour) in enumerate(self.shuffled(kinds)):
            incoming = index < (1 if self.decay else 2)
            spin = {"v": "vector", "s": "scalar"}.get(role)
            massive = self.chance(0.5) and not (self.chiral and not spin)
            spin = spin or ("antifermion" if incoming == (role == "start") else "fermion")
            mass = f" mass {self.mass(20, 55)}" if massive else ""
            if not massive and role != "v" and not self.chiral and self.chance(0.2):
                mass = " mass nothing"
            if self.decay and incoming:
                mass = f" mass {ENERGY}"
            self.statements.append(f"{'in' if incoming else 'out'} x{index + 1} {spin}{mass}"
                                   + COLOURS[conjugate(colour) if incoming else colour])
            legs.append(Leg(f"x{index + 1}", role, colour))
        return legs

    def propagator(self, spin):
        if self.chance(0.35) or (self.chiral and spin == "fermion"):
            return self.define("propagator", spin)
        width = f" width {self.real(5, 30)}" if self.chance(0.7) else ""
        if self.plain:
            width = self.pick([" width g", " width nothing", ""])
        return self.define("propagator", f"{spin} mass {self.mass(60, 200)}{width}")

    def fermion_coupling(self, spin, colours):
        clause = tensor(colours)
        if clause == " colour f":
            raise DeadEnd
        right, left = self.number(), self.number()
        both = f"right {right}, left {left}"
        strength = self.pick([right, both, both, both, f"left {left}", f"right {right}",
                              f"right nothing, left {left}"])
        if self.plain:
            strength = right
        return self.define("coupling", f"{'scalar ' if spin == 's' else ''}{strength}{clause}")

    def attempt(self, make, *arguments):
        for _ in range(6):
            count, known = len(self.statements), dict(self.known)
            try:
                return make(*arguments)
            except DeadEnd:
                del self.statements[count:]
                self.known = known
        raise DeadEnd

    def total(self, make, *arguments, terms=None):
        """A sum of terms that `make` gives, some with a factor."""
        terms = terms or self.pick([1, 1, 2])
        texts = [self.attempt(make, *arguments) for _ in range(terms)]
        texts = [f"{self.number()} * ({t})" if self.chance(0.2) else t for t in texts]
        return "".join(f" {self.pick('++-')} {t}" for t in texts).removeprefix(" + ").strip()

    def named(self, keyword, make, *arguments):
        """A sum, in brackets or by a name under which it may be used again."""
        key = (make.__name__, *(frozenset(a) if isinstance(a, list) else a for a in arguments))
        if key in self.known and self.chance(0.8):
            return self.known[key]
        text = self.total(make, *arguments)
        if self.chance(0.3):
            return f"({text})"
        self.known[key] = self.define(keyword, text)
        return self.known[key]

    def units(self, legs):
        """The legs in random order: each boson alone, and the fermions paired anew."""
        pairs = zip(having(legs, "start"), self.shuffled(having(legs, "end")))
        return self.shuffled([[*pair] for pair in pairs]
                             + [[leg] for leg in legs if leg.role in ("v", "s")])

    def split(self, legs, count):
        units = self.units(legs)
        if len(units) < count:
            raise DeadEnd
        groups = units[:count]
        for unit in units[count:]:
            self.pick(groups).extend(unit)
        return groups

    def colour_of(self, legs):
        triality = sum(leg.colour // 3 for leg in legs if abs(leg.colour) == 3) % 3
        if triality or sum(leg.colour != 1 for leg in legs) < 2:
            return {1: 3, 2: -3}.get(triality) or max(leg.colour for leg in legs)
        return self.pick([1, 8, 8])

    def kind_of(self, legs):
        if len(legs) == 1:
            return legs[0].role, legs[0].colour
        return "v" if self.chiral else self.pick("vvs"), self.colour_of(legs)

    def current(self, legs, kind):
        if len(legs) == 1:
            return legs[0].name
        return self.named("current", self.propagated, legs, kind)

    def propagated(self, legs, kind):
        bare = self.total(self.joined, legs, kind)
        return f"{self.propagator('vector' if kind[0] == 'v' else 'scalar')}({bare})"

    def joined(self, legs, kind):
        """A current of this spin and colour with no propagator, or an amplitude for None."""
        if having(legs, "start") and (self.ladder or self.chance(0.65)):
            return self.line(legs, kind)
        return self.dot(legs) if kind is None and self.chance(0.4) else self.vertex(legs, kind)

    def dot(self, legs):
        first, second = self.split(legs, 2)
        spin, colour = self.kind_of(first)
        bare = self.named("current", self.joined, second, (spin, conjugate(colour)))
        return f"dot({', '.join(self.shuffled([self.current(first, (spin, colour)), bare]))})"

    def vertex(self, legs, kind):
        groups = self.split(legs, self.pick([3, 4]) - (kind is not None))
        slots = [(group, self.kind_of(group)) for group in groups]
        if kind:
            slots.append((None, (kind[0], conjugate(kind[1]))))
        slots = sorted(self.shuffled(slots), key=lambda slot: slot[1][0] == "s")
        form = "".join(spin for _, (spin, _) in slots)
        colours = [colour for _, (_, colour) in slots]
        if form in ("vvvs", "vsss"):
            raise DeadEnd
        clause = " colour f" if (form, colours) == ("vvvv", [8] * 4) else tensor(colours)
        # Couplings with the dimension of a mass are large, so that no diagram is negligible.
        size = 100 if form in ("vvs", "sss") else 1
        coupling = self.define("coupling", f"{form} {self.number(size)}{clause}")
        return f"{coupling}({', '.join(self.current(g, k) if g else '*' for g, k in slots)})"

    def line(self, legs, kind):
        start, end = self.pick(having(legs, "start")), self.pick(having(legs, "end"))
        sides = [[], []]
        for unit in self.units([leg for leg in legs if leg not in (start, end)]):
            self.pick(sides).extend(unit)
        if kind is None and not all(sides):
            middle = self.piece(sides[0] + sides[1], start.colour, end.colour)
            return f"line {start.name} {middle} {end.name}"
        left, right = self.colour_of([start, *sides[0]]), self.colour_of([end, *sides[1]])
        row, column = self.line_end(start, sides[0], left), self.line_end(end, sides[1], right)
        if kind is None:
            if left != conjugate(right):
                raise DeadEnd
            return f"line {row} {self.propagator('fermion')} {column}"
        coupling = self.fermion_coupling(kind[0], [left, right, conjugate(kind[1])])
        before, after = (f"{self.propagator('fermion')} " if side else "" for side in sides)
        return f"line {row} {before}{coupling}(*) {after}{column}"

    def line_end(self, leg, legs, colour):
        if not legs:
            return leg.name
        if self.chance(0.5):
            return self.leg_and_piece(leg, legs, colour)
        return self.named("piece", self.repaired_end, [leg, *legs], leg.role, colour)

    def repaired_end(self, legs, role, colour):
        """Terms of one sum may start their line at different legs, which tests the signs."""
        leg = self.pick(having(legs, role))
        return self.leg_and_piece(leg, [other for other in legs if other != leg], colour)

    def leg_and_piece(self, leg, legs, colour):
        if leg.role == "start":
            return f"{leg.name} {self.piece(legs, leg.colour, conjugate(colour))}"
        return f"{self.piece(legs, conjugate(colour), leg.colour)} {leg.name}"

    def piece(self, legs, left, right):
        """A piece that starts and ends with an insertion, between a row and a column."""
        if self.chance(0.5):
            return self.attempt(self.insertions, legs, left, right)
        return self.named("piece", self.insertions, legs, left, right)

    def insertions(self, legs, left, right):
        if len(self.units(legs)) == 1 or (not self.ladder and self.chance(0.5)):
            kind = self.kind_of(legs)
            coupling = self.fermion_coupling(kind[0], [left, right, kind[1]])
            return f"{coupling}({self.current(legs, kind)})"
        first, second = self.split(legs, 2)
        middle = self.colour_of([Leg("", "start", left), *first])
        return (f"{self.piece(first, left, conjugate(middle))} {self.propagator('fermion')} "
                f"{self.piece(second, middle, right)}")


def first_that_fits(make, seed, *shape, **options):
    for attempt in range(1000):
        try:
            writer = make(1000 * seed + attempt, *shape, **options)
        except DeadEnd:
            continue
        return "\n".join(writer.statements) + "\n", None if writer.decay else ENERGY
    raise AssertionError(f"no description has the shape {shape}")


def random_description(seed, *shape, **options):
    """The text of a description, and the energy to ask for: None for a decay."""
    return first_that_fits(Writer, seed, *shape, **options)


def outside_brackets(text, separator):
    """As re.split, for a separator of one group, but only where no bracket or chain is open."""
    pieces, start = [], 0
    for match in re.finditer(separator, text):
        before = text[:match.start()]
        if sum(map(before.count, "(<")) == sum(map(before.count, ")>")):
            pieces += [text[start:match.start()], match[1]]
            start = match.end()
    return [*pieces, text[start:]]


class Shuffler(Writer):
    """Writes a description again, with all in another order that has no meaning."""

    # The orders of its arguments in which a short form with no colour T is the same.
    SYMMETRIES = {
        "vvv": ["012", "120", "201"], "vvs": ["012", "102"], "sss": ["012", "102", "210", "120"],
        "vvvv": ["0123", "1023", "2301", "3210"], "vvss": ["0123", "1023", "0132"],
        "ssss": ["0123", "3102", "1230"], "vvvv colour f": ["0123", "1203", "3012", "0321"],
        "vvv colour f": ["012", "102", "210", "120"],
    }

    def __init__(self, seed, text):
        self.start(seed)
        lines = re.sub(r"\n\s+(?=[+)-])", " ", re.sub(r"#.*", "", text)).splitlines()
        lines = [" ".join(line.split()) for line in lines if line.strip()]
        self.orders = {"dot": ["01", "10"]}
        for line in lines:
            if match := re.fullmatch(r"coupling (\w+) = ([vs]{3,4}) .*?( colour \w)?", line):
                self.orders[match[1]] = self.SYMMETRIES.get(match[2] + (match[3] or ""))
        self.statements = self.reordered([self.statement(line) for line in lines])

    def statement(self, line):
        head, equals, value = line.partition(" = ")
        if re.match(r"current|insertion|piece|amplitude|square|coupling \w+\(", head) and equals:
            return head + equals + self.terms(value)
        if head.startswith(("let", "coupling")):
            return head + equals + self.brackets(value)
        return line

    def terms(self, text):
        pieces = outside_brackets(text.strip(), r"(?:^| )([+-]) ")
        pieces = ["+", *pieces] if pieces[0] else pieces[1:]
        terms = [f"{sign} {self.factors(term)}" for sign, term in zip(pieces[::2], pieces[1::2])]
        return " ".join(self.shuffled(terms)).removeprefix("+ ")

    def factors(self, text):
        factors = [self.brackets(factor) for factor in outside_brackets(text, r"( \* )")[::2]]
        fixed = any(factor.startswith(("-", "line")) or " / " in factor for factor in factors)
        return " * ".join(factors if fixed else self.shuffled(factors))

    def brackets(self, text):
        match = re.search(r"(\w*)\(", text)
        if not match:
            return text
        inside = outside_brackets(text[match.end():], r"(\))")[0]
        rest = text[match.end() + len(inside) + 1:]
        items = [self.terms(item) for item in outside_brackets(inside, r"(, )")[::2]]
        if self.orders.get(match[1]):
            items = [items[int(at)] for at in self.pick(self.orders[match[1]])]
        return f"{text[:match.end()]}{', '.join(items)}){self.brackets(rest)}"

    def reordered(self, lines):
        """Each statement stays after the names that it uses, and diagrams after all the legs."""
        owners, needs, fixed = {}, [], []
        for at, line in enumerate(lines):
            keyword, *words = re.findall(r"\w+", line)
            needs.append({owners[word] for word in words if word in owners})
            if keyword in ("in", "out", "output", "square", "current", "insertion", "piece",
                           "amplitude"):
                needs[-1].update(fixed[-1:])
            if keyword in ("in", "out", "output", "square"):
                fixed.append(at)
            if keyword not in ("zero", "colour", "widths") and not line.startswith(f"{keyword} ="):
                owners.setdefault(words[0], at)
        done = []
        while len(done) < len(lines):
            done.append(self.pick([at for at, wanted in enumerate(needs)
                                   if at not in done and wanted.issubset(done)]))
        return [lines[at] for at in done]


def shuffled_description(seed, text):
    """The same amplitude, with its terms, factors and declarations in another order."""
    return "\n".join(Shuffler(seed, text).statements) + "\n"
