"""Several files of gene sets at once: their collections, and the analyses that record them."""

import json
import re
import shlex
import unittest
import zlib

from support.ontologies import OntologyTest, genes, term

ALL = "one.gmt,a.gaf,two.sets.gmt,go.obo"


class Files(OntologyTest):
    def setUp(self):
        super().setUp()
        self.write("one.gmt", [["SAME", "", *genes(5, 15)], ["OWN", "", *genes(20, 30)]])
        self.write("two.sets.gmt", [["SAME", "", *genes(30, 40)]])

    def test_each_file_is_a_collection_and_equal_names_stay_apart(self):
        rows = self.listed(*self.words(ALL))
        self.assertEqual({(row["set"], row["collection"]): set(row["genes"]) for row in rows},
                         {("SAME (one)", "one"): set(genes(5, 15)),
                          ("OWN", "one"): set(genes(20, 30)),
                          ("SAME (two)", "two"): set(genes(30, 40)),
                          (term(1), "GO:BP"): set(genes(10)), (term(2), "GO:BP"): set(genes(10))})

    def test_a_list_and_repeated_flags_are_the_same(self):
        self.assertEqual(self.members("--sets", "two.sets.gmt", "--sets=a.gaf, ./one.gmt",
                                      sets="go.obo,one.gmt"), self.members(sets=ALL))
        self.assertEqual(self.members("--sets", "none", "--sets", "one.gmt"),
                         self.members(sets="one.gmt"))

    def test_a_name_may_hold_a_comma(self):
        self.write("x, y.gmt", [["COMMA", "", *genes(7)]])
        self.assertEqual(set(self.members(sets="x, y.gmt")), {"COMMA"})
        self.assertEqual(set(self.members(sets='"x, y.gmt",two.sets.gmt')), {"COMMA", "SAME"})
        self.run_program("save", "data.tsv", "--sets", "x, y.gmt", "--sets", "two.sets.gmt",
                         "-o", "a.json")
        rows = self.listed("enrich", "a.json", "--only", "@all.txt", "--collections", '"x, y"')
        self.assertEqual([row["set"] for row in rows], ["COMMA"])

    def test_chosen_collections_are_as_if_no_other_was_given(self):
        for command in (self.words()[:-2], ["pathways", "data.tsv", "--background", "all"]):
            for chosen, alone in [("two", "two.sets.gmt"), ("bp,one.gmt", "one.gmt,a.gaf,go.obo"),
                                  ("biological_process", "a.gaf,go.obo"), ("all", ALL)]:
                self.assertEqual(self.rows(*command, "--sets", ALL, "--collections", chosen),
                                 self.rows(*command, "--sets", alone))
        self.assert_refused([*self.words(ALL), "--collections", "one,kegg"], "'kegg'",
                            "one, GO:BP, two", status=2)

    def test_files_of_one_name_are_two_collections(self):
        (self.folder / "b").mkdir()
        self.write("b/one.gmt", [["OWN", "", *genes(8)]])
        self.assertEqual(self.members("--collections", "one (2)", sets="one.gmt,b/one.gmt"),
                         {"OWN": set(genes(8))})

    def test_one_file_that_matches_nothing_is_warned_of(self):
        self.write("yeast.gmt", [["Y", "", "YAL001C", "YAL002W"]])
        self.assertRegex(self.said(sets="one.gmt,yeast.gmt"),
                         "warning: yeast.gmt: 0 of its 2 genes .*'YAL001C'.*'G0'")
        self.assertNotIn("yeast", self.said("--collections", "one", sets="one.gmt,yeast.gmt"))
        self.write("fly.gmt", [["F", "", "dl", "Dl"]])
        self.assert_refused(self.words("yeast.gmt,fly.gmt"), "yeast.gmt", "'YAL001C'")

    def test_info_and_the_report_name_every_file(self):
        info = self.json("info", "data.tsv", "--sets", ALL)
        self.assertEqual(info["set_files"], ALL.split(","))
        self.assertEqual(info["collections"][1], {"collection": "GO:BP", "sets": 2, "file": "a.gaf",
                                                  "ontology": "go.obo (made/1)"})
        self.assertIn("GO:BP: 2 sets from a.gaf and go.obo",
                      self.run_program("info", "data.tsv", "--sets", ALL).stdout)
        self.run_program("report", "data.tsv", "--sets", ALL, "-o", "r.html")
        page = (self.folder / "r.html").read_text()
        for name in ALL.split(","):
            crc32 = zlib.crc32((self.folder / name).read_bytes())
            self.assertTrue(re.search(f">{name}<.*>{crc32:08x}<", page), name)
            self.assertTrue(f"--sets {name}" in page, name)

    def test_no_file_is_overwritten(self):
        for name in ALL.split(","):
            self.assert_refused([*self.words(ALL), "-o", name], "is an input", status=2)

    def test_an_analysis_records_each_file_and_notices_a_change(self):
        self.run_program("save", "data.tsv", "--sets", ALL, "-o", "a.json")
        inputs = json.loads((self.folder / "a.json").read_text())["inputs"]
        self.assertEqual([one["path"] for one in inputs if one["role"] == "sets"], ALL.split(","))
        rest = ["--only", "@all.txt", "--unfold"]
        expected = self.rows(*self.words(ALL))
        self.assertEqual(self.rows("enrich", "a.json", *rest), expected)
        for name, old, new in [("go.obo", "made", "mine"), ("a.gaf", "made up", "changed too")]:
            text = (self.folder / name).read_text()
            self.write(name, text.replace(old, new))
            said = self.run_program("enrich", "a.json", status=1).stderr
            self.assertIn(f"{name} has changed", said)
            remedy = shlex.split(re.search("as it is: genetempo (.*)", said)[1])
            self.assertEqual(self.rows("enrich", *remedy, *rest), expected)
            self.write(name, text)


if __name__ == "__main__":
    unittest.main()
