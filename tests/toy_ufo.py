"""Writes small UFO models for tests. Every particle is a scalar unless it says otherwise."""

HEADINGS = {
    "parameters": "from object_library import all_parameters, Parameter\n"
                  "ZERO = Parameter('ZERO', 'internal', 'real', '0.0', '0')\n",
    "particles": "from object_library import Particle\nimport parameters as Param\n",
    "couplings": "from object_library import Coupling\n",
    "lorentz": "from object_library import Lorentz\n",
    "vertices": "from object_library import Vertex\n"
                "import particles as P, couplings as C, lorentz as L\n",
}


class Toy:
    """The files of a model, by their names without .py, as text that a test may change."""

    def __init__(self, folder):
        self.folder = folder
        self.files = dict(HEADINGS)
        self.spins = {}
        self.count = 0

    def add(self, file, text):
        """Returns the place of the text's first line, as messages give it."""
        before = self.files.get(file, "")
        self.files[file] = before + text + "\n"
        return f"{file}.py:{len(before.splitlines()) + 1}"

    def input(self, name, value, block="TOY", *code, kind="real"):
        self.count += 1
        self.add("parameters", f"{name} = Parameter(name='{name}', nature='external', "
                 f"type='{kind}', value={value!r}, texname='', lhablock='{block}', "
                 f"lhacode={list(code or [self.count])})")

    def derived(self, name, value, kind="real"):
        return self.add("parameters", f"{name} = Parameter(name='{name}', nature='internal', "
                        f"type='{kind}', value={value!r}, texname='')")

    def particle(self, variable, pdg, mass=0, width=0, spin=1, names=None, colour=1, more=""):
        """With two names, VARIABLE_ is the antiparticle."""
        name, anti = names or (variable, variable)
        for value, letter, block in ((mass, "M", "MASS"), (width, "W", "DECAY")):
            if value:
                self.input(letter + variable, value, block, abs(pdg))
        self.spins[variable] = self.spins[variable + "_"] = spin
        return self.add(
            "particles",
            f"{variable} = Particle(pdg_code={pdg}, name={name!r}, antiname={anti!r}, spin={spin}, "
            f"color={colour}, mass=Param.{'M' + variable if mass else 'ZERO'}, "
            f"width=Param.{'W' + variable if width else 'ZERO'}, charge=0, {more})"
            + (f"\n{variable}_ = {variable}.anti()" if name != anti else ""))

    def vertex(self, particles, value="1j", structure="1", colour="1", order=None, more=""):
        """Returns the places of its coupling, its structure and itself."""
        self.count += 1
        n, legs = self.count, particles.split()
        return [
            self.add("couplings", f"GC_{n} = Coupling(name='GC_{n}', value={value!r}, "
                     f"order={order or {'QED': 1}})"),
            self.add("lorentz", f"L_{n} = Lorentz(name='L_{n}', structure={structure!r}, "
                     f"spins={[self.spins[leg] for leg in legs]}, {more})"),
            self.add("vertices", f"V_{n} = Vertex(name='V_{n}', color=[{colour!r}], "
                     f"particles=[{', '.join('P.' + leg for leg in legs)}], "
                     f"lorentz=[L.L_{n}], couplings={{(0, 0): C.GC_{n}}})"),
        ]

    def save(self):
        self.folder.mkdir(parents=True, exist_ok=True)
        for name, text in self.files.items():
            (self.folder / (name if "." in name else name + ".py")).write_text(text)
        return self.folder

    def arguments(self, process, restriction=""):
        return ["--model", f"{self.save()}{restriction}", "-p", process]
