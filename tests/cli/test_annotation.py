"""--annotation: each kind of file, the match of ids, and where the symbols then appear.

Every gene and file here is made up.
"""

import gzip
import json
import unittest
import zipfile

from support.program import SAMPLES, ProgramTest

SAMPLE_NAMES = [f"t{time}_r{replicate}" for time in (0, 1, 2) for replicate in (1, 2)]
ENSEMBL = [f"ENSG0000000000{n}" for n in (1, 2, 3)]
PLAIN = [("ab1", "first one"), ("ab2", "second one"), ("", "")]
SYMBOLS_ONLY = [(symbol, "") for symbol, _ in PLAIN]


def feature(kind, attributes):
    return f"chr1\tmade\t{kind}\t1\t90\t.\t+\t.\t{attributes}\n"


def platform(name, rows, end="!platform_table_end\n"):
    return (f"^PLATFORM = {name}\n!Platform_title = made, up\n#ID = the probe\n"
            f"#Gene Symbol = its gene\n!platform_table_begin\nID\tGene Title\tGene Symbol\n"
            f"{rows}{end}")


def series_matrix(ids):
    accessions = "\t".join(f"GSM{n}" for n in range(6))
    rows = "".join(f"{gene}\t1.5\t2\t3.{n}\t4\t5\t7\n" for n, gene in enumerate(ids))
    return ("!Series_title\tmade up\n!Sample_title\t" + "\t".join(SAMPLE_NAMES) +
            f"\n!Sample_geo_accession\t{accessions}\n!Sample_platform_id" + '\t"GPL7"' * 6 +
            f"\n!series_matrix_table_begin\nID_REF\t{accessions}\n{rows}!series_matrix_table_end\n")


class AnnotationTest(ProgramTest):
    def data(self, ids):
        return self.write("data.tsv", [["gene", *SAMPLE_NAMES]] + [
            [gene, 1.5, 2, 3 + n / 8, 4, 5, 7] for n, gene in enumerate(ids)])

    def join(self, data, content, name="genes.txt"):
        """Each gene's symbol and description. Keeps the messages in self.said."""
        path = self.write(name, content) if content is not None else name
        result = self.run_program("info", data, "--annotation", path, "--table", "values")
        self.said = result.stderr
        header, *rows = (line.split("\t") for line in result.stdout.splitlines())
        rows = [dict(zip(header, row)) for row in rows]
        return [(row.get("symbol", ""), row.get("description", "")) for row in rows]

    def check(self, ids, content, expected=PLAIN, name="genes.txt"):
        self.assertEqual(self.join(self.data(ids), content, name), expected)

    def assert_warned(self, phrase):
        self.assertRegex(self.said, f"warning: .*{phrase}")

    def refused(self, content, *phrases):
        self.assert_refused(["info", self.data(["g1", "g2"]), "--annotation",
                             self.write("genes.txt", content)], "genes.txt", *phrases)


