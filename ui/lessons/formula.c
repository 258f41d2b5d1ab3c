#include "ui/lessons/formula.h"

#include <string.h>

enum { DEEPEST_BRACKETS = 20 };

static const char DIGITS[] = "0123456789.", LETTERS[] = "abcdefghijklmnopqrstuvwxyz_";

/* After a mistake the context has its reason, and `at` stands at the end. */
typedef struct {
    const char *at;
    FormulaScope scope;
    bool failed;
    Context *context;
} Parser;

PRINTF_LIKE(2, 3) static double give_up(Parser *parser, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (!parser->failed)
        set_failure(parser->context, FAILURE_DATA, "%s",
                    arena_vprintf(&parser->context->memory, format, arguments));
    va_end(arguments);
    parser->failed = true;
    parser->at = "";
    return NAN;
}

static bool take(Parser *parser, const char *token) {
    parser->at += strspn(parser->at, " ");
    bool is_next = strncmp(parser->at, token, strlen(token)) == 0;
    parser->at += is_next ? strlen(token) : 0;
    return is_next;
}

static const char *take_run(Parser *parser, const char *characters) {
    size_t length = strspn(parser->at, characters);
    parser->at += length;
    return arena_copy_bytes(&parser->context->memory, parser->at - length, length);
}

/* A knob is named as its flag is, but with _ for -, which is a minus here. */
static ParameterId number_knob(const char *name) {
    char flag[32] = "";
    for (size_t i = 0; name[i] && i + 1 < sizeof flag; i++)
        flag[i] = (char)(name[i] == '_' ? '-' : name[i]);
    ParameterId knob = parameter_named(flag);
    return parameters[knob].kind <= KIND_INTEGER ? knob : PARAMETER_NONE;
}

static double refuse_name(Parser *parser, const char *name) {
    AUTO_TEXT Text names = {0};
    for (QuantityId id = 0; id < QUANTITY_COUNT; id++)
        if (quantities[id].views & 1U << parser->scope.view)
            text_printf(&names, "%s, ", quantities[id].name);
    return give_up(parser, "there is no quantity '%s' in the view %s; use %sor a knob such as nu",
                   name, view_names[parser->scope.view], text_string(&names));
}

static double read_name(Parser *parser) {
    const char *name = take_run(parser, LETTERS);
    const LessonNumbers *numbers =
        take(parser, "@before") ? parser->scope.before : parser->scope.now;
    QuantityId id = 0;
    while (id < QUANTITY_COUNT && strcmp(quantities[id].name, name) != 0)
        id++;
    bool is_quantity = id < QUANTITY_COUNT && quantities[id].views & 1U << parser->scope.view;
    ParameterId knob = number_knob(name);
    if (!is_quantity && knob == PARAMETER_NONE)
        return refuse_name(parser, name);
    double value = !numbers ? 1 : is_quantity ? numbers->values[id] : numbers->knobs[knob];
    return isnan(value) ? give_up(parser,
                                  "%s has no value with these data and settings; change the "
                                  "settings, or leave it out",
                                  name)
                        : value;
}

static double read_operand(Parser *parser) {
    if (strspn(parser->at, LETTERS) > 0)
        return read_name(parser);
    const char *rest = parser->at;
    double value;
    if (number_parse(take_run(parser, DIGITS), &value))
        return value;
    return *rest ? give_up(parser, "'%s' is no number and no quantity; write one there", rest)
                 : give_up(parser, "the formula ends too soon; add a number or a quantity");
}

/* What has been read since a bracket opened: the terms that are complete, and the last so far. */
typedef struct {
    double sum, product;
    bool divides; /* the next operand does */
} PartialSum;

static void add_operand(PartialSum *partial, double value) {
    partial->product = partial->divides ? partial->product / value : partial->product * value;
}

static bool take_operator(Parser *parser, PartialSum *partial) {
    partial->divides = take(parser, "/");
    if (partial->divides || take(parser, "*"))
        return true;
    bool adds = take(parser, "+");
    if (!adds && !take(parser, "-"))
        return false;
    *partial = (PartialSum){partial->sum + partial->product, adds ? 1 : -1, false};
    return true;
}

static double read_sum(Parser *parser) {
    PartialSum open[DEEPEST_BRACKETS] = {{.product = 1}}, *inner = open;
    for (;;) {
        inner->product *= take(parser, "-") ? -1 : 1;
        if (take(parser, "(")) {
            if (++inner == open + DEEPEST_BRACKETS)
                return give_up(parser, "the brackets are nested too deeply; write it more simply");
            *inner = (PartialSum){.product = 1};
            continue;
        }
        add_operand(inner, read_operand(parser));
        for (; inner > open && take(parser, ")"); inner--)
            add_operand(inner - 1, inner->sum + inner->product);
        if (!take_operator(parser, inner))
            return inner == open ? open->sum + open->product
                                 : give_up(parser, "a ( is not closed; add a )");
    }
}

static double read_side(Parser *parser) {
    double value = read_sum(parser);
    return isfinite(value) || !parser->scope.now
               ? value
               : give_up(parser, "the formula has no finite value here; does it divide by 0?");
}

/* A chain of comparisons holds if each link does. */
static double read_comparisons(Parser *parser) {
    double left = read_side(parser);
    for (bool compares = false, holds = true;; compares = true) {
        bool less = take(parser, "<"), more = !less && take(parser, ">"), same = take(parser, "=");
        if (!less && !more && !same)
            return compares ? holds : left;
        double right = read_side(parser);
        holds &= (less && left < right) || (more && left > right) || (same && left == right);
        left = right;
    }
}

bool formula_value(const char *formula, FormulaScope scope, double *value, Context *context) {
    Parser parser = {formula, scope, .context = context};
    *value = read_comparisons(&parser);
    if (*parser.at)
        give_up(&parser, "'%s' is left over; join the parts with + - * / < <= = >= or >",
                parser.at);
    return allocated(context, NULL) && !parser.failed;
}

const char *formulas_filled(const char *text, FormulaScope scope, Context *context) {
    AUTO_TEXT Text filled = {0};
    for (const char *mark; (mark = strstr(text, QUOTE_MARK));) {
        text_add_bytes(&filled, text, (size_t)(mark - text));
        const char *formula = mark + strlen(QUOTE_MARK), *end = strchr(formula, '}');
        double value;
        if (!end) {
            set_failure(context, FAILURE_DATA, "a " QUOTE_MARK " is not closed; add a }");
            return NULL;
        }
        formula = arena_copy_bytes(&context->memory, formula, (size_t)(end - formula));
        if (!formula_value(formula, scope, &value, context))
            return NULL;
        text_add(&filled, lesson_number(value).text);
        text = end + 1;
    }
    text_add(&filled, text);
    context->memory.failed |= filled.failed;
    text = arena_copy(&context->memory, text_string(&filled));
    return allocated(context, NULL) ? text : NULL;
}

NumberText lesson_number(double value) {
    return fabs(value) >= 10 ? number_short(round(value), 15) : number_short(value, 2);
}

double lesson_rounding(double value) {
    return value == round(value) ? 0 : fmin(0.5, 0.05 * pow(10, floor(log10(fabs(value)))));
}
