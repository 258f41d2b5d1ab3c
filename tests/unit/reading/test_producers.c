/* Known programs' tables, and the corners of GEO's and Excel's formats. All are made up. */
#include "src/text/workbook/number_style.h"
#include "tests/unit/support/loading.h"

static void check_values(const char *text, const char *table, Quantity quantity) {
    AUTO_LOADED Loaded loaded = {0};
    load_text(&loaded, "", text);
    assert_table(&loaded, table);
    assert_int_equal(loaded.experiment.table.quantity, quantity);
}

static size_t warnings(const Loaded *loaded) {
    return messages_count_kind(loaded->context.messages, MESSAGE_WARNING);
}

#define SALMON "Name\tLength\tEffectiveLength\tTPM\tNumReads\nt1\t900\t750.5\t12.5\t7.25\n"

TEST(quantifiers_give_their_counts) {
    check_values(SALMON, "NumReads; t1 7.25", QUANTITY_COUNTS);
    check_values("target_id\tlength\teff_length\test_counts\ttpm\nt1\t900\t750.5\t7.25\t12.5\n",
                 "est_counts; t1 7.25", QUANTITY_COUNTS);
    check_values("transcript_id\tgene_id\tlength\teffective_length\texpected_count\tTPM\tFPKM\t"
                 "IsoPct\nt1\tg1\t900\t750.5\t7.25\t12.5\t11.5\t100\n",
                 "expected_count; t1 7.25", QUANTITY_COUNTS);
    AUTO_LOADED Loaded loaded = {0};
    load_text(&loaded, "sample-columns=TPM", SALMON);
    assert_int_equal(loaded.experiment.table.quantity, QUANTITY_UNKNOWN);
    const char *merged = "gene_id\tgene_name\t0h\t2h\ng1\tA\t1.5\t2.5\n";
    load_paths(
        &loaded, "",
        (const char *[]){file_of_text("salmon.merged.gene_counts_scaled.tsv", merged), NULL});
    assert_int_equal(loaded.experiment.table.quantity, QUANTITY_COUNTS);
    load_paths(&loaded, "",
               (const char *[]){file_of_text("salmon.merged.gene_tpm.tsv", merged), NULL});
    assert_int_equal(loaded.experiment.table.quantity, QUANTITY_UNKNOWN);
}

TEST(rsem_alleles_and_matrices) {
    check_values(
        "allele_id\ttranscript_id\tgene_id\tlength\teffective_length\texpected_count\tTPM\n"
        "a1\tt1\tg1\t900\t750.5\t7.25\t12.5\n",
        "expected_count; a1 7.25", QUANTITY_COUNTS);
    AUTO_LOADED Loaded loaded = {0};
#define RSEM_MATRIX "\t\"0h.isoforms.results\"\t\"2h.isoforms.results\"\n"
    load_text(&loaded, "", RSEM_MATRIX "\"t1\"\t7.25\t9.00\n\"t2\"\t3.50\t1.75\n");
    assert_int_equal(loaded.experiment.table.quantity, QUANTITY_COUNTS);
    assert_design(&loaded, "/0/ /2/ h");
    load_text(&loaded, "", RSEM_MATRIX "\"t1\"\t7.25\t9.13\n\"t2\"\t3.50\t1.75\n");
    assert_int_equal(loaded.experiment.table.quantity, QUANTITY_UNKNOWN);
}

#define STAR(counts) "N_unmapped\t5\t5\t5\nN_noFeature\t1\t900\t2\ng1\t" counts "\n"

