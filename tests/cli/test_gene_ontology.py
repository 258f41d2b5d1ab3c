"""The Gene Ontology from a GAF file and an OBO file."""

import gzip
import random
import unittest

from support.ontologies import SPACES, OntologyTest, gaf, genes, line, obo, stanza, term

TEN = set(genes(10))
BOTH = {term(1): TEN, term(2): TEN}


class Propagation(OntologyTest):
    def test_random_ontologies_give_the_sets_of_a_naive_restatement(self):
        for seed in range(12):
            with self.subTest(seed=seed):
                self.check_random(random.Random(seed), has_cycles=seed % 2)

    def check_random(self, draw, has_cycles):
        space = {t: draw.choice(list(SPACES)) for t in range(1, 41)}
        stands_for = {t: {t} for t in space}
        above, stanzas = {t: {t} for t in space}, []
        for t in space:
            lines = [f"alt_id: {term(100 + t)}"]
            stands_for[100 + t] = {t}
            for other in draw.sample(range(1, 41 if has_cycles else t + 1), min(t, 4)):
                tag = draw.choice(["is_a:", "is_a:", "relationship: part_of",
                                   "relationship: regulates", "relationship: has_part",
                                   "intersection_of:", "consider:"])
                tail = draw.choice(["", " ! a name", ' {source="a ! b"} ! c'])
                lines.append(f"{tag} {term(other + draw.choice([0, 0, 0, 100]))}{tail}")
                if tag in ("is_a:", "relationship: part_of") and space[other] == space[t]:
                    above[t].add(other)
            stanzas.append(stanza(t, *lines, space=space[t]))
        for t in range(200, 210):
            heirs = draw.sample(list(stands_for), draw.randrange(3))
            stands_for[t] = set().union(*(stands_for[heir] for heir in heirs))
            stanzas.append(stanza(t, "is_obsolete: true", f"is_a: {term(1)}",
                                  *(f"replaced_by: {term(heir)}" for heir in heirs)))
        for _ in space:
            for t in space:
                above[t] = set().union(*(above[parent] for parent in above[t]))
        lines, expected = [], {t: set() for t in space}
        for _ in range(300):
            gene, t = draw.choice(genes(70)), draw.choice([*stands_for, 999])
            qualifier = draw.choice(["", "enables", "contributes_to", "NOT", "NOT|enables"])
            evidence = draw.choice(["IDA"] * 5 + ["IEA", "ND"])
            lines.append(line(gene, t, qualifier, evidence))
            if "NOT" not in qualifier and evidence != "ND" and gene in genes(60):
                for own in stands_for.get(t, ()):
                    for ancestor in above[own]:
                        expected[ancestor].add(gene)
        draw.shuffle(stanzas)
        self.write("go.obo", obo(*stanzas))
        self.write("a.gaf", gaf(*lines))
        result = self.json(*self.words())
        self.assertEqual(
            {row["set"]: (set(row["genes"]), row["collection"], row["description"])
             for row in result["sets"] if row["list"] == "all"},
            {term(t): (own, SPACES[space[t]], f"term {t}")
             for t, own in expected.items() if len(own) >= 5})
        self.assertEqual(result["background"], len(set().union(*expected.values())))

    def test_a_not_line_adds_no_gene_and_takes_none_away(self):
        self.write("a.gaf", gaf(*(line(gene, 2) for gene in genes(10)), line("G0", 2, "NOT"),
                                line("G1", 1, "NOT|enables"), line("G20", 2, "enables|NOT"),
                                line("G21", 2, "not"), line("G22", 1, evidence="ND")))
        self.assertEqual(self.members(), BOTH)
        self.assertIn("left out 4 NOT lines (for 2, another line puts the gene in the term), "
                      "1 line of no data (ND)", self.said())

    def test_terms_that_are_moved_or_dropped_are_counted(self):
        self.write("go.obo", obo(stanza(1, f"alt_id: {term(5)}"), stanza(6, "is_obsolete: true"),
                                 stanza(7, "is_obsolete: true", f"replaced_by: {term(7)}")))
        self.write("a.gaf", gaf(*(line(gene, 5) for gene in genes(30)), line("G40", 6),
                                line("G41", 7), line("G42", 9)))
        said = self.said()
        self.assertIn(f"2 lines on 2 terms (such as {term(6)}) obsolete", said)
        self.assertIn(f"1 line on 1 term ({term(9)}) that go.obo lacks", said)
        self.assertIn(f"moved 30 lines on 1 term ({term(5)})", said)
        self.assertNotIn("warning: a.gaf", said)

    def test_a_long_chain_is_climbed(self):
        self.write("go.obo", obo(stanza(1), *(stanza(t, f"is_a: {term(t - 1)}")
                                              for t in range(2, 50001))))
        self.write("slim.obo", obo(stanza(1)))
        self.write("a.gaf", gaf(*(line(gene, 50000) for gene in genes(10))))
        self.assertEqual(self.members(sets="slim.obo,a.gaf,go.obo"), {term(1): TEN})

    def test_the_syntax_of_obo(self):
        self.write("go.obo", "\r\n".join([
            "! a comment", "format-version: 1.4", "default-namespace: molecular_function",
            "[Typedef]", "id: part_of", "is_a: overlaps", "name: no term", "",
            "[Term] ! the first", r"name:  5\'-{a}\W\! \{b=c\} \\ \" {note=" '"d"} ! e',
            f"id: {term(1)} ! f", 'def: "goes on \\', f'is_a: {term(3)}" []',
            "[Term]", f"id: {term(2)}", "name: two \\", "lines", "is_obsolete: false",
            f'is_a: {term(3)} {{gci_relation="part_of", gci_filler="X:1"}}',
            "[Instance]", "id: x", f"is_a: {term(3)}", "[Term]", f"id: {term(3)}",
            "[Term]", f"id: {term(2)}", f"relationship: BFO:0000050  {term(1)}"]))
        self.assertEqual({(row["set"], row["description"]) for row in self.listed(*self.words())},
                         {(term(1), "5'-{a} ! {b=c} \\ \""), (term(2), "two lines")})
        self.assertEqual(self.members("--collections", "GO:MF"), BOTH)

    def test_each_version_of_gaf_packed_or_not_and_whatever_its_name(self):
        for version, columns in [("1.0", 15), ("2.0", 17), ("2.1", 17), ("2.2", 17), (None, 15)]:
            lines = [line(gene, 2, columns=columns, name='"a') for gene in genes(10)]
            text = gaf(*lines, version=version) if version else "".join(lines)
            self.write("x.obo", gzip.compress(text.encode()))
            self.write("x.gmt", gzip.compress((self.folder / "go.obo").read_bytes()))
            self.assertEqual(self.members(sets="x.gmt,x.obo"), BOTH)

    def test_several_gaf_files_make_one_set_of_a_term(self):
        self.write("b.gaf", gaf(line("G0", 1), line("G10", 1)))
        self.assertEqual(self.members(sets="a.gaf,go.obo,b.gaf"), {**BOTH, term(1): TEN | {"G10"}})


