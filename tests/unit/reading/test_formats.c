/* Each format and subset, told by its content. */
#include "src/base/text.h"
#include "tests/unit/support/loading.h"

static void check_format(const char *text, const char *format, const char *table,
                         const char *design) {
    AUTO_LOADED Loaded loaded = {0};
    load_text(&loaded, "", text);
    assert_table(&loaded, table);
    assert_design(&loaded, design);
    assert_string_equal(loaded.experiment.format, format);
}

static void check_refusal(const char *text, const char *words) {
    AUTO_LOADED Loaded loaded = {0};
    load_text(&loaded, "", text);
    assert_refused(loaded.loaded, &loaded.context, words);
}

#define SERIES_HEAD                                                                                \
    "!Series_title\t\"A study, of sorts\"\n\n"                                                     \
    "!Sample_title\t\"wt 0h rep1\"\t\"wt 2h rep1\"\t\"ko 0h rep2\"\t\"ko 2h rep2\"\n"              \
    "!Sample_geo_accession\t\"GSM1\"\t\"GSM2\"\t\"GSM3\"\t\"GSM4\"\n"
#define SERIES_TABLE                                                                               \
    "!series_matrix_table_begin\n\"ID_REF\"\t\"GSM1\"\t\"GSM2\"\t\"GSM3\"\t\"GSM4\"\n"
#define SERIES_ROWS "7\t1\t2\tnull\t4\n8\t1\t2\t3\t\n"

TEST(geo_series_matrix) {
    const char *table = "GSM1 GSM2 GSM3 GSM4; 7 1 2 NA 4; 8 1 2 3 NA";
    check_format(SERIES_HEAD SERIES_TABLE SERIES_ROWS "!series_matrix_table_end\n",
                 "GEO series matrix", table, "wt/0/rep1 wt/2/rep1 ko/0/rep2 ko/2/rep2 h");
    check_format(SERIES_HEAD "!Sample_characteristics_ch1\t\"genotype: A\"\t\"genotype: "
                             "A\"\t\"time: 0 min\"\t\"genotype: B\"\n"
                             "!Sample_characteristics_ch1\t\"time: 0 min\"\t\"time: 2 "
                             "h\"\t\"genotype: B\"\t\"time: 120 min\"\n" SERIES_TABLE SERIES_ROWS
                             "!series_matrix_table_end\n",
                 "GEO series matrix", table, "A/0/rep1 A/120/rep1 B/0/rep2 B/120/rep2 min");
    check_format(SERIES_HEAD
                 "!Sample_characteristics_ch1\tStrain: A, x; Time: 1 d\tStrain: A, x; Time: 3 d\t"
                 "Strain: B, Time: 1 d\tStrain: B, Time: 3 d\n" SERIES_TABLE SERIES_ROWS
                 "!series_matrix_table_end\n",
                 "GEO series matrix", table, "A, x/1/rep1 A, x/3/rep1 B/1/rep2 B/3/rep2 d");
    check_format(
        SERIES_HEAD
        "!Sample_characteristics_ch1\tage: 31\tage: 31\tage: 58\tage: 58\n" SERIES_TABLE SERIES_ROWS
        "!series_matrix_table_end\n",
        "GEO series matrix", table, "wt/0/rep1 wt/2/rep1 ko/0/rep2 ko/2/rep2 h");
    check_refusal(SERIES_HEAD SERIES_TABLE SERIES_ROWS, "cut short");
    check_refusal(SERIES_HEAD SERIES_TABLE "!series_matrix_table_end\n", "holds no values");
}

TEST(geo_data_set) {
    check_format(
        "^DATABASE = Geo\n^SUBSET = 1\n!subset_description = 1 d\n!subset_sample_id = GSM2\n"
        "!subset_type = time\n^SUBSET = 2\n!subset_type = time\n!subset_description = 0 d\n"
        "!subset_sample_id = GSM1\n#GSM1 = Value for GSM1: first; src: x\n!dataset_table_begin\n"
        "ID_REF\tIDENTIFIER\tGSM1\tGSM2\tGene ID\np1\tABC\t1\t2\t77\n!dataset_table_end\n",
        "GEO data set (SOFT)", "GSM1 GSM2; p1 1 2", "/0/ /1/ d");
    check_refusal("^DATABASE = Geo\n^SERIES = GSE1\n", "open the series matrix");
}

