"""Made-up ontologies and annotations, in OBO and GAF, and a test that reads their sets back."""

import random

from support.program import ProgramTest

SPACES = {"biological_process": "GO:BP", "molecular_function": "GO:MF",
          "cellular_component": "GO:CC"}


def term(number):
    return f"GO:{number:07d}"


def stanza(number, *lines, space="biological_process"):
    return "\n".join(["[Term]", f"id: {term(number)}", f"name: term {number}",
                      f"namespace: {space}", *lines, "", ""])


def obo(*stanzas):
    return "format-version: 1.2\ndata-version: made/1\n\n" + "".join(stanzas)


def line(symbol, number, qualifier="", evidence="IDA", key=None, name="", synonyms="",
         database="DB", columns=17):
    cells = [database, key or f"X{symbol}", symbol, qualifier, term(number), "PMID:1", evidence, "",
             "P", name, synonyms, "protein", "taxon:1", "20240101", "DB", "", ""]
    return "\t".join(cells[:columns]) + "\n"


def gaf(*lines, version="2.2"):
    return f"!gaf-version: {version}\n!made up\n" + "".join(lines)


def genes(*numbers):
    return [f"G{number}" for number in (numbers if len(numbers) > 2 else range(*numbers))]


class OntologyTest(ProgramTest):
    """data.tsv has the genes G0 to G59; a.gaf and go.obo put the first ten in two terms."""

    def setUp(self):
        super().setUp()
        self.write_data(genes(60))
        self.write("go.obo", obo(stanza(1), stanza(2, f"is_a: {term(1)}")))
        self.write("a.gaf", gaf(*(line(gene, 2) for gene in genes(10))))

    def write_data(self, names, symbols=None):
        draw = random.Random(1)
        rows = [["gene", *(f"{time}h_rep{i}" for time in range(3) for i in (1, 2, 3))]]
        rows += [[name, *(f"{draw.gauss(8, 0.3):.3f}" for _ in range(9))] for name in names]
        for row, symbol in zip(rows, ["symbol", *symbols] if symbols else []):
            row.insert(1, symbol)
        self.write("data.tsv", rows)
        self.write("all.txt", "".join(f'"{name}"\n' for name in names))

    def words(self, sets="a.gaf,go.obo"):
        return ["enrich", "data.tsv", "--only", "@all.txt", "--unfold", "--sets", sets]

    def listed(self, *words):
        return [row for row in self.json(*words)["sets"] if row["list"] == "all"]

    def members(self, *words, sets="a.gaf,go.obo"):
        """Of each set that is large enough to be tested."""
        return {row["set"]: set(row["genes"]) for row in self.listed(*self.words(sets), *words)}

    def said(self, *words, sets="a.gaf,go.obo"):
        return self.run_program(*self.words(sets), *words).stderr
