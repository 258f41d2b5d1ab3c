/* Delimited text as people save it: the same table as a clean file gives, or a message. */
#include "src/base/text.h"
#include "src/text/limits.h"
#include "tests/unit/support/loading.h"

#include <unistd.h>
#include <zlib.h>

static const char clean[] = "gene\ta\tb\tc\ng1\t1.5\t-2\t3\ng2\t4\tNA\t1234.25\n";
static const char clean_words[] = "a b c; g1 1.5 -2 3; g2 4 NA 1234.25";

TEST(untidy_files_read_like_the_clean_one) {
    static const char *const cases[] = {
        clean,
        "\xEF\xBB\xBFgene,a,b,c\r\ng1,1.5,-2,3\r\ng2,4,,1234.25\r\n\x1A",
        "gene;a;b;c\rg1;1,5;-2;3\rg2;4;#N/A;1.234,25",
        "sep=;\ngene;a;b;c\ng1;1.5;-2;3\ng2;4;null;1234.25\n",
        "\"gene\",\"a\",\"b\",\"c\"\n\"g1\",\"1,5\",\"-2\",\"3\"\n\"g2\",\"4\",\"\",\"1234,25\"\n",
        "gene, a , b, c\ng1, 1.5 , -2, 3\ng2, 4, -, \"1,234.25\"\n",
        "gene  a   b  c\n g1 1.5  -2  3 \n g2   4 NaN 1234.25\n",
        "gene|a|b|c\ng1|1.5|-2|3\ng2|4|?|1234.25\n",
        "\"a\" \"b\" \"c\"\n\"g1\" 1.5 -2 3\n\"g2\" 4 NA 1234.25\n",
        "a\tb\tc\t\ng1\t1.5\t-2\t3\ng2\t4\tNA\t1234.25\n",
        "# made today\nMy study, 2024\t\t\t\n\ngene\ta\tb\tc\ng1\t1.5\t-2\t3\ng2\t4\tNA\t1234.25\n",
        "gene\ta\tb\tc\n\t-\t-\t-\ng1\t1.5\t-2\t3\n# a note\n\t\t\t\ng2\t4\tNA\t1234.25\n",
        "#gene\ta\tb\tc\ng1\t1.5\t-2\t3\ng2\t4\tNA\t1234.25\n",
        "Genes,Values,,\ngene,a,b,c\nunit,log,log,log\ng1,1.5,-2,3\ng2,4,,1234.25\nTotal,5,-2,9\n",
        ",gene,a,,b,spacer,c,\n,g1,1.5,,-2,,3,\n,g2,4,,NA,,1234.25,\n",
        "a\tb\tc\tgene\n1.5\t-2\t3\tg1\n4\tNA\t1234.25\tg2\n",
        ",gene,a,b,c\n0,g1,1.5,-2,3\n1,g2,4,,1234.25\n",
        "Description,Probe,Length,a,b,c\n\"x,\ny\",g1,900,1.5,-2,3\nz,g2,80,4,NA,1234.25\n",
        "id,a,b,c,Entrez,logFC,t,P.Value,B\ng1,1.5,-2,3,17,1,2,.1,3\ng2,4,,1234.25,NA,1,2,.1,3\n",
        "gene\ta\tb\tc\tnotes\ng1\t1.5\t−2\t3\ng2\t4\tInf\t1.23425E+03\tchecked\n",
    };
    AUTO_LOADED Loaded loaded = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        load_text(&loaded, "", cases[i]);
        assert_table(&loaded, clean_words);
    }
}

