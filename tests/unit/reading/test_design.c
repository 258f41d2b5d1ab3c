/* The design, from sample names and from sheets. */
#include "src/design/sheet_write.h"
#include "tests/unit/support/loading.h"

/* `names` are separated by bars. */
static void load_names(Loaded *loaded, const char *flags, const char *names) {
    AUTO_TEXT Text text = {0};
    AUTO_TEXT Text row = {0};
    text_add(&text, "gene\t");
    for (; *names; names++) {
        text_add_char(&text, (char)(*names == '|' ? '\t' : *names));
        text_add(&row, *names == '|' ? "\t1" : "");
    }
    text_printf(&text, "\ng1\t1%s\n", text_string(&row));
    load_text(loaded, flags, text.bytes);
}

TEST(names_give_the_design) {
    static const char *const cases[][2] = {
        {"wt_0_r1|wt_15_r1|mut_0_r2|mut_15_r2", "wt/0/r1 wt/15/r1 mut/0/r2 mut/15/r2"},
        {"0_R1|2.5_R1|0_R2|2.5_R2", "/0/R1 /2.5/R1 /0/R2 /2.5/R2"},
        {"Ctrl_R1|Ctrl_R2|Drug_R1|Drug_R2", "Ctrl//R1 Ctrl//R2 Drug//R1 Drug//R2"},
        {"alignments/I12H_R1.sorted.bam|alignments/I24H_R1.sorted.bam", "/12/R1 /24/R1 h"},
        {"X6H_1|X6H_2|X1D_1|X1D_2", "/6/1 /6/2 /24/1 /24/2 h"},
        {"alpha0|alpha7|alpha119|cdc15_10|cdc15_30|cdc15_50",
         "alpha/0/ alpha/7/ alpha/119/ cdc15/10/ cdc15/30/ cdc15/50/"},
        {"T1|T2|T3", "/1/ /2/ /3/"},
        {"G.t0.1|G.t0.2|G_M.t30.1|G_M.t30.2", "G/0/1 G/0/2 G_M/30/1 G_M/30/2"},
        {"t0.1|t0.2|t30.1|t30.2", "/0/1 /0/2 /30/1 /30/2"},
        {"Hs_Day_1_Rep1|Hs_Day_3_Rep1", "/1/Rep1 /3/Rep1 d"},
        {"00hr_R1|04hr_R1", "/0/R1 /4/R1 h"},
        {"sp_0h_rep1|sp_30min_rep1|sp_1h30_rep1", "/0/rep1 /30/rep1 /90/rep1 min"},
        {"hr00|hr04", "/0/ /4/ h"},
        {"t0a|t0d|t10a|t10d", "/0/a /0/d /10/a /10/d"},
        {"CT18|CT22", "/18/ /22/ h"},
        {"R1_Col_000|R1_Col_030|R2_Col_000|R2_Col_030", "/0/R1 /30/R1 /0/R2 /30/R2"},
        {"infected_24hpi|infected_48hpi|mock_24hpi|mock_48hpi",
         "infected/24/ infected/48/ mock/24/ mock/48/ h"},
        {"Heat Shock 05 minutes|Heat Shock 10 minutes|aa starv 0.5 h|aa starv 1 h",
         "Heat Shock/5/ Heat Shock/10/ aa starv/30/ aa starv/60/ min"},
        {"wt_0_1|wt_0_2|wt_6_1|wt_6_2", "/0/1 /0/2 /6/1 /6/2"},
        {"wt1_0h|wt2_0h|ko1_0h|ko2_0h", "wt/0/1 wt/0/2 ko/0/1 ko/0/2 h"},
        {"cdc15_0h|cdc15_2h|cdc28_0h|cdc28_2h", "cdc15/0/ cdc15/2/ cdc28/0/ cdc28/2/ h"},
        {"BRCA1_1|BRCA1_2|BRCA2_1|BRCA2_2", "BRCA1//1 BRCA1//2 BRCA2//1 BRCA2//2"},
        {"S1_cre+_d0|S2_cre+_d3|S3_cre-_d0|S4_cre-_d3", "cre+/0/ cre+/3/ cre-/0/ cre-/3/ d"},
        {"wt_-1h|wt_0h|wt_1h", "/-1/ /0/ /1/ h"},
        {"0m|30m|1h", "/0/ /30/ /60/ min"},
        {"X0|X0.1|X0.2|X15|X15.1", "/0/ /0/ /0/ /15/ /15/"},
        {"D1_a|D1_b|D2_a|D2_b|D3_a|D3_b", "/1/a /1/b /2/a /2/b /3/a /3/b d"},
        {"15|15|30|30", "/15/ /15/ /30/ /30/"},
        {"star/wt_1/Aligned.sortedByCoord.out.bam|star/wt_2/Aligned.out.bam|ko_1|ko_2",
         "wt//1 wt//2 ko//1 ko//2"},
        {"1_wt_0h|2_wt_2h|3_ko_0h|4_ko_2h", "wt/0/ wt/2/ ko/0/ ko/2/ h"},
        {"wt-0h-I|wt-0h-II|wt-2h-I|wt-2h-II", "/0/I /0/II /2/I /2/II h"},
        {"wt_0h|wt_0_5h|wt_1h|wt_1_25h", "/0/ /0.5/ /1/ /1.25/ h"},
        {"Col_0_2h|Col_0_5h|Ler_2h|Ler_5h", "Col_0/2/ Col_0/5/ Ler/2/ Ler/5/ h"},
        {"wt at 0h|wt at 2h|ko at 0h|ko at 2h", "wt/0/ wt/2/ ko/0/ ko/2/ h"},
        {"E10.5_wt|E12.5_wt|E10.5_ko|E12.5_ko", "wt/10.5/ wt/12.5/ ko/10.5/ ko/12.5/"},
        {"0h_1|0h_2|0h_mean|0h_SD|2h_1|2h_2|2h_mean|2h_SD", "/0/1 /0/2 /2/1 /2/2 h"},
        {"0h_mean|0h_sd|2h_mean|2h_sd", "/0/ /2/ h"},
        {"T47D_0h|T47D_6h|MCF7_0h|MCF7_6h", "T47D/0/ T47D/6/ MCF7/0/ MCF7/6/ h"},
        {"2D_day1|2D_day4|3D_day1|3D_day4", "2D/1/ 2D/4/ 3D/1/ 3D/4/ d"},
        {"0h_3mo|2h_3mo|6h_3mo|0h_24mo", "3mo/0/ 3mo/2/ 3mo/6/ 24mo/0/ h"},
        {"HEK293T_t0|HEK293T_t2|3T3_t0|3T3_t2", "HEK293T/0/ HEK293T/2/ 3T3/0/ 3T3/2/"},
        {"R848_0h_1|R848_0h_2|R1881_2h_1|R1881_2h_2", "R848/0/1 R848/0/2 R1881/2/1 R1881/2/2 h"},
        {"S2_0h_1|S2_0h_2|S2_2h_1|S2_2h_2", "/0/1 /0/2 /2/1 /2/2 h"},
        {"SD_0h|SD_2h|LD_0h|LD_2h", "SD/0/ SD/2/ LD/0/ LD/2/ h"},
    };
    AUTO_LOADED Loaded loaded = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        load_names(&loaded, "", cases[i][0]);
        assert_design(&loaded, cases[i][1]);
        assert_said(&loaded, "design inferred from the sample names");
    }
    load_names(
        &loaded, "",
        "A_01.cel|A_02.cel|A_03.cel|A_04.cel|A_05.cel|A_06.cel|B_01|B_02|B_03|B_04|B_05|B_06|C_01");
    assert_said(&loaded, "one condition, 6 times (1, 2, 3, 4, 5, 6), 3 replicates (A, B, C)");
}