TEST(gct_and_cls) {
    const char *older =
        "#1.2\t\t\n2\t3\nName\tDescription\tx\ty\tz\n1\t9\t1\t2\t3\n2\t8\t4\t5\t6\n";
    AUTO_LOADED Loaded loaded = {0};
    const char *gct = file_of_text("older.gct", older);
    file_of_text("older.cls", "3 2 1\n# ALL AML\n1 0 1\n");
    load_paths(&loaded, "", (const char *[]){gct, NULL});
    assert_table(&loaded, "x y z; 1 1 2 3; 2 4 5 6");
    assert_design(&loaded, "AML// ALL// AML//");
    load_paths(&loaded, "",
               (const char *[]){gct, file_of_text("times", "#numeric\n#hours\n0 5 10\n"), NULL});
    assert_design(&loaded, "/0/ /5/ /10/");
    load_with_sheet(&loaded, "", older, "2\t2\t1\n#\tA\tB\nA\tB\n");
    assert_said(&loaded, "has 2 labels");
    check_format(
        "#1.3\n1\t2\t1\t2\nid\tsymbol\tx\ty\ntime\tna\t0\t6\ndonor\tna\t1\t1\ng1\tABC\t1\t2\n",
        "GCT 1.3", "x y; g1 1 2", "/0/1 /6/1");
    check_refusal("#1.2\n3\t1\nName\tDescription\tx\ng1\tna\t1\n", "promises 3 genes and holds 1");
}

TEST(pcl_and_feature_counts) {
    check_format(
        "YORF\tNAME\tGWEIGHT\tT1\tT2\nEWEIGHT\t\t\t1\t1\ny1\tone\t1\t0.5\t\ny2\ttwo\t1\t1\t2\n",
        "PCL", "T1 T2; y1 0.5 NA; y2 1 2", "/1/ /2/");
    check_format(
        "# Program:featureCounts v2\nGeneid\tChr\tStart\tEnd\tStrand\tLength\tx/0h.bam\tx/2h.bam\n"
        "g1\t1\t5\t9\t+\t5\t10\t20\ng2\t1;1\t5;7\t6;9\t-;-\t5\t30\t40\n",
        "featureCounts output", "x/0h.bam x/2h.bam; g1 10 20; g2 30 40", "/0/ /2/ h");
}

TEST(measures_and_results_are_not_samples) {
    AUTO_LOADED Loaded loaded = {0};
    load_text(&loaded, "",
              "Name\tLength\tEffectiveLength\tTPM\tNumReads\ng0\t9\t8\t1\t2\ng1\t9\t8\t3\t4\ng2\t9"
              "\t8\t5\t6\n");
    assert_table(&loaded, "NumReads; g0 2; g1 4; g2 6");
    check_refusal(",baseMean,log2FoldChange,pvalue\ng0,1,2,0.1\ng1,1,2,0.1\n", "test results");
    const char *both = "gene,a_count,b_count,a_fpkm,b_fpkm\ng1,1,2,3,4\n";
    check_refusal(both, "two kinds of values");
    load_text(&loaded, "sample-columns=*count*", both);
    assert_table(&loaded, "a_count b_count; g1 1 2");
    check_refusal("gene,a_raw,b_raw,a_norm,b_norm\ng1,1,2,3,4\n", "two kinds of values");
    check_refusal("gene,condition,0h,2h\ng1,wt,1,2\ng1,ko,3,4\n", "a row for each 'condition'");
    load_text(&loaded, "", "Gene ID,Coverage,FPKM,TPM\ng1,1,2,3\n");
    assert_table(&loaded, "TPM; g1 3");
    load_text(&loaded, "",
              "gene,condition,mean,sd,n\ng1,a,1,9,3\ng1,b,2,9,3\ng2,a,5,9,3\ng2,b,6,9,3\n");
    assert_table(&loaded, "a b; g1 1 2; g2 5 6");
    load_text(&loaded, "", "gene,time,yield,value\ng1,0,7,1\ng1,2,8,3\n");
    assert_table(&loaded, "0 2; g1 1 3");
    load_text(&loaded, "rows=values sample-columns=y",
              "gene,time,x,y\ng1,0,6,1\ng1,2,7,2\ng2,0,8,3\ng2,2,9,4\n");
    assert_table(&loaded, "0 2; g1 1 2; g2 3 4");
    load_text(&loaded, "", "Target,Time,dCt\ng1,0,1\ng1,2,3\n");
    assert_table(&loaded, "0 2; g1 1 3");
}

TEST(long_format) {
    check_format("time,gene,value,replicate\n0,g1,1,a\n2,g1,2,a\n2,g2,4,a\n0,g2,NA,a\n",
                 "comma-separated text, long format", "0_a 2_a; g1 1 2; g2 NA 4", "/0/a /2/a");
    check_format("feature\tcounts\tlibrary_code\ng1\t1\tt0\ng2\t2\tt0\ng1\t3\tt5\ng2\t4\tt5\n",
                 "tab-separated text, long format", "t0 t5; g1 1 3; g2 2 4", "/0/ /5/");
    check_refusal("gene,sample,value\ng1,a,1\ng1,a,2\n", "line 3: a second value for gene 'g1'");
    check_refusal("gene,sample,value\ng1,wt,1\ng2,WT,2\ng3,wt,3\n",
                  "line 3: sample 'WT' is spelled in another way");
}

