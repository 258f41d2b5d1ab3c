/* Each column of a sheet is a factor or a measurement, whatever samples are chosen. */
#include "src/base/text.h"
#include "src/design/edit.h"
#include "src/design/guess.h"
#include "src/text/missing_marks.h"
#include "src/text/number_scan.h"
#include "tests/unit/support/loading.h"

#include <string.h>

enum { ROWS = 12 };

/* Six samples of wt and six of ko, of which the table has those from `first` on. */
static const TypedColumn *load_column(Loaded *loaded, const char *options, size_t first,
                                      const char *name, const char *cells) {
    AUTO_TEXT Text header = {0};
    AUTO_TEXT Text values = {0};
    AUTO_TEXT Text sheet = {0};
    text_printf(&sheet, "sample\tcondition\ttime\t%s\n", name);
    for (size_t r = 0; r < ROWS; r++) {
        int length = (int)strcspn(cells, "|");
        text_printf(&sheet, "s%zu\t%s\t%zu\t%.*s\n", r, r < ROWS / 2 ? "wt" : "ko", r / 3 % 2,
                    length, cells);
        cells += length + (cells[length] == '|');
        if (r >= first) {
            text_printf(&header, "\ts%zu", r);
            text_printf(&values, "\t%zu.5", r);
        }
    }
    load_with_sheet(loaded, options,
                    arena_printf(&loaded->context.memory, "gene%s\ng1%s\n", text_string(&header),
                                 text_string(&values)),
                    text_string(&sheet));
    const DesignColumns *columns = &loaded->experiment.design.columns;
    return column_typed(columns, columns_find(columns, name));
}

/* "measurement? ..g.b.......": a ? if it is ambiguous, and a letter for each gap and bad cell. */
static const char *in_words(const TypedColumn *column, size_t rows, Loaded *loaded) {
    char states[ROWS + 1] = "";
    for (size_t r = 0; r < rows; r++)
        states[r] = ".gb"[cell_state(column, r)];
    return arena_printf(&loaded->context.memory, "%s%s %s",
                        column->type == TYPE_FACTOR ? "factor" : "measurement",
                        column->is_ambiguous ? "?" : "", states);
}

