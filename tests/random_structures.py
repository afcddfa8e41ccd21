"""Random descriptions whose vertices are general structures, on any spins and colours.

A kind is a role and a colour. The roles are those of random_description.py, and "t" for spin 2.
"""

import itertools

from random_description import ENERGY, DeadEnd, Leg, Writer, conjugate, first_that_fits

COLOURS = {1: "singlet", 3: "triplet", -3: "antitriplet", 8: "octet", 6: "sextet", -6: "antisextet"}
ATOMS = [("T", 8, 3, -3), ("f", 8, 8, 8), ("d", 8, 8, 8), ("epsilon", 3, 3, 3), ("T6", 8, 6, -6),
         ("epsilonbar", -3, -3, -3), ("K6", 6, -3, -3), ("K6bar", -6, 3, 3)]
SPINS = {"s": "scalar", "v": "vector", "t": "tensor", "start": "fermion", "end": "fermion"}
HELICITIES = {"fermion": ["-1", "1"], "vector": ["-1", "0", "1"]}
OTHER_END = {"start": "end", "end": "start"}
PROJECTORS = ["", "", "PL", "PR", "gamma5", "(0.4 + i * gamma5)"]
NUMERATORS = {
    "scalar": "(dot(p(1), p(1)) / 1e4 - 1)",
    "vector": "dot(1, 2) + 0.3 * dot(1, p(1)) * dot(2, p(2)) / 1e4",
    "fermion": "-<1| gamma(p(2)) (PL + 0.5 * PR) + 70 * PR |2>",
    "tensor": "dot(first(1), first(2)) * dot(second(1), second(2))",
}


def atoms_on(first, second):
    """Each atom that takes these two colours, with their places in it and that of the third."""
    return [(atom, places) for atom in ATOMS for places in itertools.permutations([1, 2, 3])
            if (atom[places[0]], atom[places[1]]) == (first, second)]


