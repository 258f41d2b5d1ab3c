/* The most that is read. genetempo-formats(5) states the same figures, and a test compares them. */
#pragma once

#include <stdint.h>

enum {
    GENE_LIMIT = 5000000,
    SAMPLE_LIMIT = 20000, /* and so also of times, conditions and replicates */
    VALUE_LIMIT = 500000000,
    LINE_LIMIT_MIB = 64,
    IDLE_LINE_LIMIT = 2000000,    /* empty lines and comments; a spreadsheet may save 1,048,576 */
    COMMENT_LIMIT_MIB = 256,      /* among the first rows, which are held to be read again */
    SPARSE_VALUE_LIMIT = 4000000, /* of a table in long format that gives under 1% of them */
    ANNOTATION_ROW_LIMIT = 1000,  /* that describe the samples in a GCT file */
    GENE_LIST_LIMIT_MIB = 64,
    SET_LIMIT = 1000000,
    SET_MEMBER_LIMIT = 100000000, /* over all sets */
    UNPACKED_LIMIT_MIB = 4096,
    WORKBOOK_LIMIT_MIB = 1024, /* of each part of a workbook, unpacked */
    WORKSHEET_LIMIT = 1000,
};

#define MIB(count) ((uint64_t)(count) << 20)
