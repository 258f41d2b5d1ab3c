#include "ui/tables/outputs.h"

const Output *const outputs[] = {
    &info_output,     &rank_output,     &changes_output, &discoveries_output,
    &variance_output, &compare_output,  &sweep_output,   &patterns_output,
    &enrich_output,   &pathways_output, &overlap_output, NULL,
};