TEST(star_has_its_strand_chosen_by_the_counts) {
    check_values(STAR("100\t3\t98"), "table; g1 98", QUANTITY_COUNTS);
    check_values(STAR("100\t97\t2"), "table; g1 97", QUANTITY_COUNTS);
    check_values(STAR("100\t52\t49"), "table; g1 100", QUANTITY_COUNTS);
    AUTO_LOADED Loaded loaded = {0};
    load_text(&loaded, "", STAR("100\t30\t70"));
    assert_said(&loaded, "say --sample-columns 4 if the library is stranded");
    assert_true(readings_are_close(loaded.experiment.table.readings));
    const char *paths[] = {file_of_text("0h.tab", STAR("100\t3\t98")),
                           file_of_text("2h.tab", STAR("100\t52\t49")), NULL};
    load_paths(&loaded, "", paths);
    assert_said(&loaded, "its unstranded counts");
    assert_said(&loaded, "(likewise 1 more table)");
    assert_int_equal(warnings(&loaded), 1);
    load_paths(&loaded, "sample-columns=2", paths);
    assert_table(&loaded, "0h 2h; g1 100 100");
    assert_int_equal(warnings(&loaded), 0);
}

TEST(a_file_may_contradict_its_name) {
    AUTO_LOADED Loaded loaded = {0};
    const char *paths[] = {file_of_text("a_0h.txt", "gene\tbam/a_0h.bam\ng1\t1\n"),
                           file_of_text("a_0h.txt.summary", "Status\tbam/a_0h.bam\nAssigned\t1\n"),
                           file_of_text("a_2h.txt", "gene\tbam/a_2h.bam\ng1\t2\n"),
                           file_of_text("a_4h.txt", "gene\tbam/a_8h.bam\ng1\t3\n"), NULL};
    load_paths(&loaded, "", paths);
    assert_said(&loaded, "a_4h.txt: its column is headed 'bam/a_8h.bam'");
    paths[3] = NULL;
    load_paths(&loaded, "", paths);
    assert_table(&loaded, "bam/a_0h.bam bam/a_2h.bam; g1 1 2");
    assert_said(&loaded, "skipped 1 .summary file");
    assert_int_equal(warnings(&loaded), 0);
}

TEST(maxquant) {
    const char *groups =
        "Protein IDs\tPeptides 0h\tIntensity\tIntensity 0h\tIntensity 2h\tLFQ intensity 0h\t"
        "LFQ intensity 2h\tOnly identified by site\tReverse\tPotential contaminant\tid\n"
        "P1\t3\t30\t10\t20\t11\t0\t\t\t\t0\nREV__P2\t3\t3\t1\t2\t1\t2\t\t+\t\t1\n"
        "CON__P3\t3\t3\t1\t2\t1\t2\t\t\t+\t2\nP4\t3\t3\t1\t2\t1\t2\t+\t\t\t3\n"
        "P5\t3\t70\t30\t40\t31\t41\t\t\t\t4\n";
    check_values(groups, "LFQ intensity 0h LFQ intensity 2h; P1 11 NA; P5 31 41",
                 QUANTITY_INTENSITIES);
    AUTO_LOADED Loaded loaded = {0};
    load_with_sheet(&loaded, "", groups, "sample\ttime\n0h\t5\n2h\t7\n");
    assert_design(&loaded, "/5/ /7/");
    Reading rival = loaded.experiment.table.readings.items[1];
    assert_false(rival.is_taken);
    AUTO_ARENA Arena memory = {0};
    load_text(&loaded, arena_printf(&memory, "%s=%s", load_options[rival.option].name, rival.value),
              groups);
    assert_table(&loaded, "Intensity 0h Intensity 2h; P1 10 20; P5 30 40");
    load_text(&loaded, "producer=none", groups);
    assert_int_equal(loaded.experiment.table.gene_count, 5);
    check_values("Protein IDs\tReporter intensity corrected 1\tReporter intensity corrected 1 a\t"
                 "Reporter intensity corrected 1 b\tReverse\nP1\t3\t1\t2\t\n",
                 "Reporter intensity corrected 1 a Reporter intensity corrected 1 b; P1 1 2",
                 QUANTITY_INTENSITIES);
}