class Names(OntologyTest):
    def held(self, lines, names, symbols=None):
        """Which of the rows are in the term, beside ten that plainly are."""
        self.write_data(genes(30) + names, symbols and genes(30) + symbols)
        self.write("a.gaf", gaf(*(line(gene, 2) for gene in genes(10)), *lines))
        return self.members()[term(2)] - TEN

    def test_a_row_is_known_by_any_of_a_genes_names(self):
        lines = [line("a1", 2, key="S01"), line("a2", 2, key="S02"), line("a3", 2, name="AT1G01"),
                 line("a4", 2, synonyms="YFL039C|actin gene"), line("a5", 2), line("a6", 2),
                 line("a7", 2), line("a7", 1, synonyms="b7|c7"), line("ARG5,6", 2),
                 line("a8", 2, key="7157", database="NCBIGene"), line("a9", 2)]
        names = ["S01", "DB:S02", "AT1G01", "YFL039C", "A5", "probe", "c7", "ARG5,6", "7157", "two"]
        symbols = [""] * 5 + ["a6", "", "", "", "zz /// a9"]
        self.assertEqual(self.held(lines, names, symbols), set(names))
        self.assertIn("matched 3 genes by a synonym, as 'AT1G01' for a3", self.said())

    def test_a_doubtful_name_puts_no_row_in_a_set(self):
        lines = [line("b1", 2, synonyms="shared"), line("b2", 1, synonyms="x|shared"),
                 line("b3", 2, synonyms="own"), line("own", 1, evidence="ND"),
                 line("b4", 2, synonyms="other"), line("b5", 2, synonyms="one|another"),
                 line("dl", 2), line("Dl", 1), line("b6", 2, key="2004", synonyms="31")]
        names = ["shared", "own", "b4", "other", "one", "another", "Dl", "2004", "31"]
        self.assertEqual(self.held(lines, names), {"b4"})
        self.assertIn("left 4 rows out of its sets, such as 'shared'", self.said())

    def test_a_symbol_has_all_its_products_unless_the_rows_id_tells_them_apart(self):
        lines = [line("p", 1, key="P1"), line("p", 2, key="P2"),
                 line("q", 1, key="Q1", synonyms="AT1"), line("q", 2, key="Q2", synonyms="AT2")]
        self.assertEqual(self.held(lines, ["probe", "AT1", "AT2"], ["p", "q", "q"]),
                         {"probe", "AT2"})

    def test_another_species_shows_a_name_from_each_side(self):
        self.write("a.gaf", gaf(*(line(gene.lower(), 2) for gene in genes(10))))
        self.assertRegex(self.said(), "warning: a.gaf: .*'g0'.*'G0'.* another species")
        self.write("a.gaf", gaf(*(line(gene, 2) for gene in genes(45, 120))))
        self.assertRegex(self.said(), "warning: a.gaf: 15 of its 75 .*'G60 .*'G0'.* species")
        self.write("a.gaf", gaf(line("ACT1", 2, key="S1", synonyms="YFL039C|END7")))
        self.assert_refused(self.words(), "a.gaf: 0 of its 1", "'ACT1 (S1, YFL039C)'", "'G0'")


