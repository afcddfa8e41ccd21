"""SU(3) tensors from explicit Gell-Mann matrices, sharing nothing with the generator's algebra.

A tensor is a pair: the names of its indices, and a dictionary of its entries that are not zero.
"""

import collections
import functools
import itertools
import math
import re


def _generators():
    yield {(0, 0): 0.5, (1, 1): -0.5}
    yield {(i, i): x / math.sqrt(12) for i, x in enumerate((1, 1, -2))}
    for i, j in itertools.combinations(range(3), 2):
        yield {(i, j): 0.5, (j, i): 0.5}
        yield {(i, j): -0.5j, (j, i): 0.5j}


def pruned(entries):
    return {key: value for key, value in entries.items() if abs(value) > 1e-14}


def contract(first, second):
    """The product, summed over the indices that both have."""
    shared = [name for name in first[0] if name in second[0]]

    def split(tensor):
        summed = [tensor[0].index(name) for name in shared]
        free = [i for i, name in enumerate(tensor[0]) if name not in shared]
        return [tensor[0][i] for i in free], [
            (tuple(key[i] for i in summed), tuple(key[i] for i in free), value)
            for key, value in tensor[1].items()]

    (left, left_entries), (right, right_entries) = split(first), split(second)
    partners, entries = collections.defaultdict(list), collections.defaultdict(complex)
    for summed, free, value in right_entries:
        partners[summed].append((free, value))
    for summed, free, value in left_entries:
        for other, factor in partners[summed]:
            entries[free + other] += value * factor
    return left + right, pruned(entries)


def product(factors, order):
    """The entries of a product of tensors, with the indices that are left in this order."""
    names, entries = functools.reduce(contract, factors, ([], {(): 1}))
    assert set(names) == set(order)
    places = [names.index(name) for name in order]
    return {tuple(key[i] for i in places): value for key, value in entries.items()}


def combined(terms):
    """The sum of (factor, entries)."""
    total = collections.defaultdict(complex)
    for factor, entries in terms:
        for key, value in entries.items():
            total[key] += factor * value
    return pruned(total)


def overlap(a, b):
    return sum(value * b.get(key, 0).conjugate() for key, value in a.items())


T = {(a, *key): value for a, matrix in enumerate(_generators()) for key, value in matrix.items()}
_ABC, _BAC = (product([(x + "ij", T), (y + "jk", T), ("cki", T)], "abc") for x, y in ("ab", "ba"))
_K6 = {(s, *key): 1 if pair[0] == pair[1] else math.sqrt(0.5)
       for s, pair in enumerate(itertools.combinations_with_replacement(range(3), 2))
       for key in (pair, pair[::-1])}
_EPSILON = {(i, j, k): (j - i) * (k - i) * (k - j) / 2
            for i, j, k in itertools.permutations(range(3))}
ATOMS = {
    "T": T,
    "f": combined([(-2j, _ABC), (2j, _BAC)]),
    "d": combined([(2, _ABC), (2, _BAC)]),
    "epsilon": _EPSILON,
    "epsilonbar": _EPSILON,
    "K6": _K6,
    "K6bar": _K6,
    "T6": combined([(2, product([("sij", _K6), ("ajk", T), ("tki", _K6)], "ast"))]),
}
# The colour charge of an outgoing leg, by its representation.
CHARGES = {3: T, 6: ATOMS["T6"], 8: combined([(-1j, ATOMS["f"])])}
CHARGES |= {-rep: {(a, j, i): -x for (a, i, j), x in CHARGES[rep].items()} for rep in (3, 6)}


def delta(rep):
    return {(i, i): 1 for i in range(abs(rep))}


def correlated(a, b, reps, j, k):
    """<b| -T_j.T_k |a>, for entries over legs with these representations."""
    def charged(entries, leg):
        names = list(range(len(reps)))
        tensor = [*names[:leg], "old", *names[leg + 1:]], entries
        return product([tensor, (["gluon", leg, "old"], CHARGES[reps[leg]])], ["gluon", *names])

    return -overlap(charged(a, j), charged(b, k))


def _string(names, fresh, start, end):
    points = [start, *(next(fresh) for _ in names[1:]), end]
    if not names:
        return [(points, delta(3))]
    return [([name, *points[i:i + 2]], T) for i, name in enumerate(names)]


def _named_factors(word, inside, fresh):
    names = inside.split(", ")
    if word == "T":
        return _string(names[1:-1], fresh, names[0], names[-1])
    if word == "Tr":
        start = next(fresh)
        return _string(names, fresh, start, start)
    ends, factors = [], []
    for string, leg in re.findall(r"T\((.*?)\)|([\w.]+)", inside):
        names = (string or leg).split(", ")
        ends.append(next(fresh))
        names = [*names, ends[-1]] if word == "epsilon" else [ends[-1], *names]
        factors += _string(names[1:-1], fresh, names[0], names[-1])
    return [(ends, _EPSILON), *factors]


def named(text, legs):
    """The entries of a colour structure as `--with amplitudes` names it, over the coloured legs."""
    terms, fresh = [], itertools.count()
    for sign, top, bottom, rest in re.findall(r"(?:^|([-+]) )(?:(\d+)(?:/(\d+))? )?([^-+]+)", text):
        factors = [factor for word, inside in re.findall(r"(\w+)\(((?:T\(.*?\)|[^()])*)\)", rest)
                   for factor in _named_factors(word, inside, fresh)]
        factors += [([leg, f"{leg}.1", f"{leg}.2"], _K6) for leg in legs if f"{leg}.1" in rest]
        terms.append((int(sign + (top or "1")) / int(bottom or 1), product(factors, legs)))
    return combined(terms)