TEST(a_column_is_typed_by_its_name_and_its_cells) {
    static const char *const cases[][3] = {
        {"rin", "7.1|8|9.5|7|8.2|9|6|7.7|8|9|7|8", "measurement ............"},
        {"rin", "<7|8|na|7|8.2|-|#DIV/0!|7.7||ND|7|low", "measurement b.g..gb.gg.b"},
        {"crp", "<1|<1|<1|<1|<1|<1|<1|>90|2.5|7|11|≤1", "measurement bbbbbbbb...b"},
        {"crp", "ND|ND|ND|ND|ND|ND|ND|ND|2.5|7|11|1e999", "measurement gggggggg...b"},
        {"prep", "1|2|3|1|2|3|4|5|6|4|5|6", "factor? ............"},
        {"prep", "1|2|3|1|2|3|7|8|9|7|8|9", "factor? ............"},
        {"prep", "0|1|2|0|1|2|0|1|NA|pilot|#REF!|2", "factor? ........g.b."},
        {"prep", "1|2|3|4|5|6|7|8|9|10|11|12", "measurement ............"},
        {"lesions", "0|1|2|0|1|2|9|14|23|17|31|40", "measurement ............"},
        {"weight", "21|21|21|25|25|25|30|30|30|tbd|tbd|tbd", "measurement? .........bbb"},
        {"weight", "21|30|21|30|21|30|21|30|21|30|21|30", "factor ............"},
        {"plate", "101|102|107|101|102|107|101|102|107|101|102|107", "factor ............"},
        {"medium", "-|+|none|ND|Na|inf|NA|na|N/a||#N/A|#VALUE!", "factor ......gggggb"},
        {"rack", "A|B|C|A|B|C|A|B|C|10|20|35", "factor ............"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        for (size_t excludes = 0; excludes < 2; excludes++) {
            AUTO_LOADED Loaded loaded = {0};
            const TypedColumn *column = load_column(
                &loaded, excludes ? "exclude=s0,s1,s2,s3,s4,s5" : "", 0, cases[i][0], cases[i][1]);
            assert_string_equal(in_words(column, ROWS, &loaded), cases[i][2]);
        }
}

TEST(rows_that_the_table_lacks_count_too) {
    AUTO_LOADED Loaded loaded = {0};
    const TypedColumn *column = load_column(&loaded, "", 6, "prep", "1|2|3|1|2|3|4|5|6|4|5|6");
    assert_string_equal(in_words(column, 6, &loaded), "factor? ......");
    assert_string_equal(column->cells[0].text, "4");
}

TEST(a_comma_is_read_as_the_rest_of_its_column_shows) {
    static const struct {
        const char *cells;
        double first;
    } cases[] = {{"7,125|8,5|9|6,25", 7.125},
                 {"7,125|8,250|9,500", 7.125},
                 {"7,125|1,200,300|950", 7125},
                 {"7,125|8.5|950", 7125},
                 {"−7,5|8.5|9", -7.5}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        AUTO_LOADED Loaded loaded = {0};
        assert_true(load_column(&loaded, "", 0, "yield", cases[i].cells)->cells[0].number ==
                    cases[i].first);
    }
    AUTO_LOADED Loaded loaded = {0};
    const TypedColumn *open = load_column(&loaded, "", 0, "yield", "7,125|950|820|640");
    assert_string_equal(in_words(open, 4, &loaded), "measurement b...");
}

TEST(the_lanes_of_a_library_count_once) {
    AUTO_LOADED Loaded loaded = {0};
    load_with_sheet(&loaded, "",
                    "gene\ta_L001\ta_L002\tb_L001\tb_L002\tc_L001\tc_L002\ng1\t1\t2\t3\t4\t5\t6\n",
                    "sample,condition,time,position\na,wt,0,1\nb,wt,1,2\nc,wt,2,3\n");
    const Design *design = &loaded.experiment.design;
    assert_non_null(design->samples[0].library);
    const Annotation *column = columns_find(&design->columns, "position");
    assert_string_equal(in_words(column_typed(&design->columns, column), 6, &loaded),
                        "measurement ......");
}

TEST(an_edit_or_another_reading_keeps_the_types) {
    AUTO_LOADED Loaded loaded = {0};
    load_column(&loaded, "", 0, "Library batch", "1|2|3|1|2|3|7|8|9|7|8|9");
    const Table *table = &loaded.experiment.table;
    const Design *read = &loaded.experiment.design;
    assert_true(is_batch_column(&read->columns, columns_find(&read->columns, "library batch")));
    const Design *edited =
        design_with_exclusion(table, read, (SampleChoice){.columns = (size_t[]){2}, .count = 1},
                              true, &loaded.context.memory);
    assert_ptr_equal(edited->columns.typed, read->columns.typed);
    const char *options[LOAD_OPTION_COUNT] = {[LOAD_SHEET_COLUMNS] = "condition=Library batch"};
    Design other;
    assert_ok(design_remake(table, read, options, &other, &loaded.context), &loaded.context);
    assert_ptr_equal(other.columns.typed, read->columns.typed);
    assert_false(is_batch_column(&other.columns, columns_find(&other.columns, "library batch")));
}

TEST(a_mark_is_missing_according_to_what_its_cell_holds) {
    /* Among numbers, labels and names. */
    static const char *const cases[][2] = {
        {"", "yyy"},   {"NA", "yyy"},   {"#N/A", "yyy"}, {"na", "yyn"}, {"nan", "yyn"},
        {"Na", "ynn"}, {"None", "ynn"}, {"nd", "ynn"},   {"-", "yny"},  {"---", "yny"},
        {"0", "nnn"},  {"NAT1", "nnn"}, {"N", "nnn"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *text = cases[i][0], *expected = cases[i][1];
        for (CellContent content = AMONG_NUMBERS; content <= AMONG_NAMES; content++)
            assert_int_equal(is_missing_mark(text, strlen(text), content),
                             expected[content] == 'y');
        assert_int_equal(number_read(text, '.', &(double){0}) == SPELLING_MISSING,
                         expected[0] == 'y');
    }
}

RUN_TESTS(cmocka_unit_test(a_column_is_typed_by_its_name_and_its_cells),
          cmocka_unit_test(rows_that_the_table_lacks_count_too),
          cmocka_unit_test(a_comma_is_read_as_the_rest_of_its_column_shows),
          cmocka_unit_test(the_lanes_of_a_library_count_once),
          cmocka_unit_test(an_edit_or_another_reading_keeps_the_types),
          cmocka_unit_test(a_mark_is_missing_according_to_what_its_cell_holds))