TEST(faults_are_named_with_their_place_and_remedy) {
    static const char *const cases[][2] = {
        {"", "the file is empty"},
        {"gene\ta\tb\n", "no genes below the header"},
        {"gene\ng1\ng2\n", "has one column only"},
        {"gene\ta\tb\ng1\t1\t2\ng2\t1\ng3\t1\t2\n", "line 3: has 2 cells where the table has 3"},
        {"gene\ta\tb\ng1\t1\t2\ng2\t1\t2\t3\ng3\t1\t2\n",
         "line 3: has 4 cells where the table has 3"},
        {"gene\ta\tb\ng1\t1\t2\t3\ng2\t1\t2\n", "line 2: has 4 cells where the table has 3"},
        {"gene\ta\tb\ng1\t1\t2\n\ng2\thigh\t2\n", "line 4: 'high' in column 'a' is not a number"},
        {"gene\ta\tb\ng1\t1\thigh\ng2\t1\t2\n", "line 2: 'high' in column 'b' is not a number"},
        {"gene\ts1\ts2\ts3\ng1\t1\t2\tlow\n", "line 2: 'low' in column 's3' is not a number"},
        {"gene\ta\tb\ng1\t1\t1e999\n", "too large"},
        {"gene\ta\tb\ng1\t1.5\t2.5\ng2\t1,5\t2\n",
         "'1,5' in column 'a' does not fit the decimal point"},
        {"gene\ta\tb\ng1\t1,234\t12\ng2\t7\t2\n", "--decimal"},
        {"gene\ta\tb\ng1\t1.234\t512\ng2\t7\t2\n", "--decimal"},
        {"g1\t5\t2\t3\ng2\t4\t5\t6\n", "--header-line"},
        {"s1\ts2\n1.5\t2\n3\t4\n", "--gene-column"},
        {"gene\ta\tb\ng1\tNA\tNA\n", "every value is missing"},
        {"sample\tcondition\ns1\twt\ns2\tko\n", "looks like a sample sheet"},
        {"\xD0\xCF\x11\xE0 and so on", "save it as .xlsx"},
        {"<!DOCTYPE html>\n", "a web page"},
    };
    AUTO_LOADED Loaded loaded = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        load_text(&loaded, "", cases[i][0]);
        assert_said(&loaded, cases[i][1]);
        assert_int_equal(loaded.context.failure, FAILURE_DATA);
    }
}

TEST(flags_settle_what_is_ambiguous) {
    static const char *const cases[][3] = {
        {"decimal=point", "gene\ta\tb\ng1\t1,234\t12\n", "a b; g1 1234 12"},
        {"decimal=comma", "gene\ta\tb\ng1\t1,234\t12\n", "a b; g1 1.234 12"},
        {"missing=-999,low", "gene\ta\tb\ng1\t-999.0\t1\ng2\t2\tLow\n", "a b; g1 NA 1; g2 2 NA"},
        {"header-line=0", "g1\t5\t2\n", "column 2 column 3; g1 5 2"},
        {"header-line=2", "x\ty\tz\ng0\t5\t2\ng1\t1\t2\n", "5 2; g1 1 2"},
        {"gene-column=0", "s1\ts2\n1.5\t2\n", "s1 s2; 1 1.5 2"},
        {"gene-column=symbol", "gene\tSymbol\ta\ng1\tABC\t2\n", "a; ABC 2"},
        {"sample-columns=3-4,tot*", "gene\tq\ta\tb\ttotal\ng1\t1\t2\t3\t4\n",
         "a b total; g1 2 3 4"},
        {"delimiter=space", "gene a,1 b,1\ng,1 1 2\n", "a,1 b,1; g,1 1 2"},
        {"rows=samples", "id\tg1\tg2\na\t1\t2\n", "a; g1 1; g2 2"},
        {"encoding=windows-1251", "gene\ta\n\xE3\xE5\xED\t1\n", "a; ген 1"},
    };
    AUTO_LOADED Loaded loaded = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        load_text(&loaded, cases[i][0], cases[i][1]);
        assert_table(&loaded, cases[i][2]);
    }
    static const char *const wrong[] = {
        "decimal=dot",   "rows=wide",        "delimiter=colon",       "encoding=runes",
        "gene-column=9", "sample-columns=z", "header-line=x",         "m-means=miles",
        "worksheet=1",   "exclude=z",        "sheet-columns=colour=a"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        load_text(&loaded, wrong[i], clean);
        assert_int_equal(loaded.context.failure, FAILURE_USAGE);
    }
}

TEST(names_are_kept_as_they_are) {
    AUTO_LOADED Loaded loaded = {0};
    load_text(&loaded, "",
              "gene\ta\ta\n\"open\t1\t2\nclose\"\t3\t4\n\"say \"\"hi\"\"\"\t5\t6\n`id`\x1B\t7\t8\n"
              "#1\t1\t1\nNA\t2\t2\nNA\t3\t3\n\t4\t4\ncaf\xE9\t5\t5\n");
    assert_table(&loaded, "a a (2); \"open 1 2; close\" 3 4; say \"hi\" 5 6; `id`\x1B 7 8; #1 1 1; "
                          "NA 2 2; NA 3 3; (line 9) 4 4; café 5 5");
    assert_said(&loaded, "1 row repeats an earlier gene's name");
    assert_said(&loaded, "line 10 is not UTF-8 and was read as Windows-1252");
    load_text(&loaded, "", "spot\ta\tb\n1\t5\t6\n2\t7\t8\n");
    assert_table(&loaded, "a b; 1 5 6; 2 7 8");
    load_text(&loaded, "", "probe\ta\tGene Symbol\tGene Title\np1\t1\tABC\ta kinase\n");
    assert_string_equal(loaded.experiment.table.symbols->values[0], "ABC");
    assert_string_equal(loaded.experiment.table.descriptions->values[0], "a kinase");
}