TEST(runs_and_peaks) {
    AUTO_LOADED Loaded loaded = {0};
    load_text(&loaded, "",
              "Protein.Group\tGenes\tFirst.Protein.Description\tN.Sequences\t"
              "D:\\a\\20240101_0h_r1_S1-A1_1_700.d\tD:\\a\\20240102_2h_r1_S1-A2_1_701.d\n"
              "P1\tACT\tactin\t4\t100.5\t200.5\n");
    assert_design(&loaded, "/0/r1 /2/r1 h");
    assert_string_equal(loaded.experiment.table.gene_names[0], "P1");
    assert_string_equal(loaded.experiment.table.symbols->values[0], "ACT");
    check_values("Protein ID\tEntry Name\tProtein Probability\ta Intensity\ta MaxLFQ Intensity\n"
                 "P1\tACT\t1\t5\t6\n",
                 "a MaxLFQ Intensity; P1 6", QUANTITY_INTENSITIES);
    check_values("groupId,medMz,medRt,compound,ppmDiff,0h,2h\n1,100.1,9.5,serine,-3.5,70.5,0\n"
                 "2,120.1,8.5,valine,1.5,80.5,90.5\n",
                 "0h 2h; serine 70.5 NA; valine 80.5 90.5", QUANTITY_INTENSITIES);
    load_text(&loaded, "",
              "row ID,row m/z,row retention time,0h.mzML Peak area,2h.mzML Peak area,\n"
              "7,100.1,9.5,70.5,80.5,\n");
    assert_table(&loaded, "0h.mzML Peak area 2h.mzML Peak area; 7 70.5 80.5");
    assert_design(&loaded, "/0/ /2/ h");
    check_values("feature,mz,sample,intensity,rt\nf,100.1,0h,70.5,9.5\nf,100.1,2h,80.5,9.5\n",
                 "0h 2h; f 70.5 80.5", QUANTITY_UNKNOWN);
}

TEST(fragpipe_has_one_measure_taken) {
    const char *proteins =
        "Protein\tProtein ID\tEntry Name\tProtein Probability\ta Intensity\ta Unique Intensity\t"
        "a Total Intensity\nsp|P1\tP1\tACT\t1\t5\t4\t6\ncontam_sp|P2\tP2\tTRYP\t1\t8\t7\t9\n";
    check_values(proteins, "a Intensity; P1 5", QUANTITY_INTENSITIES);
    static const char *const tables[] = {"a Intensity; P1 5", "a Unique Intensity; P1 4",
                                         "a Total Intensity; P1 6"};
    AUTO_LOADED Loaded loaded = {0};
    AUTO_LOADED Loaded other = {0};
    AUTO_ARENA Arena memory = {0};
    load_text(&loaded, "", proteins);
    Readings readings = loaded.experiment.table.readings;
    assert_int_equal(readings.count, COUNT_OF(tables));
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        load_text(&other, arena_printf(&memory, "sample-columns=%s", readings.items[i].value),
                  proteins);
        assert_table(&other, tables[i]);
    }
    check_values("Protein ID\tEntry Name\tProtein Probability\tTotal Intensity\tRazor Intensity\n"
                 "P1\tACT\t1\t6\t5\n",
                 "Razor Intensity; P1 5", QUANTITY_INTENSITIES);
    check_values(
        "Peptide Sequence\tCharges\tProtein ID\tEntry Name\ta Spectral Count\ta Intensity\n"
        "AAK\t2\tP1\tACT\t3\t50\n",
        "a Intensity; AAK 50", QUANTITY_INTENSITIES);
    check_values("Index\tNumberPSM\tProteinID\tMaxPepProb\tReferenceIntensity\t0h\t2h\n"
                 "ACT\t9\tP1\t1\t20.5\t20.25\t20.75\n",
                 "0h 2h; ACT 20.25 20.75", QUANTITY_UNKNOWN);
}

TEST(xcms_counts_of_classes_are_no_samples) {
    check_values("name,fold,tstat,pvalue,anova,mzmed,rtmed,npeaks,early,late,0h,2h\n"
                 "M100T9,1.5,2.5,0.1,0.2,100.1,9.5,3,1,1,700,800\n"
                 "M120T8,2.5,3.5,0.2,0.3,120.1,8.5,1,0,1,0,900\n",
                 "0h 2h; M100T9 700 800; M120T8 NA 900", QUANTITY_INTENSITIES);
}