TEST(no_design_is_invented) {
    static const char *const cases[][2] = {
        {"GSM26878.CEL|GSM26884.CEL|GSM26890.CEL", "do not show the design"},
        {"array01|array02|array03", "do not show the design"},
        {"B1|B10|B2|B3|B4|B5", "do not show the design"},
        {"sample0|sample1|sample2", "do not show the design"},
        {"liver|brain|heart", "do not show the design"},
        {"1|2|3|4", "do not show the design"},
        {"Ctrl_R1|I12H_R1|I24H_R1", "1 sample has no time (Ctrl_R1)"},
        {"weight|wt_1|wt_2|ko_1|ko_2", "'weight' is unlike the other samples'"},
        {"12H_1|1D_1|1M_1", "--m-means"},
    };
    AUTO_LOADED Loaded loaded = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        load_names(&loaded, "", cases[i][0]);
        assert_ok(loaded.loaded, &loaded.context);
        assert_non_null(loaded.experiment.design.unclear);
        assert_said(&loaded, cases[i][1]);
    }
    load_names(&loaded, "m-means=months exclude=LC*", "12H|1D|1M|LC");
    assert_design(&loaded, "/12/ /24/ /720/ (//) h");
    load_names(&loaded, "exclude=\"x,y\"", "0h|2h|x,y");
    assert_said(&loaded, "2 times (0, 2");
    load_names(&loaded, "exclude=weight", "weight|wt_1|wt_2|ko_1|ko_2");
    assert_design(&loaded, "(//) wt//1 wt//2 ko//1 ko//2");
}