class Tables(AnnotationTest):
    def test_tables_as_they_are_saved(self):
        rows = "g2\tab2\tsecond one\ng9\tab9\tninth one\ng1\tab1\tfirst one\n"
        text = "gene_id\tsymbol\tdescription\n" + rows
        for content in (
                text, text.replace("\t", ","), text.replace("\t", ";").replace("\n", "\r\n"),
                text.encode("utf-16"), gzip.compress(text.encode()), rows, "#" + text,
                "Table S2\n\n# made by hand\n" + text,
                "Gene stable ID\tGene name\tGene description\n" +
                rows.replace("one\n", "one [Source:made up;Acc:1]\n"),
                "ORF\tSYMBOL\tGENENAME\n" + rows, "id\tname\tproduct\n" + rows,
                '"SYMBOL" "GENENAME"\n"g1" "ab1" "first one"\n"g2" "ab2" "second one"\n'
                '"g3" NA NA\n',
                ",name,symbol,old\n1,first one,ab1,g1\n2,second one,ab2,g2\n3,---,#N/A,g3\n"):
            with self.subTest(content):
                self.check(["g1", "g2", "g3"], content)
                self.assertNotIn("warning: genes.txt", self.said)

    def test_columns_without_headings_in_either_order(self):
        for content in ("g1\tab1\ng2\tab2\n", "ab1,g1\nab2,g2\n", "from,to\ng1,ab1\ng2,ab2\n",
                        "g1,gene,ab1\ng2,gene,ab2\n"):
            with self.subTest(content):
                self.check(["g1", "g2", "g3"], content, SYMBOLS_ONLY)

    def test_the_worksheet_that_matches_is_used(self):
        sheets = [[["Notes"], ["made up"]], [["id", "symbol"], ["g1", "old1"]],
                  [["id", "symbol"], ["g1", "ab1"], ["g2", "ab2"]]]
        with zipfile.ZipFile(self.folder / "genes.xlsx", "w") as book:
            book.writestr("xl/workbook.xml", "<workbook xmlns:r='r'><sheets>" + "".join(
                f"<sheet name='s{n}' r:id='r{n}'/>" for n in range(3)) + "</sheets></workbook>")
            book.writestr("xl/_rels/workbook.xml.rels", "<Relationships>" + "".join(
                f"<Relationship Id='r{n}' Type='x/worksheet' Target='{n}.xml'/>"
                for n in range(3)) + "</Relationships>")
            for n, rows in enumerate(sheets):
                book.writestr(f"xl/{n}.xml", "<worksheet><sheetData>" + "".join(
                    "<row>" + "".join(f"<c t='inlineStr'><is><t>{cell}</t></is></c>"
                                      for cell in row) + "</row>"
                    for row in rows) + "</sheetData></worksheet>")
        self.check(["g1", "g2", "g3"], None, SYMBOLS_ONLY, "genes.xlsx")

    def test_gene_info_matches_by_any_of_its_ids(self):
        names = "tax_id GeneID Symbol LocusTag Synonyms dbXrefs chromosome map_location description"
        rows = (f"9\t11\tab1\tMade_CG1\tx1|y1\tMIM:12|HGNC:HGNC:5|Ensembl:{ENSEMBL[0]}\t12\t-\t"
                "first one\n"
                f"9\t12\tab2\tMade_CG2\t-\tMIM:13|HGNC:HGNC:6|Ensembl:{ENSEMBL[1]}\t13\t-\t"
                "second one\n")
        for header in ("#" + names.replace(" ", "\t"), f"#Format: {names} (tab is used)"):
            for ids, column in ((ENSEMBL, "dbXrefs (Ensembl)"), (["11", "12", "99"], "GeneID"),
                                (["CG1", "CG2", "CG3"], "LocusTag"),
                                (["HGNC:5", "HGNC:6", "HGNC:7"], "dbXrefs (HGNC)")):
                with self.subTest(column):
                    self.check(ids, f"{header}\n{rows}")
                    self.assertIn(f"2 of 3 genes matched by '{column}'", self.said)

    def test_the_table_keeps_its_own_symbols_where_the_file_has_none(self):
        data = self.write("data.tsv", [["gene", "Symbol", *SAMPLE_NAMES],
                                       ["g1", "own1", 1.5, 2, 3, 4, 5, 7],
                                       ["g2", "own2", 2.5, 2, 3, 4, 5, 9]])
        self.assertEqual(self.join(data, "id\tsymbol\ng1\tab1\n"), [("ab1", ""), ("own2", "")])


class Features(AnnotationTest):
    def test_gtf_by_gene_or_transcript(self):
        lines = [f'gene_id "{ENSEMBL[n]}.7"; transcript_id "ENST0000000000{n}.1"; level 2; '
                 f'note "a; gene_name b"; gene_name "ab{n + 1}";' for n in (0, 0, 1)]
        gtf = "#!genome-build made-up\n" + "".join(feature("exon", line) for line in lines)
        from_excel = "".join(feature("exon", '"' + line.replace('"', '""') + '"') for line in lines)
        self.check(ENSEMBL, gtf, SYMBOLS_ONLY)
        self.check(ENSEMBL, from_excel, SYMBOLS_ONLY)
        self.check([f"ENST0000000000{n}.4" for n in range(3)], gtf, SYMBOLS_ONLY)
        self.check(ENSEMBL, gtf + "chr1\tmade\tex", SYMBOLS_ONLY)
        self.assert_warned("skipped 1 line .* line 5")

    def test_gff3_passes_names_between_a_gene_and_its_parts(self):
        gff = ("##gff-version 3\n" +
               feature("gene", "ID=gene:g1;Name=ab1;description=first%20one;Dbxref=A:1,GeneID:11") +
               feature("gene", "ID=gene-g2;Name=ab2;Dbxref=GeneID:12") +
               feature("mRNA", "ID=transcript:t1;Parent=gene:g1;Name=ab1-201") +
               feature("mRNA", "ID=rna-t2;Parent=gene-g2;product=second one;Dbxref=GeneID:12") +
               "###\n##FASTA\n>chr1\nACGT\n")
        for ids in (["g1", "g2", "g3"], ["t1", "t2", "t3"], ["11", "12", "13"]):
            with self.subTest(ids):
                self.check(ids, gff)
                self.assertNotIn("warning: genes.txt", self.said)