TEST(a_few_ratios_are_no_samples) {
    check_values("gene\ta 0h\ta 2h\tb 0h\tb 2h\tRatio 0h\tRatio 2h\ng1\t1\t2\t3\t8\t3\t4\n",
                 "a 0h a 2h b 0h b 2h; g1 1 2 3 8", QUANTITY_UNKNOWN);
    check_values("gene\tRatio 0h\tRatio 2h\tx\ty\ng1\t1\t2\t3\t8\n",
                 "Ratio 0h Ratio 2h x y; g1 1 2 3 8", QUANTITY_UNKNOWN);
}

TEST(a_word_in_a_runs_name_is_no_heading) {
    check_values(
        "gene\tL1_2021_lab_FDR_plate2_B1\tL1_2021_lab_FDR_plate2_B2\tFDR 2h\ng1\t1\t2\t0.5\n",
        "L1_2021_lab_FDR_plate2_B1 L1_2021_lab_FDR_plate2_B2; g1 1 2", QUANTITY_UNKNOWN);
}

TEST(qpcr) {
    check_values("Well,Sample Name,Target Name,Task,CT,Ct Mean\n"
                 "A1,0h,ACT,UNKNOWN,20.25,20.5\nA2,0h,ACT,UNKNOWN,20.75,20.5\n"
                 "A3,0h,HOG,UNKNOWN,Undetermined,30.1\nA4,0h,HOG,UNKNOWN,30.1,30.1\n"
                 "B1,2h,ACT,UNKNOWN,21.2,21.2\nB2,2h,HOG,UNKNOWN,No Ct,\nB3,,HOG,NTC,38.2,\n",
                 "0h 2h; ACT 20.5 21.2; HOG 30.1 NA", QUANTITY_CYCLES);
    check_values("gene\t0h\t2h\nACT\t20.1\tUndetermined\nHOG\t22.1\t23.1\n",
                 "0h 2h; ACT 20.1 NA; HOG 22.1 23.1", QUANTITY_CYCLES);
    check_values("Well,Omit,Sample Name,Target Name,CT,Delta Ct Mean,Ct Threshold,BADROX\n"
                 "1,false,0h,ACT,20.1,1.5,0.2,N\n2,true,0h,ACT,35.1,1.5,0.2,Y\n"
                 "3,false,0h,HOG,22.1,2.5,0.3,N\n4,false,2h,ACT,21.1,3.5,0.2,N\n"
                 "5,false,2h,HOG,23.1,4.5,0.3,N\nAnalysis Type,Singleplex\n",
                 "0h 2h; ACT 20.1 21.1; HOG 22.1 23.1", QUANTITY_CYCLES);
    /* CT is circadian time here. */
    check_values("gene,CT,replicate,value\nPer1,4,a,5.5\nPer1,8,a,6.5\n", "4_a 8_a; Per1 5.5 6.5",
                 QUANTITY_UNKNOWN);
}

TEST(row_names_from_r_stand_before_the_genes) {
    check_values("\"gene\" \"0h\" \"2h\"\n\"1\" \"a\" 1.5 2.5\n\"2\" \"b\" 3.5 4.5\n",
                 "0h 2h; a 1.5 2.5; b 3.5 4.5", QUANTITY_UNKNOWN);
}

static void check_characteristics(const char *lines, const char *design) {
    AUTO_LOADED Loaded loaded = {0};
    AUTO_ARENA Arena memory = {0};
    load_text(
        &loaded, "",
        arena_printf(&memory,
                     "!Series_title\tt\n%s!series_matrix_table_begin\n"
                     "ID_REF\tGSM1\tGSM2\tGSM3\tGSM4\np\t1\t2\t3\t4\n!series_matrix_table_end\n",
                     lines));
    assert_design(&loaded, design);
}

#define TAGS(a, b) "!Sample_characteristics_ch1\t" a "\t" a "\t" b "\t" b "\n"