TEST(samples_in_rows_and_labels_above) {
    AUTO_LOADED Loaded loaded = {0};
    const char *rows = "comma-separated text, a sample a row";
    check_format("id,Strain,Day,MAX,GC\nx,wt,0,1,2\ny,wt,3,3,4\nz,ko,0,5,6\n", rows,
                 "x y z; MAX 1 3 5; GC 2 4 6", "wt/0/ wt/3/ ko/0/ d");
    check_format("time,g1,g2\n0,1,2\n5,3,4\n", rows, "0 5; g1 1 3; g2 2 4", "/0/ /5/");
    check_format(",ABC,DEF\n0h_r1,1,2\n2h_r1,3,4\n", rows, "0h_r1 2h_r1; ABC 1 3; DEF 2 4",
                 "/0/r1 /2/r1 h");
    const char *plain = "comma-separated text";
    check_format(",wt,,ko,\ngene,0,2,0,2\ng1,1,2,3,4\n", plain, "wt_0 wt_2 ko_0 ko_2; g1 1 2 3 4",
                 "wt/0/ wt/2/ ko/0/ ko/2/");
    load_text(&loaded, "",
              ",wt,,,,ko,,,\n,0h,,2h,,0h,,2h,\ngene,r1,r2,r1,r2,r1,r2,r1,r2\ng1,1,2,3,4,5,6,7,"
              "8\ng2,1,2,3,4,5,6,7,8\ng3,1,2,3,4,5,6,7,8\n");
    assert_design(&loaded, "wt/0/r1 wt/0/r2 wt/2/r1 wt/2/r2 ko/0/r1 ko/0/r2 ko/2/r1 ko/2/r2 h");
    check_format("gene,w,x,y\ntime,0,2,4\nreplicate,1,1,1\ng1,1,2,3\ng2,1,2,3\n", plain,
                 "w x y; g1 1 2 3; g2 1 2 3", "/0/1 /2/1 /4/1");
    check_format("gene,control,treatment,control,treatment\ng1,1,2,3,4\n", plain,
                 "control treatment control (2) treatment (2); g1 1 2 3 4",
                 "control// treatment// control// treatment//");
}

TEST(several_files_are_joined_by_gene) {
    AUTO_LOADED Loaded loaded = {0};
    load_paths(&loaded, "",
               (const char *[]){file_of_text("0h_r1.counts.txt", "g1\t1\ng2\t2\n__no_feature\t9\n"),
                                file_of_text("2h_r1.counts.txt", "g3\t5\ng1\t3\n__no_feature\t9\n"),
                                NULL});
    assert_table(&loaded, "0h_r1 2h_r1; g1 1 3; g2 2 NA; g3 NA 5");
    assert_design(&loaded, "/0/r1 /2/r1 h");
    assert_said(&loaded, "the tables differ in their genes");
    assert_string_equal(loaded.experiment.format, "HTSeq counts, 2 tables");
    const char *wild = file_of_text("expr_wt.tsv", "gene\t0\t2\ng1\t1\t2\n");
    load_paths(&loaded, "",
               (const char *[]){wild, file_of_text("expr_ko.csv", "id,0,2\ng1,3,4\n"), NULL});
    assert_table(&loaded, "wt_0 wt_2 ko_0 ko_2; g1 1 2 3 4");
    assert_design(&loaded, "wt/0/ wt/2/ ko/0/ ko/2/");
    load_paths(&loaded, "",
               (const char *[]){wild, file_of_text("other", "id,0,2\nh1,3,4\n"), NULL});
    assert_said(&loaded, "shares no gene");
    const char *replicated = "gene\t0h_1\t0h_2\t2h_1\t2h_2\ng1\t1\t2\t3\t4\n";
    load_paths(&loaded, "",
               (const char *[]){file_of_text("wt.tsv", replicated),
                                file_of_text("ko.tsv", replicated), NULL});
    assert_design(&loaded, "wt/0/1 wt/0/2 wt/2/1 wt/2/2 ko/0/1 ko/0/2 ko/2/1 ko/2/2 h");
    const char *pair = "gene\trep1\trep2\ng1\t1\t2\n";
    load_paths(&loaded, "",
               (const char *[]){file_of_text("wt_0h.tsv", pair), file_of_text("wt_2h.tsv", pair),
                                file_of_text("ko_0h.tsv", pair), NULL});
    assert_design(&loaded, "wt/0/rep1 wt/0/rep2 wt/2/rep1 wt/2/rep2 ko/0/rep1 ko/0/rep2 h");
    const char *course = "gene\t0h\t2h\ng1\t1\t2\n";
    load_paths(&loaded, "",
               (const char *[]){file_of_text("wt_rep1.tsv", course),
                                file_of_text("wt_rep2.tsv", course),
                                file_of_text("ko_rep1.tsv", course), NULL});
    assert_design(&loaded, "wt/0/rep1 wt/2/rep1 wt/0/rep2 wt/2/rep2 ko/0/rep1 ko/2/rep1 h");
    const char *star = "N_unmapped\t5\t5\t5\ng1\t1\t2\t3\n";
    load_text(&loaded, "", star);
    assert_table(&loaded, "table; g1 1");
    load_text(&loaded, "sample-columns=4", star);
    assert_table(&loaded, "table; g1 3");
}