class Platforms(AnnotationTest):
    ROWS = "1\tfirst one\tab1\n2\tsecond one\tab2\n3\t---\t---\n"

    def setUp(self):
        super().setUp()
        self.series = self.write("series.txt", series_matrix([1, 2, 3]))

    def test_a_series_matrix_names_its_platform_until_it_is_given(self):
        self.assertRegex(self.run_program("info", self.series).stderr, "--annotation.*acc=GPL7")
        full_table = "#ID = the probe\n#Gene Symbol = \nID\tGene Title\tGene Symbol\n" + self.ROWS
        family = ("^DATABASE = Geo\n" + platform("GPL6", self.ROWS.replace("ab", "other")) +
                  platform("GPL7", self.ROWS) + "^SAMPLE = GSM1\n")
        for content in (platform("GPL7", self.ROWS), full_table, family):
            self.assertEqual(self.join(self.series, content, "GPL7-1.txt"), PLAIN)
            self.assertNotRegex(self.said, "acc=|warning: GPL7")

    def test_another_platform_and_a_cut_file_are_warned_of(self):
        self.join(self.series, platform("GPL8", self.ROWS))
        self.assert_warned("GPL8.*GPL7")
        self.join(self.series, platform("GPL7", self.ROWS, end=""))
        self.assert_warned("cut short")

    def test_gene_assignment(self):
        self.check(["7001", "7002", "7003"],
                   "ID\tgene_assignment\n7001\tNM_1 // ab1 // first one // 1p // 5 /// "
                   "NM_2 // ab9 // ninth\n7002\tNM_3 // ab2 // second one\n7003\t---\n")


class Matching(AnnotationTest):
    def test_only_versions_are_ignored(self):
        self.check([ENSEMBL[0] + ".4", ENSEMBL[1], "NM_000005.2", "SPAC212.11", "SPAC212.12",
                    "SPAC9", "7157"],
                   f"id,symbol\n{ENSEMBL[0]},a\n{ENSEMBL[1]}.9,b\nNM_000005.3,c\nSPAC212.11,d\n"
                   "SPAC212,e\nSPAC9.04,f\n7157.0,g\n",
                   [(symbol, "") for symbol in ("a", "b", "c", "d", "", "", "g")])

    def test_an_exact_match_wins_and_repeated_ids_all_match(self):
        self.check(["dl", "Dl", "dl", "HH"], "id,symbol\nDl,delta\ndl,dorsal\nhh,hog\ndl,again\n",
                   [(symbol, "") for symbol in ("dorsal", "delta", "dorsal", "hog")])
        for phrase in ("4 of 4 genes", "1 id matched only in another letter case",
                       "2 genes more than one symbol"):
            self.assertIn(phrase, self.said)

    def test_doubtful_matches_are_warnings(self):
        for ids, content, phrase in (
                (["g1", "g2", "g3"], "id,symbol\ng1,ab1\nx7,ab7\n", "only 1 of 3 .*'g2'.*'x7'"),
                (["g1", "g2"], "id,symbol\ng1,2-Sep\ng2,ab2\n", "into dates"),
                (["1", "2"], "entrez,symbol\n1,ab1\n2,ab2\n", "by chance"),
                (["Actb", "Myc"], "symbol,description\nACTB,one\nMYC,two\n", "same organism"),
                (["g1", "g2"], "id,description\ng1,one, cut\ng2,two\n", "more cells .* line 2")):
            with self.subTest(phrase):
                self.join(self.data(ids), content)
                self.assert_warned(phrase)

    def test_a_likely_file_beside_the_data_is_only_mentioned(self):
        self.write("data.genes.tsv", "id\tsymbol\ng1\tab1\n")
        result = self.run_program("info", self.data(["g1", "g2"]), "--table", "values")
        self.assertRegex(result.stderr, "data.genes.tsv.*--annotation")
        self.assertNotIn("ab1", result.stdout)

    def test_files_of_no_use_are_refused(self):
        self.refused("id,symbol\nx7,ab7\n", "no gene matches", "'g1'", "'x7' (id)")
        self.refused(feature("gene", 'gene_id "x7"; gene_name "ab7";'), "'g1'", "'x7' (gene_id)")
        self.refused("id,length,biotype\ng1,5,coding\n", "no column holds symbols", "biotype")
        self.refused(feature("exon", 'gene_id "g1";'), "no other name")
        self.refused("", "lists no genes")
        self.refused("^PLATFORM = GPL7\n!Platform_title = a sequencer\n", "GTF")
        self.refused(series_matrix(["g1"]), "series matrix")