TEST(geo_tags) {
    check_characteristics(TAGS("agent: a", "agent: b") TAGS("agent: c", "agent: c"),
                          "a// a// b// b//");
    check_characteristics(TAGS("agent: c", "agent: c") TAGS("agent: a", "agent: b"),
                          "a// a// b// b//");
    check_characteristics(TAGS("strain: W, a::K", "strain: W, b::K"),
                          "W, a::K// W, a::K// W, b::K// W, b::K//");
    check_values("^DATASET = GDS1\n^Annotation\n!Annotation_platform = GPL1\n^DATASET = GDS1\n"
                 "!dataset_table_begin\nID_REF\tIDENTIFIER\tGSM1\tGene ID\np\tA\t1.5\t77\n"
                 "!dataset_table_end\n",
                 "GSM1; p 1.5", QUANTITY_UNKNOWN);
}

TEST(number_formats) {
    static const struct {
        const char *code;
        NumberStyle style;
    } formats[] = {{"General", STYLE_NUMBER},
                   {"0.00E+00", STYLE_NUMBER},
                   {"#,##0\\ _D_M", STYLE_NUMBER},
                   {"[Red]0.0\" days\"", STYLE_NUMBER},
                   {"*d0", STYLE_NUMBER},
                   {"[$-407]d. mmm", STYLE_DATE},
                   {"mmm", STYLE_DATE},
                   {"yyyy-mm-dd h:mm", STYLE_DATE},
                   {"[h]:mm", STYLE_CLOCK},
                   {"mm:ss.0", STYLE_CLOCK},
                   {"[mm]", STYLE_CLOCK}};
    for (size_t i = 0; i < COUNT_OF(formats); i++)
        assert_int_equal(style_of_code(formats[i].code), formats[i].style);
}

TEST(workbook_cells) {
    const ZipMember members[] = {
        {"xl/workbook.xml", "<w><workbookPr date1904='1'/><sheet name='a' r:id='a'/></w>"},
        {"xl/_rels/workbook.xml.rels", "<r><Relationship Id='a' Target='1.xml'/></r>"},
        {"xl/styles.xml",
         "<s><cellXfs><xf numFmtId='0'/><xf numFmtId='56'/><xf numFmtId='20'/></cellXfs></s>"},
        {"xl/1.xml",
         "<s><row><c t='str'><v>gene</v></c><c s='2'><v>0.0208333333333333</v></c>"
         "<c s='2'><v>0.25</v></c></row>"
         "<row><c s='1'><v>44075</v></c><c><v>1</v></c><c><v>2</v></c></row>"
         "<row><c t='str'><v>a_x005F_x0041_b_x000D_</v></c><c><v>3</v></c><c><v>4</v></c></row>"
         "<row><c><v>2.310009E+19</v></c><c><v>5</v></c><c><v>6</v></c></row></s>"}};
    AUTO_LOADED Loaded loaded = {0};
    load_paths(&loaded, "",
               (const char *[]){file_zipped("book", members, COUNT_OF(members)), NULL});
    assert_table(&loaded, "0.5 h 6 h; 2024-09-02 1 2; a_x0041_b 3 4; 2.310009E+19 5 6");
    assert_said(&loaded, "into dates");
    assert_said(&loaded, "into numbers");
}

RUN_TESTS(cmocka_unit_test(quantifiers_give_their_counts),
          cmocka_unit_test(star_has_its_strand_chosen_by_the_counts),
          cmocka_unit_test(a_file_may_contradict_its_name), cmocka_unit_test(maxquant),
          cmocka_unit_test(runs_and_peaks), cmocka_unit_test(rsem_alleles_and_matrices),
          cmocka_unit_test(fragpipe_has_one_measure_taken),
          cmocka_unit_test(xcms_counts_of_classes_are_no_samples),
          cmocka_unit_test(a_few_ratios_are_no_samples),
          cmocka_unit_test(a_word_in_a_runs_name_is_no_heading), cmocka_unit_test(qpcr),
          cmocka_unit_test(row_names_from_r_stand_before_the_genes), cmocka_unit_test(geo_tags),
          cmocka_unit_test(number_formats), cmocka_unit_test(workbook_cells))
