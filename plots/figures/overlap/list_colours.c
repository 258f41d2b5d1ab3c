#include "plots/figures/overlap/list_colours.h"

#include "plots/figures/parts/labels.h"

#include <string.h>

static bool is_taken(const ListColours *colours, Colour colour) {
    bool is_so = colours->of_both == colour;
    for (size_t i = 0; i < MOST_NAMED_QUESTIONS; i++)
        is_so |= usual_colour(colours->of_question[i]) == colour;
    return is_so;
}

/* Those of the first conditions come last. Ink, once all are taken. */
static Colour spare_colour(const ListColours *colours) {
    static const Colour spare[] = {COLOUR_PURPLE, COLOUR_ORANGE, COLOUR_SKY,      COLOUR_OLIVE,
                                   COLOUR_GREEN,  COLOUR_BLUE,   COLOUR_VERMILION};
    for (size_t i = 0; i < COUNT_OF(spare); i++)
        if (!is_taken(colours, spare[i]))
            return spare[i];
    return COLOUR_INK;
}

ListColours list_colours(const Overlap *overlap) {
    ListColours colours = {0};
    const Dataset *data = overlap->data;
    for (size_t conditions = 1; conditions <= 2; conditions++) {
        for (size_t i = 0; i < overlap->named.count; i++) {
            const Question *question = &overlap->answers[i].question;
            for (size_t c = 0; c < data->condition_count; c++)
                if (question->condition_count == conditions &&
                    strcmp(question->conditions[0], data->conditions[c]) == 0 &&
                    !is_taken(&colours, usual_colour(condition_colour(data, c))))
                    colours.of_question[i] = condition_colour(data, c);
        }
    }
    colours.of_both = spare_colour(&colours);
    for (size_t i = 0; i < overlap->named.count; i++)
        if (colours.of_question[i] == COLOUR_INK)
            colours.of_question[i] = spare_colour(&colours);
    return colours;
}