class Results(AnnotationTest):
    def setUp(self):
        super().setUp()
        self.course = SAMPLES / "time-course.tsv"
        self.ids = [row[0] for row in self.cells(self.course)[1:]]
        self.symbol_of = {gene: f"sym{9999 - n}" for n, gene in enumerate(self.ids)}
        self.write("genes.tsv", [["id", "symbol"], *self.symbol_of.items()])
        self.words = [self.course, "--annotation", "genes.tsv"]

    def test_every_list_of_genes_gains_symbols_and_no_number_changes(self):
        for command in (["rank"], ["rank", "--statistic", "wald", "--draws", "20"], ["patterns"],
                        ["changes"], ["compare", "--table", "all"],
                        ["variance", "--table", "genes"]):
            with self.subTest(command):
                rows = self.rows(*command, *self.words)
                self.assertEqual([row.pop("symbol") for row in rows],
                                 [self.symbol_of[row["gene"]] for row in rows])
                self.assertEqual(rows, self.rows(*command, self.course))

    def test_symbols_choose_sort_and_title_genes(self):
        gene = self.ids[3]
        rows = self.rows("rank", *self.words, "--only", "sym9996,sym9999", "--sort", "name")
        self.assertEqual([row["gene"] for row in rows], [gene, self.ids[0]])
        plot = self.run_program("plot", "gene", *self.words, "--gene", "sym9996", "--format", "txt")
        self.assertIn(f"sym9996 ({gene})", plot.stdout)

    def test_info_and_the_report_name_the_file(self):
        count = len(self.ids)
        self.assertRegex(self.run_program("info", *self.words).stdout,
                         f"genes.tsv .*{count} genes by 'id'")
        self.assertEqual(self.json("info", *self.words)["annotation"], {
            "file": "genes.tsv", "format": "tab-separated text", "matched_by": "id",
            "matched": count, "symbols": count, "descriptions": 0})
        self.run_program("report", *self.words, "-o", "report.html")
        page = (self.folder / "report.html").read_text()
        self.assertIn(">genes.tsv<td>", page)
        self.assertRegex(page, "symbols.* from genes.tsv")
        self.assertIn(">symbol</th><th>gene</th>", page)

    def test_it_is_an_input(self):
        self.assert_refused(["rank", *self.words, "-o", "genes.tsv"], "is an input", status=2)
        self.run_program("save", *self.words, "-o", "work.json")
        inputs = json.loads((self.folder / "work.json").read_text())["inputs"]
        self.assertEqual((inputs[-1]["role"], inputs[-1]["path"]), ("annotation", "genes.tsv"))
        self.assertEqual(self.rows("rank", "work.json"), self.rows("rank", *self.words))
        self.assertNotIn("symbol", self.rows("rank", "work.json", "--annotation", "none")[0])
        self.write("genes.tsv", [["id", "symbol"], [self.ids[0], "other"]])
        self.assert_refused(["rank", "work.json"], "has changed", "--annotation genes.tsv")


if __name__ == "__main__":
    unittest.main()