static const char table[] = "gene\ta-1\tb\tc\td\ng1\t1\t2\t3\t4\n";

TEST(sheets_as_people_write_them) {
    static const char *const cases[][2] = {
        {"sample\tcondition\ttime\treplicate\nd\tko\t2\tr\nc\tko\t0\tr\nb\twt\t2\tr\na-"
         "1\twt\t0\tr\n",
         "wt/0/r wt/2/r ko/0/r ko/2/r"},
        {"My samples;;;\r\nLane;GENOTYPE;Time Point;Mouse;File\r\n1;wt;30 "
         "min;m1;A.1.cel\r\n2;wt;2h;m1;B.cel\r\n"
         "1;ko;0,5 h;m2;C.cel\r\n2;ko;day 3;m2;D.cel\r\n",
         "wt/30/m1 wt/120/m1 ko/30/m2 ko/4320/m2 min"},
        {"strain,minute\na-1,wt,0\nb,wt,5\nc,ko,0\nd,ko,5\n", "wt/0/ wt/5/ ko/0/ ko/5/ min"},
        {"sample,strain,treatment\na-1,wt,x\nb,wt,y\nc,ko,x\nd,wt,x\n",
         "wt x// wt y// ko x// wt x//"},
        {"sample,time,batch,colour\na-1,0,1,red\nb,0,2,red\nc,1,1,blue\nd,1,2,red\n",
         "/0/ /0/ /1/ /1/"},
        {"sample,time,agent\na-1,0,none\nb,1,drug\nc,2,drug\nd,3,drug\n", "/0/ /1/ /2/ /3/"},
        {"sample,colour\na-1,red\nb,red\nc,blue\nd,blue\n", "red// red// blue// blue//"},
        {"Code\tRealName\na-1\t6H_1\nb\t6H_2\nc\t1D_1\nd\t1D_2\n", "/6/1 /6/2 /24/1 /24/2 h"},
        {"sample,condition\na-1,wt\nb,WT\nc,wt\nd,ko\n", "wt// wt// wt// ko//"},
        {"sample,condition\na-1,AA\nb,AA\nc,Aa\nd,Aa\n", "AA// AA// Aa// Aa//"},
        {"sample,time,include\na-1,0,yes\nb,?,no\nc,1,TRUE\n", "/0/ (//) /1/ (//)"},
        {"sample\na-1\nb\nc\nd\n", "// // // //"},
        {"id,Factor Value[time],Unit[time unit]\na-1,0,hour\nb,30,minute\nc,2,hour\nd,1,day\n",
         "/0/ /30/ /120/ /1440/ min"},
        {"id,group\na-1,wt.0h\nb,wt.2h\nc,ko.0h\nd,ko.6h\n", "wt/0/ wt/2/ ko/0/ ko/6/ h"},
        {"id,condition,time\na-1,wt_0h,0\nb,wt_2h,2\nc,ko_0h,0\nd,ko_2h,2\n",
         "wt/0/ wt/2/ ko/0/ ko/2/ h"},
        {"id,condition\na-1,2D\nb,2D\nc,3D\nd,3D\n", "2D// 2D// 3D// 3D//"},
        {"id,condition\na-1,T1\nb,T2\nc,T3\nd,T3\n", "T1// T2// T3// T3//"},
        {"id,timepoint,hours\na-1,T1,0\nb,T1,0\nc,T2,8\nd,T3,24\n", "/0/ /0/ /8/ /24/ h"},
        {"id,time\na-1,Baseline\nb,baseline\nc,2 wk\nd,4 wk\n", "/0/ /0/ /2/ /4/ wk"},
        {"id,strain:ch1,time:ch1\na-1,wt,0\nb,wt,2\nc,ko,0\nd,ko,2\n", "wt/0/ wt/2/ ko/0/ ko/2/"},
        {"id,treatment duration\na-1,0 h\nb,0 h\nc,2 h\nd,2 h\n", "/0/ /0/ /2/ /2/ h"},
        {"id,stage\na-1,E9.5\nb,E9.5\nc,E12\nd,E12\n", "/9.5/ /9.5/ /12/ /12/"},
        {"id,stage\na-1,egg\nb,egg\nc,larva\nd,larva\n", "egg// egg// larva// larva//"},
        {",Time,Replicate,Control,Cold\na-1,3,1,1,0\nb,9,2,1,0\nc,3,3,0,1\nd,9,4,0,1\n",
         "Control/3/ Control/9/ Cold/3/ Cold/9/"},
    };
    AUTO_LOADED Loaded loaded = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        load_with_sheet(&loaded, "", table, cases[i][0]);
        assert_design(&loaded, cases[i][1]);
    }
    load_with_sheet(&loaded, "sheet-columns=condition=none,time=x", table,
                    "sample,condition,x\na-1,p,1\nb,p,2\nc,q,3\nd,q,4\n");
    assert_design(&loaded, "/1/ /2/ /3/ /4/");
}

