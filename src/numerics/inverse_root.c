#include "src/numerics/inverse_root.h"

#include "src/numerics/vector.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_ellint.h>
#include <gsl/gsl_sf_elljac.h>
#include <math.h>
#include <string.h>

/* The error is about exp(-2 pi^2 nodes / (ln(condition) + 3)). 1 − 1/condition must be exact. */
static const double LARGEST_CONDITIONS[ROOT_RULES] = {0x1p15, 0x1p32, 0x1p43};

/* Every loop over the nodes is innermost, where it vectorises. */
typedef double Nodes[ROOT_NODES];

static RootPanel *first_panel(InverseRoot *root, size_t rule) {
    return root->panels + rule * (rule + 1) / 2;
}

static bool place_nodes(const double *diagonal, double smallest, size_t rule, InverseRoot *root,
                        Context *context) {
    size_t nodes = (rule + 1) * ROOT_NODES;
    double condition = LARGEST_CONDITIONS[rule];
    double step = gsl_sf_ellint_RF(0, 1 / condition, 1, GSL_PREC_DOUBLE) / (double)nodes;
    for (size_t k = 0; k < nodes; k++) {
        /* In the second half cn is too small to be exact, so the first half is reflected. */
        size_t mirrored = min_size(k, nodes - 1 - k);
        double sn, cn, dn;
        int status =
            gsl_sf_elljac_e(((double)mirrored + 0.5) * step, 1 - 1 / condition, &sn, &cn, &dn);
        if (status != GSL_SUCCESS)
            return fail(context, FAILURE_SYSTEM,
                        "GSL's elliptic functions failed (%s); reinstall GSL",
                        gsl_strerror(status));
        double shift = k == mirrored ? square(sn / cn) : condition * square(cn / sn);
        double slope = k == mirrored ? dn / square(cn) : sqrt(condition) * dn / square(sn);
        RootPanel *panel = first_panel(root, rule) + k / ROOT_NODES;
        panel->weights[k % ROOT_NODES] = M_2_PI * step * sqrt(smallest) * slope;
        for (size_t i = 0; i < root->size; i++)
            panel->inverse[i][k % ROOT_NODES] = 1 / (diagonal[i] + smallest * shift);
    }
    return true;
}

bool inverse_root_prepare(const double *diagonal, size_t size, InverseRoot *root,
                          Context *context) {
    double smallest = INFINITY, largest = 0;
    for (size_t i = 0; i < size; i++) {
        smallest = fmin(smallest, diagonal[i]);
        largest = fmax(largest, diagonal[i]);
    }
    root->size = size;
    for (size_t panel = 0; panel < ROOT_PANELS; panel++)
        root->panels[panel].inverse = ALLOCATE(context, Nodes, size);
    if (!allocated(context, NULL))
        return false;
    for (size_t rule = 0; rule < ROOT_RULES; rule++) {
        root->room[rule] = smallest * LARGEST_CONDITIONS[rule] - largest;
        if (!place_nodes(diagonal, smallest, rule, root, context))
            return false;
    }
    return true;
}

/* start + a'(D + shift)^-1 b, at each node. */
static void inner_product(const RootPanel *panel, size_t size, const double *a, const double *b,
                          double start, double *restrict result) {
    Nodes sum;
    for (int k = 0; k < ROOT_NODES; k++)
        sum[k] = start;
    for (size_t i = 0; i < size; i++)
        add_scaled(sum, panel->inverse[i], a[i] * b[i], ROOT_NODES);
    memcpy(result, sum, sizeof sum);
}

static void subtract_product(double *restrict from, const double *a, const double *b) {
    for (int k = 0; k < ROOT_NODES; k++)
        from[k] -= a[k] * b[k];
}

/* Gaussian elimination on the upper triangle; the solution replaces the last column. */
static void solve(Nodes *system, size_t rows) {
    size_t width = rows + 1;
    for (size_t a = 0; a < rows; a++) {
        Nodes *row = system + a * width;
        for (size_t c = rows; c > a; c--) {
            Nodes ratio;
            for (int k = 0; k < ROOT_NODES; k++)
                ratio[k] = row[c][k] / row[a][k];
            for (size_t b = a + 1; b <= c && b < rows; b++)
                subtract_product(system[b * width + c], row[b], ratio);
            memcpy(row[c], ratio, sizeof ratio);
        }
    }
    for (size_t a = rows; a-- > 0;)
        for (size_t b = a + 1; b < rows; b++)
            subtract_product(system[a * width + rows], system[a * width + b],
                             system[b * width + rows]);
}

/* Woodbury's identity leaves a rows × rows system at each node. */
static void add_panel(const RootPanel *panel, size_t size, const double *x, const double *u,
                      size_t rows, Nodes *system, double *result) {
    size_t width = rows + 1;
    for (size_t a = 0; a < rows; a++) {
        for (size_t b = a; b < rows; b++)
            inner_product(panel, size, u + a * size, u + b * size, a == b, system[a * width + b]);
        inner_product(panel, size, u + a * size, x, 0, system[a * width + rows]);
    }
    solve(system, rows);
    for (size_t i = 0; i < size; i++) {
        Nodes term;
        for (int k = 0; k < ROOT_NODES; k++)
            term[k] = x[i];
        for (size_t a = 0; a < rows; a++)
            add_scaled(term, system[a * width + rows], -u[a * size + i], ROOT_NODES);
        for (int k = 0; k < ROOT_NODES; k++)
            term[k] *= panel->inverse[i][k];
        result[i] += dot(term, panel->weights, ROOT_NODES);
    }
}

bool inverse_root_apply(const InverseRoot *root, const double *x, const double *u, size_t rows,
                        double *scratch, double *result) {
    double norm = dot(u, u, rows * root->size);
    const RootPanel *panels = root->panels;
    for (size_t rule = 0; rule < ROOT_RULES; panels += ++rule) {
        if (!(norm <= root->room[rule]))
            continue;
        memset(result, 0, root->size * sizeof *result);
        for (size_t panel = 0; panel <= rule; panel++)
            add_panel(panels + panel, root->size, x, u, rows, (Nodes *)scratch, result);
        return true;
    }
    return false;
}