class StructureWriter(Writer):
    """`legs` has a letter for each: f, s, v or t. A vertex has at most `widest` slots."""

    def __init__(self, seed, legs, coloured=False, widest=4, square=False):
        self.start(seed)
        self.widest = widest
        self.decay = len(legs) == 3 or self.chance(0.15)
        self.statements.append(f"widths = {self.pick(['fixed', 'no-t-channel', 'complex'])}")
        legs = self.declare_general_legs(self.shuffled(legs), coloured)
        if square:
            a, b = (self.define("amplitude", self.total(self.joined, legs, None)) for _ in "ab")
            self.statements += [f"square one = dot({a}, {a})",
                                f"square two = 0.7 * dot({a}, {b}) + 2 * dot({b}, {b})"]
        else:
            self.statements.append(f"amplitude = {self.total(self.joined, legs, None, terms=3)}")

    def declare_general_legs(self, letters, coloured):
        choices = [1, 3, 3, -3, -3, 8, 8, 6, -6] if coloured else [1]
        colours = [self.pick(choices) for _ in letters[1:]]
        legs = []
        for index, colour in enumerate([conjugate(self.fused(colours)), *colours]):
            incoming, letter = index < (1 if self.decay else 2), letters[index]
            role = self.pick(["start", "end"]) if letter == "f" else letter
            anti = letter == "f" and incoming == (role == "start")
            mass = self.mass_clause(role, 20, 55) if letter == "t" or self.chance(0.5) else ""
            if self.decay and incoming:
                mass = f" mass {ENERGY}"
            self.statements.append(
                f"{'in' if incoming else 'out'} x{index + 1} {'anti' * anti}{SPINS[role]}{mass} "
                f"colour {COLOURS[conjugate(colour) if incoming else colour]}"
                + " [own_colour]" * anti)
            legs.append(Leg(f"x{index + 1}", role, colour))
        return legs

    def mass_clause(self, role, low, high):
        if role in OTHER_END and self.chance(0.3):
            return f" mass {self.define('param', -round(low + (high - low) * 0.37))} [signed]"
        return f" mass {self.real(low, high)}"

    def fused(self, colours):
        """A colour that these can make together."""
        total = 1
        for colour in self.shuffled(colours):
            if 1 in (total, colour):
                total *= colour
                continue
            choices = [conjugate(atom[places[2]]) for atom, places in atoms_on(total, colour)]
            choices += [1] * (total == conjugate(colour))
            if not choices:
                raise DeadEnd
            total = self.pick(choices)
        return total

    def colour_factors(self, colours):
        loose = [(str(slot), colour) for slot, colour in enumerate(colours, 1) if colour != 1]
        factors = []
        while loose:
            if len(loose) == 1:
                raise DeadEnd
            (a, first), (b, second), *loose = self.shuffled(loose)
            if first == conjugate(second) and len(loose) != 1 and (not loose or self.chance(0.4)):
                factors.append(f"delta({a}, {b})")
                continue
            choices = [(atom, places) for atom, places in atoms_on(first, second)
                       if len(loose) > 1 or (loose and loose[0][1] == atom[places[2]])]
            if not choices:
                raise DeadEnd
            atom, places = self.pick(choices)
            third = loose.pop()[0] if len(loose) == 1 else f"c{len(factors)}"
            if loose:
                loose.append((third, conjugate(atom[places[2]])))
            indices = [name for _, name in sorted(zip(places, (a, b, third)))]
            factors.append(f"{atom[0]}({', '.join(indices)})")
        return factors

    def lorentz_factors(self, roles):
        def slots(role):
            return self.shuffled([str(slot) for slot, own in enumerate(roles, 1) if own == role])

        def taken():
            return loose.pop() if loose else f"p({self.pick(range(len(roles))) + 1}) / 200"

        loose = slots("v") + [f"{index}({t})" for t in slots("t") for index in ("first", "second")]
        loose += [f"p({slot}) / 200" for slot in range(1, len(roles) + 1) if self.chance(0.25)]
        if len(slots("start")) > 1 or self.chance(0.15):
            loose += ["mu", "mu", "nu", "nu"][:self.pick([0, 2, 2, 4])]
        loose = self.shuffled(loose)
        factors = []
        for row, column in zip(slots("start"), slots("end")):
            matrices = [f"sigma({taken()}, {taken()})"] if self.chance(0.25) else []
            matrices += [f"gamma({taken()})" for _ in range(self.pick([0, 1, 1, 2]))]
            matrices = " ".join(self.shuffled([*matrices, self.pick(PROJECTORS)])).strip()
            factors.append(f"<{row}| {matrices} |{column}>" if matrices else f"<{row}|{column}>")
        if len(loose) >= 2 and self.chance(0.3):
            factors.append(f"epsilon({', '.join(taken() for _ in range(4))})")
        while loose:
            factors.append(f"dot({taken()}, {taken()})")
        return factors

    def coupling(self, kinds):
        roles, colours = zip(*kinds)
        # Whatever the dimension of the operator is, no diagram should be negligible.
        size = 200.0 ** (4 - len(roles) - roles.count("start"))
        terms = [" * ".join([f"{self.number()} * {size}",
                             *self.attempt(self.colour_factors, colours),
                             *self.lorentz_factors(roles)]) for _ in range(self.pick([2, 2, 3]))]
        head = ", ".join(str(slot + 1) for slot in range(len(kinds)))
        name = f"cou{len(self.statements)}"
        self.statements.append(f"coupling {name}({head}) = {' + '.join(terms)}")
        return name

    def decaying(self, spin):
        text = f"{spin} mass {self.real(100, 200)} width {self.real(5, 30)}"
        if spin not in HELICITIES or self.chance(0.2):
            return self.define("propagator", f"{text} [window 1]")
        states = self.shuffled(HELICITIES[spin])[:self.pick([1, 2])]
        return self.define("propagator", f"{text} helicity {', '.join(states)}")

    def propagator_of(self, legs, spin):
        beams = sum(leg.name in ("x1", "x2")[:2 - self.decay] for leg in legs)
        if beams in (0, 2 - self.decay) and self.chance(0.25):
            return self.decaying(spin)
        text = spin
        if spin == "tensor" or self.chance(0.7):
            text += self.mass_clause("end" if spin == "fermion" else spin, 60, 200)
            text += f" width {self.real(5, 30)}" if self.chance(0.7) else ""
        if self.chance(0.15):
            text += f" [numerator {NUMERATORS[spin]}]"
        if self.chance(0.1):
            text += " [denominator dot(p(1), p(1)) * (1 + 0.2 * i) - 9000]"
        return self.define("propagator", text)

    def units(self, legs):
        return [[leg] for leg in self.shuffled(legs)]

    def kind_of(self, legs):
        role = legs[0].role if len(legs) == 1 else self.pick("vvsst")
        if sum(leg.role in OTHER_END for leg in legs) % 2:
            role = "f"
        return role, self.fused([leg.colour for leg in legs])

    def current(self, legs, kind):
        role, colour = kind
        if len(legs) == 1:
            return legs[0].name if legs[0].role == role else f"conj({legs[0].name})"
        if role not in OTHER_END:
            return self.named("current", self.propagated, legs, kind)
        if self.chance(0.2):
            return f"conj({self.current(legs, (OTHER_END[role], colour))})"
        bare, propagator = self.bare_spinor(legs, kind), self.propagator_of(legs, "fermion")
        return f"{bare} {propagator}" if role == "start" else f"{propagator} {bare}"

    def bare_spinor(self, legs, kind):
        if self.chance(0.2):
            return f"conj({self.named('piece', self.joined, legs, (OTHER_END[kind[0]], kind[1]))})"
        return self.named("piece", self.joined, legs, kind)

    def propagated(self, legs, kind):
        bare = self.total(self.joined, legs, kind)
        return f"{self.propagator_of(legs, SPINS[kind[0]])}({bare})"

    def joined(self, legs, kind):
        return self.dot(legs) if kind is None and self.chance(0.3) else self.vertex(legs, kind)

    def dot(self, legs):
        first, second = self.split(legs, 2)
        role, colour = self.kind_of(first)
        if role != "f":
            bare = self.named("current", self.joined, second, (role, conjugate(colour)))
            return f"dot({', '.join(self.shuffled([self.current(first, (role, colour)), bare]))})"
        row = self.current(first, ("start", colour))
        return f"line {row} {self.bare_spinor(second, ('end', conjugate(colour)))}"

    def vertex(self, legs, kind):
        most = min(self.widest, len(legs) + (kind is not None))
        if most < 3:
            raise DeadEnd
        count = self.pick([3, *range(3, most + 1), most])
        slots = [[group, *self.kind_of(group)] for group in self.split(legs, count - bool(kind))]
        if kind:
            slots.append([None, OTHER_END.get(kind[0], kind[0]), conjugate(kind[1])])
        fermions = [slot for slot in slots if slot[1] in ("f", "start", "end")]
        wanted = ["start", "end"] * (len(fermions) // 2)
        if kind and kind[0] in OTHER_END:
            wanted.remove(fermions.pop()[1])
        for slot, role in zip(fermions, self.shuffled(wanted), strict=True):
            slot[1] = role
        slots = self.shuffled(slots)
        name = self.coupling([slot[1:] for slot in slots])
        parts = [self.current(group, (role, colour)) if group else "*"
                 for group, role, colour in slots]
        return f"{name}({', '.join(parts)})"


def random_structures(seed, legs, **options):
    """The text of a description, and the energy to ask for: None for a decay."""
    return first_that_fits(StructureWriter, seed, legs, **options)