TEST(sheets_that_do_not_fit_say_so) {
    static const char *const cases[][2] = {
        {"", "the sample sheet is empty"},
        {"sample,time\nw,0\nx,1\n", "does not match"},
        {"sample,time\na-1,0\nb,1\nc,2\ne,3\n", "only the sheet has e, and only the table has d"},
        {"sample,time\na-1,0\nb,1\nc,2\n", "excluded 1 sample that it does not list: d"},
        {"sample,time\na-1,0\nb,1\nc,2\nd,3\ne,4\n", "lists 1 sample that the table lacks: e"},
        {"sample,time\na-1,0\nb,1\nb,2\nc,2\nd,3\n", "line 4: sample 'b' is listed twice"},
        {"sample,time\na-1,0\nb,1,5\nc,2\nd,3\n", "line 3: has 3 cells"},
        {"sample,time\na-1,0\nb,late\nc,2\nd,3\n",
         "'late' (column 'time', sample 'b') is not a time"},
        {"sample,time\na-1,0\nb,\nc,2\nd,3\n", "1 sample has no time (b)"},
        {"sample,time\na-1,0\nb,5\nc,2 h\nd,3 min\n",
         "'5' (column 'time', sample 'b') has no unit"},
        {"sample,day,hour\na-1,1,0\nb,1,6\nc,2,0\nd,2,6\n", "the time may be 'day' or 'hour'"},
        {"sample,time\na-1,#DIV/0!\nb,0\nc,2\nd,3\n", "'#DIV/0!' (column 'time'"},
        {"sample,stage\na-1,E12\nb,E12\nc,P1\nd,P1\n", "'stage' is the time"},
        {",Time,Replicate,x,y\na-1,0,1,1,1\nb,9,2,1,0\nc,3,3,0,1\nd,9,4,0,1\n",
         "no condition (a-1)"},
    };
    AUTO_LOADED Loaded loaded = {0};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        load_with_sheet(&loaded, "", table, cases[i][0]);
        assert_said(&loaded, cases[i][1]);
    }
}

TEST(a_written_sheet_reads_back) {
    const char *awkward = "gene\t=x\t=x\t#3\t\"a \"\"b\"\", c\"\ng1\t1\t2\t3\t4\n";
    AUTO_LOADED Loaded first = {0};
    AUTO_LOADED Loaded second = {0};
    load_text(&first, "", awkward);
    SampleFacts facts[] = {
        {.condition = "-drug", .time = 0.1 + 0.2, .replicate = "'=r", .position = 3},
        {.condition = "+drug\t2", .time = -1e-7, .replicate = "r \"1\""},
        {.time = NAN, .position = 2, .excluded = true},
        {.condition = "-drug", .time = 1.0 / 3, .replicate = "'=r", .position = 1}};
    static const char *const units[] = {NULL, "s", "min", "h", "d", "wk", "mo", "y", "m"};
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        first.experiment.design =
            (Design){.sample_count = 4, .samples = facts, .time_unit = units[i]};
        AUTO_TEXT Text sheet = {0};
        sheet_write(&first.experiment.table, &first.experiment.design, &sheet);
        assert_null(strstr(sheet.bytes, "\n="));
        load_with_sheet(&second, "", awkward, sheet.bytes);
        assert_design(&second, design_in_words(&first));
        for (size_t s = 0; s < 4; s++)
            assert_int_equal(second.experiment.design.samples[s].position, facts[s].position);
        assert_true(second.experiment.design.samples[0].time == facts[0].time);
    }
}

RUN_TESTS(cmocka_unit_test(names_give_the_design), cmocka_unit_test(no_design_is_invented),
          cmocka_unit_test(sheets_as_people_write_them),
          cmocka_unit_test(sheets_that_do_not_fit_say_so),
          cmocka_unit_test(a_written_sheet_reads_back))