TEST(gzip_utf16_and_standard_input_are_undone) {
    AUTO_LOADED Loaded loaded = {0};
    char wide[2 * sizeof clean] = "\xFF\xFE";
    for (size_t i = 0; clean[i]; i++)
        wide[2 + 2 * i] = clean[i];
    const char *paths[] = {file_of_bytes("little", wide, sizeof wide),
                           file_of_bytes("unmarked", wide + 2, sizeof wide - 2),
                           file_gzipped("packed", wide, sizeof wide), "-"};
    int ends[2] = {0, 0};
    assert_true(pipe(ends) == 0 && write(ends[1], clean, strlen(clean)) > 0 &&
                close(ends[1]) == 0 && dup2(ends[0], STDIN_FILENO) == STDIN_FILENO);
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        load_paths(&loaded, "", (const char *[]){paths[i], NULL});
        assert_table(&loaded, clean_words);
    }
    assert_int_equal(loaded.experiment.files[0].bytes, strlen(clean));
    assert_int_equal(loaded.experiment.files[0].crc32,
                     crc32_z(0, (const Bytef *)clean, strlen(clean)));
    assert_int_equal(truncate(paths[2], 40), 0);
    load_paths(&loaded, "", (const char *[]){paths[2], NULL});
    assert_said(&loaded, "cut short");
}

/* Rows, quoted line ends and CR LF pairs fall across the ends of the blocks that are read. */
TEST(long_files_keep_every_row) {
    enum { GENES = 30000 };
    AUTO_TEXT Text text = {0};
    text_add(&text, "gene,a,late,b,description\r\n");
    for (int gene = 0; gene < GENES; gene++)
        text_printf(&text, "g%d,%d.5,%s,%d,\"x\r\ny\"\r\n", gene, gene, gene > 20000 ? "word" : "",
                    -gene);
    AUTO_LOADED Loaded loaded = {0};
    load_paths(&loaded, "", (const char *[]){file_gzipped("long", text.bytes, text.length), NULL});
    assert_ok(loaded.loaded, &loaded.context);
    const Table *table = &loaded.experiment.table;
    assert_int_equal(table->gene_count, GENES);
    assert_int_equal(table->sample_count, 2);
    for (size_t gene = 0; gene < GENES; gene++) {
        assert_true(table->values[2 * gene] == (double)gene + 0.5 &&
                    table->values[2 * gene + 1] == -(double)gene);
        assert_string_equal(table->descriptions->values[gene], "x\r\ny");
        assert_string_equal(table->annotations[1].values[gene], gene > 20000 ? "word" : "");
    }
    text_add(&text, "last,1,,oops,z\r\n");
    load_text(&loaded, "", text.bytes);
    assert_said(&loaded, "line 60002: 'oops'");
}

TEST(limits_and_cancelling_stop_the_reading) {
    AUTO_LOADED Loaded loaded = {0};
    AUTO_TEXT Text text = {0};
    for (int row = 0; row < 2; row++) {
        text_add(&text, row ? "\ng1" : "gene");
        for (int column = 0; column <= SAMPLE_LIMIT; column++)
            text_printf(&text, "\t%s%d", row ? "" : "s", column);
    }
    load_text(&loaded, "", text.bytes);
    assert_said(&loaded, "more than the limit of 20000 samples");
    text_clear(&text);
    for (int line = 0; line <= IDLE_LINE_LIMIT; line++)
        text_add_char(&text, '\n');
    load_text(&loaded, "", text.bytes);
    assert_said(&loaded, "lines hold no data");
    const char *huge = file_of_text("huge", clean);
    assert_int_equal(truncate(huge, (off_t)MIB(UNPACKED_LIMIT_MIB + 1)), 0);
    load_paths(&loaded, "", (const char *[]){huge, NULL});
    assert_said(&loaded, "more than the limit of 4 GiB");
    Job job = {.cancelled = true};
    loaded.context.job = &job;
    load_text(&loaded, "", clean);
    assert_int_equal(loaded.context.failure, FAILURE_CANCELLED);
}

RUN_TESTS(cmocka_unit_test(untidy_files_read_like_the_clean_one),
          cmocka_unit_test(faults_are_named_with_their_place_and_remedy),
          cmocka_unit_test(flags_settle_what_is_ambiguous),
          cmocka_unit_test(names_are_kept_as_they_are),
          cmocka_unit_test(gzip_utf16_and_standard_input_are_undone),
          cmocka_unit_test(long_files_keep_every_row),
          cmocka_unit_test(limits_and_cancelling_stop_the_reading))
