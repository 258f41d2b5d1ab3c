#include "src/dataset/split_replicates.h"

#include "src/base/list.h"
#include "src/dataset/survey.h"
#include "src/names/headings.h"

#include <math.h>

enum {
    FEWEST_GENES = 30,
    MOST_GENES = 1000,
    FEWEST_MEMBERS = 4,
    MOST_MEMBERS = 40, /* of one cell that are compared */
    MOST_CELLS = 24,   /* that are tried */
};

/* Of the least squared distance between the groups to the greatest within one. */
#define CLEAR_RATIO 2.0

/* The samples of one condition at one time. */
typedef struct {
    size_t members[MOST_MEMBERS], count;
    bool sides[MOST_MEMBERS];
} Replicates;

/* The variance of their differences, so that a sample's overall level plays no part. */
static double distance(const double *a, const double *b, size_t genes) {
    double sum = 0, squares = 0, count = 0;
    for (size_t g = 0; g < genes; g++) {
        double difference = a[g] - b[g];
        if (isnan(difference))
            continue;
        sum += difference;
        squares += difference * difference;
        count++;
    }
    return count < FEWEST_GENES ? NAN : (squares - sum * sum / count) / count;
}

typedef double Distances[MOST_MEMBERS][MOST_MEMBERS];

/* Each sample sides with the nearer of the two that are furthest apart. */
static bool take_sides(Distances apart, Replicates *cell) {
    size_t left = 0, right = 1, on_right = 0;
    for (size_t i = 0; i < cell->count; i++)
        for (size_t j = 0; j < i; j++)
            if (apart[i][j] > apart[left][right])
                left = j, right = i;
    for (size_t i = 0; i < cell->count; i++)
        on_right += cell->sides[i] = apart[i][right] < apart[i][left];
    double within = 0, between = INFINITY;
    for (size_t i = 0; i < cell->count; i++) {
        for (size_t j = 0; j < i; j++) {
            if (cell->sides[i] == cell->sides[j])
                within = fmax(within, apart[i][j]);
            else
                between = fmin(between, apart[i][j]);
        }
    }
    return on_right >= 2 && cell->count - on_right >= 2 && between > CLEAR_RATIO * within;
}

/* `columns` has room for MOST_GENES values of each member. */
static bool splits(const Dataset *data, Replicates *cell, double *columns) {
    size_t genes = min_size(data->gene_count, MOST_GENES);
    for (size_t g = 0; g < genes; g++) {
        const double *row = dataset_row(data, spread_row(g, genes, data->gene_count));
        for (size_t i = 0; i < cell->count; i++)
            columns[i * genes + g] = row[cell->members[i]];
    }
    Distances apart = {0};
    for (size_t i = 0; i < cell->count; i++) {
        for (size_t j = 0; j < i; j++) {
            apart[i][j] = apart[j][i] = distance(columns + i * genes, columns + j * genes, genes);
            if (isnan(apart[i][j]))
                return false;
        }
    }
    return take_sides(apart, cell);
}

/* A column of the sheet whose values match the two groups; NULL if there is none. */
static const Annotation *column_behind(const Dataset *data, const Replicates *cell) {
    for (size_t c = 0; c < data->columns.count; c++) {
        const Annotation *column = &data->columns.all[c];
        bool follows = true;
        for (size_t i = 0; i < cell->count; i++)
            for (size_t j = 0; j < i; j++)
                follows &= samples_agree_in(data, column, cell->members[i], cell->members[j]) ==
                           (cell->sides[i] == cell->sides[j]);
        if (follows)
            return column;
    }
    return NULL;
}

/* Whether two labels stand together in one cell and apart in the other. */
static bool regroups_labels(const Dataset *data, const Replicates *one, const Replicates *other) {
    bool has_kept = false, has_moved = false;
    for (size_t i = 0; i < one->count; i++) {
        for (size_t j = 0; j < other->count; j++) {
            if (data->samples[one->members[i]].replicate !=
                data->samples[other->members[j]].replicate)
                continue;
            has_kept |= one->sides[i] == other->sides[j];
            has_moved |= one->sides[i] != other->sides[j];
        }
    }
    return has_kept && has_moved;
}

/* Returns whether it did. */
static bool warn_of(const Dataset *data, const Replicates *cell, Context *context) {
    const Annotation *column = column_behind(data, cell);
    if (column && heading_of(column->name) == HEADING_NUISANCE)
        return false; /* a batch that the sheet declares is no misreading */
    const char *names[2][MOST_MEMBERS];
    size_t counts[2] = {0, 0};
    for (size_t i = 0; i < cell->count; i++) {
        size_t side = cell->sides[i] != cell->sides[0];
        names[side][counts[side]++] = data->samples[cell->members[i]].name;
    }
    Arena *memory = &context->memory;
    add_warning(context,
                "samples that were read as replicates fall into two clear groups (%s against %s)%s"
                ": they may be two batches, two conditions, or repeats of one specimen; say which "
                "in a sample sheet (--samples). Unrecorded, a batch can hide changes or pass for "
                "them, though the adaptive test takes out what the replicates show of it",
                names_in_brief(names[0], counts[0], memory),
                names_in_brief(names[1], counts[1], memory),
                column ? arena_printf(memory, ", as the column '%.40s' does", column->name) : "");
    return true;
}

static Replicates replicates_of(const Dataset *data, size_t first, bool *seen) {
    Replicates cell = {0};
    for (size_t s = first; s < data->sample_count; s++) {
        if (data->samples[s].condition != data->samples[first].condition ||
            data->samples[s].time != data->samples[first].time)
            continue;
        seen[s] = true;
        if (cell.count < MOST_MEMBERS)
            cell.members[cell.count++] = s;
    }
    return cell;
}

bool check_split_replicates(Dataset *data, Context *context) {
    if (data->gene_count < FEWEST_GENES)
        return true;
    AUTO_ARENA Arena scratch = {0};
    bool *seen = ARENA_NEW(&scratch, bool, data->sample_count);
    double *columns =
        ARENA_NEW(&scratch, double, MOST_GENES *min_size(data->sample_count, MOST_MEMBERS));
    if (!allocated(context, &scratch))
        return false;
    Replicates first_split = {0};
    size_t tried = 0, split = 0;
    bool crosses_labels = false;
    for (size_t s = 0; s < data->sample_count && tried < MOST_CELLS; s++) {
        if (seen[s])
            continue;
        Replicates cell = replicates_of(data, s, seen);
        if (!report_progress(context, 0, 0))
            return false;
        tried += cell.count >= FEWEST_MEMBERS;
        if (cell.count < FEWEST_MEMBERS || !splits(data, &cell, columns))
            continue;
        if (split++ == 0)
            first_split = cell;
        crosses_labels |= regroups_labels(data, &first_split, &cell);
    }
    /* Two conditions that were read as one may not differ at the first times. */
    if (split > 0 && 3 * split >= tried && warn_of(data, &first_split, context))
        data->has_hidden_batch = crosses_labels;
    return allocated(context, NULL);
}