class Damage(OntologyTest):
    def test_each_of_the_pair_asks_for_the_other(self):
        self.assert_refused(self.words("a.gaf"), "a.gaf: a GAF file", "go-basic.obo")
        self.assert_refused(self.words("go.obo"), "go.obo: an OBO file", "get the GAF file")

    def test_an_ontology_that_lacks_the_terms_shows_one_from_each_side(self):
        self.write("slim.obo", obo(stanza(1)))
        self.assert_refused(self.words("a.gaf,slim.obo"), "a.gaf", "slim.obo", term(1), term(2))
        self.write("b.gaf", gaf(*(line(gene, 1) for gene in genes(20, 30))))
        self.assertRegex(self.said(sets="a.gaf,b.gaf,slim.obo"), "warning: .*10 lines .* a slim")
        self.assertEqual(self.members(sets="a.gaf,slim.obo,go.obo"), {term(1): TEN})
        self.write("other.obo", obo(stanza(8)))
        self.assert_refused(self.words("a.gaf,other.obo,go.obo"), term(8), term(1), "no slim")

    def test_a_damaged_gaf_is_refused_at_its_line(self):
        whole = (self.folder / "a.gaf").read_text()
        for text, phrase in [(whole[:-30], "line 12: has 12 cells"), (gaf(), "no annotation"),
                             (whole.replace(term(2), "two"), "line 3: column 5 has 'two'"),
                             (whole.replace("XG1", ""), "line 4: column 2"),
                             (gzip.compress(whole.encode())[:-20], "cut short"),
                             ("\t".join("abcdefghijklmno") + "\n" + line("G0", 1), "line 1: col"),
                             ("", "is empty"),
                             (gaf(line("G0", 1, "NOT")), "no line puts a gene")]:
            self.write("a.gaf", text)
            self.assert_refused(self.words(), "a.gaf", phrase)

    def test_a_damaged_obo_is_refused_or_warned_of(self):
        whole = obo(stanza(2, f"is_a: {term(1)}"), stanza(1))
        cut = whole.rindex("[Term]")
        for text, phrase in [(whole[:cut + 4], "line 10: '[Ter'"), (obo(), "no [Term]"),
                             (whole[:cut + 7], "line 10: the term has no id"),
                             (whole[:cut + 10], "line 11: 'id' has no value"),
                             (whole[:cut] + whole[cut + 7:], "line 10: a second id")]:
            self.write("go.obo", text)
            self.assert_refused(self.words(), "go.obo", phrase)
        self.write("go.obo", whole[:cut])
        self.assertRegex(self.said(), f"warning: go.obo lacks .*{term(2)} to {term(1)}.* cut short")

    def test_other_formats_are_named(self):
        gpad = f"DB\tX1\tenables\t{term(1)}\tPMID:1\tECO:0000314\t\t\t20240101\tDB\n"
        for text, phrase in [("!gpa-version: 1.1\n" + gpad, "GPAD"), (gpad, "GPAD"),
                             ("!gpad-version: 2.0\n", "GPAD"), ("!gpi-version: 2.0\n", "GPI"),
                             ('<?xml version="1.0"?>\n<rdf:RDF xmlns="x">\n', "OWL"),
                             ("Prefix(:=<x>)\n", "OWL"), ('{\n\t"graphs": []\n}\n', "JSON"),
                             ("<!DOCTYPE html>\n", "web page"), ("\n <HTML>\n", "web page"),
                             ("#tax_id\tGeneID\tGO_ID\tEvidence\n", "gene2go")]:
            self.write("wrong", text)
            self.assert_refused(self.words("go.obo,wrong"), "wrong: this is", phrase)


if __name__ == "__main__":
    unittest.main()