#define TEXT_CELL(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define NUMBER_CELL(number) "<c><v>" #number "</v></c>"
#define TIMES_ROW                                                                                  \
    "<row r='2'><c r='B2' t='s'><v>0</v></c>" NUMBER_CELL(15) NUMBER_CELL(15)                      \
        NUMBER_CELL(30) "</row>"

/* A worksheet of notes, and two more with these names; the last has this row of data. */
static void load_workbook(Loaded *loaded, const char *flags, const char *first, const char *second,
                          const char *row) {
    AUTO_ARENA Arena memory = {0};
    const ZipMember members[] = {
        {"xl/workbook.xml",
         arena_printf(&memory,
                      "<workbook><sheet name='Notes' r:id='n'/><sheet name='%s' r:id='a'/>"
                      "<sheet name='%s' r:id='b'/></workbook>",
                      first, second)},
        {"xl/_rels/workbook.xml.rels",
         "<all><Relationship Id='b' Target='/xl/b.xml'/><Relationship Id='a' Target='a.xml'/>"
         "<Relationship Id='n' Target='n.xml'/></all>"},
        {"xl/sharedStrings.xml",
         "<sst><si><t>gene</t></si><si><r><t>g</t></r><r><t>1</t></r></si></sst>"},
        {"xl/styles.xml",
         "<styles><cellXfs><xf numFmtId='0'/><xf numFmtId='16'/></cellXfs></styles>"},
        {"xl/n.xml", "<sheet><row>" TEXT_CELL("Read me") "</row></sheet>"},
        {"xl/a.xml", "<sheet>" TIMES_ROW "<row><c r='B3' t='s'><v>1</v></c>" NUMBER_CELL(
                         1.125) "<c><f>1+1</f><v>2</v></c>" NUMBER_CELL(3) "</row></sheet>"},
        {"xl/b.xml",
         arena_printf(&memory, "<sheet>" TIMES_ROW "<row><c/>" TEXT_CELL("g1") "%s</row></sheet>",
                      row)},
    };
    load_paths(loaded, flags,
               (const char *[]){file_zipped("book", members, COUNT_OF(members)), NULL});
}

TEST(workbooks) {
    AUTO_LOADED Loaded loaded = {0};
    const char *row = NUMBER_CELL(4) TEXT_CELL("5") NUMBER_CELL(6);
    load_workbook(&loaded, "", "wt log2", "ko log2", row);
    assert_table(&loaded, "wt_15 wt_15 (2) wt_30 ko_15 ko_15 (2) ko_30; g1 1.125 2 3 4 5 6");
    assert_design(&loaded, "wt/15/ wt/15/ wt/30/ ko/15/ ko/15/ ko/30/");
    load_workbook(&loaded, "", "raw", "normalised", row);
    assert_said(&loaded, "choose one with --worksheet");
    load_workbook(&loaded, "worksheet=Normalised", "raw", "normalised", row);
    assert_table(&loaded, "15 15 (2) 30; g1 4 5 6");
    load_workbook(&loaded, "worksheet=z", "wt", "ko", row);
    assert_said(&loaded, "it has Notes, wt, ko");
    load_workbook(&loaded, "", "wt", "ko",
                  NUMBER_CELL(4) "<c s='1'><v>45413</v></c>" NUMBER_CELL(6));
    assert_said(&loaded, "worksheet 'ko', row 3: '2024-05-01' in column '15' is not a number");
    load_workbook(&loaded, "", "wt", "ko", "<c>");
    assert_said(&loaded, "cannot read the workbook");
}

RUN_TESTS(cmocka_unit_test(geo_series_matrix), cmocka_unit_test(geo_data_set),
          cmocka_unit_test(gct_and_cls), cmocka_unit_test(pcl_and_feature_counts),
          cmocka_unit_test(measures_and_results_are_not_samples), cmocka_unit_test(long_format),
          cmocka_unit_test(samples_in_rows_and_labels_above),
          cmocka_unit_test(several_files_are_joined_by_gene), cmocka_unit_test(workbooks))
