/* Choosing what to compare with. */
#include "src/stages/comparison/against.h"
#include "ui/tui/views/compare/parts.h"

#include "ui/tui/widgets/menu.h"
#include "ui/tui/widgets/prompt.h"
#include <string.h>

enum { MOST_OFFERS = STATISTIC_COUNT + 8, TYPE_IT = -1 };

/* An item's name is its text for --against, and is static. */
typedef struct {
    MenuItem items[MOST_OFFERS];
    size_t count;
} Offers;

StatisticId compared_statistic(const App *app) {
    double id = app_value(app, PARAMETER_STATISTIC).number;
    return id == STATISTIC_AUTO ? published_statistic : (StatisticId)id;
}

static void offer(Offers *offers, const char *against, const char *note) {
    offers->items[offers->count] = (MenuItem){against, note, (int)offers->count, false};
    offers->count++;
}

static Offers offers_of(const App *app) {
    Offers offers = {0};
    StatisticId own = compared_statistic(app);
    for (StatisticId id = 1; id < STATISTIC_COUNT; id++)
        if (id != own && statistics[id])
            offer(&offers, statistic_name(id), statistic_words[id].meaning);
    const Value *values = app_settings(app)->values;
    if (statistic_has(own, HAS_THRESHOLDS)) {
        offer(&offers, "lambda=auto", "The automatic λ_w, as you turn yours");
        offer(&offers, "lambda=0", "No ridge: the plain Wald statistic");
    } else if (statistics[own] && statistics[own]->tuning[0] == PARAMETER_NU) {
        offer(&offers, "nu=auto", "The estimated ν, as you turn yours");
        offer(&offers, "nu=0", "No moderation");
        offer(&offers, "nu=inf", "One covariance for all genes");
    }
    if (statistic_has_knob(own, PARAMETER_ROBUST)) {
        if (values[PARAMETER_ROBUST].number != 0)
            offer(&offers, "robust=off", "Plain means");
        else
            offer(&offers, "robust=on", "Means that give outliers less weight");
    }
    const char *current = app_value(app, PARAMETER_AGAINST).text;
    for (size_t i = 0; current && i < offers.count; i++)
        offers.items[i].ticked = strcmp(offers.items[i].name, current) == 0;
    return offers;
}

static bool accept_typed(App *app, const char *text, int argument) {
    (void)argument;
    AUTO_CONTEXT Context context = {0};
    Changes changes;
    if (*text && !against_parse(text, &changes, &context)) {
        app_complain(app, "%s", context.reason);
        return false;
    }
    return app_set_typed(app, PARAMETER_AGAINST, text);
}

static void accept_offer(App *app, int index, int argument) {
    (void)argument;
    Offers offers = offers_of(app);
    const char *current = app_settings(app)->values[PARAMETER_AGAINST].text;
    if (index == TYPE_IT)
        prompt_open(app, "against", current ? current : "",
                    "Flags without their dashes, as in nu=100,robust=on or times=0,2,4",
                    accept_typed, 0);
    else if ((size_t)index < offers.count)
        app_set(app, PARAMETER_AGAINST, text_value(offers.items[index].name));
}

void against_pick(App *app) {
    Offers offers = offers_of(app);
    offers.items[offers.count++] =
        (MenuItem){"other settings…", "Type any, as in nu=100,robust=on", TYPE_IT, false};
    menu_open(app, "Compare with", offers.items, offers.count, accept_offer, 0);
}

void against_turn(App *app, int direction) {
    Offers offers = offers_of(app);
    size_t next = direction > 0 ? 0 : offers.count - 1;
    for (size_t i = 0; i < offers.count; i++)
        if (offers.items[i].ticked)
            next = (i + offers.count + (size_t)direction) % offers.count;
    accept_offer(app, (int)next, 0);
}
