/* What the user asked for on the command line. */
#pragma once

#include "src/base/list.h"
#include "src/base/typo.h"
#include "src/cache/settings.h"
#include "src/dataset/experiment.h"

/* Flags of the front ends, which change no result. They extend ParameterGroup. */
enum {
    FLAGS_OUTPUT = GROUP_TRUTH << 1,
    FLAGS_TABLE = GROUP_TRUTH << 2,
    FLAGS_PICTURE = GROUP_TRUTH << 3,
    FLAGS_EXPLORER = GROUP_TRUTH << 4,
    FLAGS_FORMAT = GROUP_TRUTH << 5,
    FLAGS_ALWAYS = GROUP_TRUTH << 6,
    FLAGS_LESSONS = GROUP_TRUTH << 7,
};

typedef enum {
    OPTION_OUTPUT,
    OPTION_FORMAT,
    OPTION_TABLE,
    OPTION_EXPLAIN,
    OPTION_PICTURE_FORMAT,
    OPTION_SIZE,
    OPTION_VIEW,
    OPTION_LESSON,
    OPTION_LAB,
    OPTION_GRAPHICS,
    OPTION_HANDOUT,
    OPTION_GENE_COUNT,
    OPTION_CONDITION_COUNT,
    OPTION_TIME_COUNT,
    OPTION_REPLICATE_COUNT,
    OPTION_CHANGED,
    OPTION_EFFECT,
    OPTION_CORRELATION,
    OPTION_GENE_CORRELATION,
    OPTION_TRUE_NU,
    OPTION_RUNS,
    OPTION_STRICT,
    OPTION_THREADS,
    OPTION_QUIET,
    OPTION_HELP,
    OPTION_VERSION,
    OPTION_COUNT,
} OptionId;

/* A flag of any origin: an option above, a load option, or a parameter. */
typedef struct {
    const char *name;
    const char *argument; /* NULL where it takes none */
    const char *meaning;
    unsigned groups;
    char letter;           /* of its short form, or 0 */
    ParameterId parameter; /* PARAMETER_NONE for the other two kinds */
} Flag;

enum { FLAG_COUNT = PARAMETER_COUNT - 1 + LOAD_OPTION_COUNT + OPTION_COUNT };

Flag flag_at(size_t index);

typedef struct {
    const char *operand; /* the KIND, MODEL or STUDY */
    unsigned groups;     /* of the flags that the command takes */
    LoadRequest load;
    Settings settings; /* with no design */
    bool given[PARAMETER_COUNT];
    const char *options[OPTION_COUNT]; /* NULL where not given; "" for a flag with no argument */
    List list_files;                   /* read for an @FILE */
    bool drops_questions;              /* of a saved analysis, by --ask none */
    int threads;
} CommandLine;

/* A command line with no file and every setting at its default. */
CommandLine command_line_default(void);

/* Takes the flags of `groups`. Other words are files, but for the first if `has_operand`. */
MUST_CHECK bool command_line_parse(char *const *words, size_t count, unsigned groups,
                                   bool has_operand, CommandLine *command_line, Context *context);

/* An option's whole number from 1 to `most`; 0 where it is not given. */
MUST_CHECK bool option_count(const CommandLine *command_line, OptionId option, size_t most,
                             size_t *count, Context *context);

/* The index of the option's value among `choices`, which end with NULL. */
MUST_CHECK bool option_choice(const CommandLine *command_line, OptionId option,
                              const char *const *choices, size_t *choice, Context *context);
