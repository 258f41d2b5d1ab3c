/* A design keeps the columns of its sheet, or of its table's metadata. */
#include "src/dataset/build.h"
#include "src/design/edit.h"
#include "src/design/sheet_write.h"
#include "tests/unit/support/loading.h"

static const char table[] = "gene\ta\tb\tc\td\ng1\t1\t2\t3\t4\n";
/* In another order than the table. */
static const char sheet[] = "sample,strain,diet,time,unit,mouse,Batch,skip\n"
                            "d,ko,fat,2,h,m4,B2,no\nc,ko,lean,0,h,m3,B1,no\n"
                            "b,wt,fat,2,h,m2,,yes\na,wt,fat,2,h,m1,=B3,no\n";

/* "time:T=0,2 batch:-=1,2", with a letter for what each was taken for. */
static const char *columns_in_words(const Design *design, Loaded *loaded) {
    static const char letters[] = {
        [TAKEN_FOR_NOTHING] = '-',   [TAKEN_FOR_CONDITION] = 'C', [TAKEN_FOR_TIME] = 'T',
        [TAKEN_FOR_TIME_UNIT] = 'U', [TAKEN_FOR_REPLICATE] = 'R', [TAKEN_FOR_EXCLUSION] = 'X',
        [TAKEN_FOR_TITLE] = 'N'};
    AUTO_TEXT Text words = {0};
    for (size_t c = 0; c < design->columns.count; c++) {
        const Annotation *column = &design->columns.all[c];
        text_printf(&words, "%s%s:%c", c ? " " : "", column->name,
                    letters[columns_taken_for(&design->columns, column)]);
        for (size_t s = 0; s < design->sample_count; s++)
            text_printf(&words, "%c%s", s ? ',' : '=', column->values[s]);
    }
    return arena_copy(&loaded->context.memory, text_string(&words));
}

#define assert_columns(loaded, words)                                                              \
    assert_string_equal(columns_in_words(&(loaded)->experiment.design, loaded), words)

TEST(every_column_is_kept_with_its_purpose) {
    AUTO_LOADED Loaded loaded = {0};
    load_with_sheet(&loaded, "sheet-columns=condition=diet+strain", table, sheet);
    assert_columns(&loaded,
                   "strain:C=wt,wt,ko,ko diet:C=fat,fat,lean,fat time:T=2,2,0,2 unit:U=h,h,h,h "
                   "mouse:R=m1,m2,m3,m4 Batch:-==B3,,B1,B2 skip:X=no,yes,no,no");
    const DesignColumns *columns = &loaded.experiment.design.columns;
    assert_ptr_equal(columns->conditions[0], columns_find(columns, "DIET"));
    assert_null(columns_find(columns, "sex"));

    load_with_sheet(&loaded, "", table, "id,label\na,6H_1\nb,6H_2\nc,1D_1\nd,1D_2\n");
    assert_columns(&loaded, "label:N=6H_1,6H_2,1D_1,1D_2");
    load_text(
        &loaded, "",
        "!Series_title\tx\n!Sample_geo_accession\tGSM2\tGSM1\n"
        "!Sample_characteristics_ch1\ttime: 2 h\ttime: 0 h\n!Sample_characteristics_ch1\tsex: "
        "f\tsex: m\n"
        "!series_matrix_table_begin\nID_REF\tGSM1\tGSM2\ng1\t1\t2\n!series_matrix_table_end\n");
    assert_columns(&loaded, "time:T=0 h,2 h sex:-=m,f");
    load_text(&loaded, "", "gene\t0h\t2h\ng1\t1\t2\n");
    assert_columns(&loaded, "");
}

TEST(columns_survive_edits_and_reach_the_data_set) {
    AUTO_LOADED Loaded loaded = {0};
    load_with_sheet(&loaded, "", table, sheet);
    Context *context = &loaded.context;
    const Table *values = &loaded.experiment.table;
    const Design *read = &loaded.experiment.design;
    SampleChoice third = {.columns = (size_t[]){2}, .count = 1};
    size_t changed = 0;
    const Design *edited = design_with_fact(values, read, third, FACT_CONDITION, "other", &changed,
                                            &context->memory, context);
    assert_non_null(edited);
    edited = design_with_exclusion(values, edited, third, true, &context->memory);
    assert_columns(&loaded, columns_in_words(edited, &loaded));

    Dataset data;
    assert_ok(dataset_build(values, edited, TRANSFORM_NONE, &data, context), context);
    const Annotation *batch = columns_find(&data.columns, "batch");
    assert_non_null(batch);
    assert_int_equal(data.sample_count, 2);
    assert_string_equal(dataset_sample_text(&data, batch, 0), "B2");
    assert_string_equal(dataset_sample_text(&data, batch, 1), "=B3");
}

TEST(a_saved_sheet_keeps_the_other_columns_and_the_design) {
    static const char *const cases[][3] = {
        {"sheet-columns=condition=strain+diet", sheet,
         "sample\tcondition\ttime (h)\tsubject\texclude\tstrain\tdiet\tBatch\nd\tko "
         "fat\t2\tm4\tno\tko\tfat\tB2\n"},
        {"", "id,time,age,-x\na,-1,30,p\nb,-1,41,p\nc,2,52,p\nd,2,63,p\n",
         "sample\tcondition\ttime\tage\t'-x\na\t\t-1\t30\tp\n"},
        {"sheet-columns=condition=none", "id,time,strain\na,0,wt\nb,0,ko\nc,2,wt\nd,2,ko\n",
         "sample\tcondition\ttime\tstrain\n"},
        {"sheet-columns=time=hour", "id,day,hour\na,1,0\nb,1,6\nc,2,0\nd,2,6\n",
         "sample\tcondition\ttime (h)\tday (not used)\n"},
        {"sheet-columns=condition=x,time=none,replicate=none",
         "id,condition,x,time,unit,donor\na,p,u,0,h,1\nb,p,v,0,h,2\nc,q,u,1,h,1\nd,q,v,1,h,2\n",
         "sample\tcondition\tcondition (not used)\ttime (not used)\tunit\tdonor (not used)\n"},
        {"", "id,skip,use,time\na,no,yes,0\nb,yes,yes,0\nc,no,yes,1\nd,no,yes,1\n",
         "sample\tcondition\ttime\tskip (not used)\n"},
    };
    AUTO_LOADED Loaded first = {0};
    AUTO_LOADED Loaded second = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        load_with_sheet(&first, cases[i][0], table, cases[i][1]);
        assert_ok(first.loaded, &first.context);
        AUTO_TEXT Text saved = {0};
        AUTO_TEXT Text saved_again = {0};
        sheet_write_with_columns(&first.experiment.table, &first.experiment.design, &saved);
        assert_string_equal(
            arena_printf(&first.context.memory, "%.*s", (int)strlen(cases[i][2]), saved.bytes),
            cases[i][2]);
        load_with_sheet(&second, "", table, saved.bytes);
        assert_design(&second, design_in_words(&first));
        sheet_write_with_columns(&second.experiment.table, &second.experiment.design, &saved_again);
        assert_string_equal(saved_again.bytes, saved.bytes);
    }
}

RUN_TESTS(cmocka_unit_test(every_column_is_kept_with_its_purpose),
          cmocka_unit_test(columns_survive_edits_and_reach_the_data_set),
          cmocka_unit_test(a_saved_sheet_keeps_the_other_columns_and_the_design))
