/* Damped Newton on the dual, Ψ(λ) = log Σ exp(λ · (φ - target)), whose minimum is the entropy. */
#include "src/methods/false_discoveries/maxent.h"

#include "src/numerics/cholesky.h"
#include "src/numerics/vector.h"

#include <math.h>

enum { POWERS = 7, MOST_STEPS = 400, MOST_HALVINGS = 60, FINEST = 32 };
static const int X_POWER[MAXENT_TERMS] = {1, 0, 2, 1, 0, 3, 2, 1, 0};
static const int Y_POWER[MAXENT_TERMS] = {0, 1, 0, 1, 2, 0, 1, 2, 3};

/* Limits on Newton's decrement, which is about twice the divergence from the exact fit. */
static const double SOLVED = 1e-12, MESH_AGREES = 1e-5;
static const double NEGLIGIBLE_LOG = -50;

typedef struct {
    size_t terms;
    double target[MAXENT_TERMS];
    Mesh mesh;
} MomentProblem;

typedef struct {
    double multipliers[MAXENT_TERMS];
    double dual;
    double moments[POWERS][POWERS]; /* E xⁱ yʲ */
} Iterate;

static MomentProblem standardised_problem(const CountMoments *m, const CountDomain *domain,
                                          int order) {
    double b = domain->slope, sx = domain->sd_f, sy = domain->sd_rest;
    double ffr = m->ffc - b * m->fff;
    double frr = m->fcc - 2 * b * m->ffc + b * b * m->fff;
    double rrr = m->ccc - 3 * b * m->fcc + 3 * b * b * m->ffc - b * b * b * m->fff;
    return (MomentProblem){.terms = order == 2 ? 5 : MAXENT_TERMS,
                           .target = {0, 0, 1, 0, 1, m->fff / (sx * sx * sx), ffr / (sx * sx * sy),
                                      frr / (sx * sy * sy), rrr / (sy * sy * sy)}};
}

/* The exponent at one x, as a cubic in y. */
typedef struct {
    double c0, c1, c2, c3;
} Cubic;

static Cubic exponent_at(const double *l, double constant, double x) {
    return (Cubic){constant + x * (l[0] + x * (l[2] + x * l[5])), l[1] + x * (l[3] + x * l[6]),
                   l[4] + x * l[7], l[8]};
}

static double cubic_value(Cubic cubic, double y) {
    return cubic.c0 + y * (cubic.c1 + y * (cubic.c2 + y * cubic.c3));
}

/* Fills in the dual and the moments. `nearby_dual` keeps the exponentials in range; a step so long
 * that they overflow all the same gets an infinite dual. */
static void evaluate(const MomentProblem *problem, double nearby_dual, Iterate *at) {
    const Mesh *mesh = &problem->mesh;
    double constant = -nearby_dual - dot(at->multipliers, problem->target, problem->terms);
    double sums[POWERS][POWERS] = {{0}};
    for (size_t row = 0, i = 0; row < mesh->rows.count; row++) {
        MeshNode across = mesh->rows.nodes[row];
        Cubic exponent = exponent_at(at->multipliers, constant, across.place);
        double along[POWERS] = {0};
        for (; i < mesh->row_ends[row]; i++) {
            double y = mesh->points.nodes[i].place, log_mass = cubic_value(exponent, y);
            if (log_mass < NEGLIGIBLE_LOG)
                continue;
            double mass = mesh->points.nodes[i].weight * exp(log_mass);
#pragma GCC unroll 7
            for (int j = 0; j < POWERS; j++) {
                along[j] += mass;
                mass *= y;
            }
        }
        for (int j = 0; j < POWERS; j++) {
            add_scaled(sums[j], along, across.weight, POWERS - j);
            across.weight *= across.place;
        }
    }
    at->dual = nearby_dual + log(sums[0][0]);
    for (int i = 0; i < POWERS; i++)
        for (int j = 0; j < POWERS; j++)
            at->moments[i][j] = sums[i][j] / sums[0][0];
}

/* Solves for the direction in place, with `ridge` added to the Hessian's diagonal. */
static bool solve_newton(const Iterate *at, const double *mean, size_t terms, double ridge,
                         double *direction) {
    double hessian[MAXENT_TERMS * MAXENT_TERMS];
    for (size_t a = 0; a < terms; a++) {
        for (size_t b = 0; b < terms; b++)
            hessian[a * terms + b] =
                at->moments[X_POWER[a] + X_POWER[b]][Y_POWER[a] + Y_POWER[b]] - mean[a] * mean[b];
        hessian[a * terms + a] += ridge * (1 + hessian[a * terms + a]);
    }
    return cholesky_solve(hessian, direction, terms);
}

/* Returns the decrement, or NaN where there is no direction. */
static double newton_direction(const MomentProblem *problem, const Iterate *at, double *direction) {
    size_t terms = problem->terms;
    double mean[MAXENT_TERMS], shortfall[MAXENT_TERMS];
    for (size_t a = 0; a < terms; a++) {
        mean[a] = at->moments[X_POWER[a]][Y_POWER[a]];
        direction[a] = shortfall[a] = problem->target[a] - mean[a];
    }
    /* With nearly all the mass on a few points the Hessian is singular to rounding. */
    if (!solve_newton(at, mean, terms, 0, direction) &&
        !solve_newton(at, mean, terms, 1e-9, direction))
        return NAN;
    return dot(direction, shortfall, terms);
}

static bool step_downhill(const MomentProblem *problem, const double *direction, double decrement,
                          Iterate *at) {
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
        double length = ldexp(1, -halvings);
        Iterate next = *at;
        add_scaled(next.multipliers, direction, length, problem->terms);
        evaluate(problem, at->dual, &next);
        if (next.dual <= at->dual - 0.1 * length * decrement + 1e-13) {
            *at = next;
            return true;
        }
    }
    return false;
}

/* Minimises on the problem's mesh and sets the fit's status. *first is the decrement at the start.
 */
static bool minimise(const MomentProblem *problem, Iterate *at, double *first, MaxentFit *fit,
                     Context *context) {
    double coarse_dual = at->dual;
    evaluate(problem, coarse_dual, at);
    /* The fit on a coarser mesh may explode between its points: start again from the uniform. */
    if (!(at->dual < coarse_dual + 1)) {
        *at = (Iterate){0};
        evaluate(problem, 0, at);
    }
    fit->status = MAXENT_STALLED;
    for (int step = 0; step < MOST_STEPS; step++, fit->steps++) {
        if (!report_progress(context, 0, 0))
            return false;
        /* The dual bounds the entropy from above, and counts have no negative entropy. */
        if (at->dual < 0) {
            fit->status = MAXENT_IMPOSSIBLE;
            break;
        }
        double direction[MAXENT_TERMS], decrement = newton_direction(problem, at, direction);
        if (step == 0)
            *first = decrement;
        if (decrement < SOLVED)
            fit->status = MAXENT_CONVERGED;
        if (!(decrement >= SOLVED) || !step_downhill(problem, direction, decrement, at))
            break;
    }
    return true;
}

bool maxent_fit(const CountMoments *moments, int order, double extent, MaxentFit *fit,
                Context *context) {
    *fit = (MaxentFit){.order = order, .domain = count_domain(moments, extent)};
    MomentProblem problem = standardised_problem(moments, &fit->domain, order);
    Iterate at = {0};
    bool settled = false;
    /* Each mesh starts from the fit on the one before, until two agree. */
    for (int fineness = 1; fineness <= FINEST && !settled; fineness *= 2) {
        AUTO_ARENA Arena scratch = {0};
        if (!mesh_build(&fit->domain, fineness, &problem.mesh, &scratch))
            return fail_memory(context);
        double change = NAN;
        if (!minimise(&problem, &at, &change, fit, context))
            return false;
        if (fit->status != MAXENT_CONVERGED)
            return true;
        settled = fineness > 1 && change < MESH_AGREES;
    }
    if (!settled)
        fit->status = MAXENT_STALLED;
    for (size_t term = 0; term < MAXENT_TERMS; term++)
        fit->multipliers[term] = at.multipliers[term];
    fit->constant = -at.dual - dot(at.multipliers, problem.target, problem.terms);
    return true;
}

double maxent_log_probability(const MaxentFit *fit, double f, double c) {
    const CountDomain *domain = &fit->domain;
    if (f < (double)domain->f_low || f > (double)domain->f_high || c < (double)domain->c_low ||
        c > (double)domain->c_high || f + c > (double)domain->genes)
        return -INFINITY;
    return cubic_value(exponent_at(fit->multipliers, fit->constant, domain_x(domain, f)),
                       domain_y(domain, f, c));
}
