#include "src/methods/false_discoveries/mesh.h"

#include "src/numerics/vector.h"

#include <math.h>

/* Where under one false discovery is expected, ℓσ spans too few counts to carry three moments. */
enum { LEAST_REACH = 8, PANEL_NODES = 4 };

CountDomain count_domain(const CountMoments *moments, double extent) {
    double genes = (double)moments->genes, slope = moments->fc / moments->ff;
    double reach_f = fmax(extent * sqrt(moments->ff), LEAST_REACH);
    double reach_c = fmax(extent * sqrt(moments->cc), LEAST_REACH);
    double f_low = fmax(floor(moments->mean_f - reach_f), 0);
    double c_low = fmax(floor(moments->mean_c - reach_c), 0);
    return (CountDomain){
        .genes = moments->genes,
        .f_low = (size_t)f_low,
        .f_high = (size_t)fmin(ceil(moments->mean_f + reach_f), genes - c_low),
        .c_low = (size_t)c_low,
        .c_high = (size_t)fmin(ceil(moments->mean_c + reach_c), genes - f_low),
        .mean_f = moments->mean_f,
        .sd_f = sqrt(moments->ff),
        .mean_c = moments->mean_c,
        .slope = slope,
        .sd_rest = sqrt(moments->cc - slope * moments->fc),
    };
}

/* Four nodes that sum any polynomial of degree 7 over `width` consecutive counts: Gauss's rule for
 * the discrete Chebyshev polynomials. */
static void add_panel(MeshLine *line, size_t first, size_t width) {
    if (width <= PANEL_NODES) {
        for (size_t i = 0; i < width; i++)
            line->nodes[line->count++] = (MeshNode){(double)(first + i), 1};
        return;
    }
    double n = (double)width, middle = (double)first + (n - 1) / 2;
    double b1 = (n * n - 1) / 12, b2 = (n * n - 4) / 15, b3 = (n * n - 9) * 9 / 140;
    double half_sum = (b1 + b2 + b3) / 2, gap = sqrt(square(half_sum) - b1 * b3);
    double inner = half_sum - gap, outer = half_sum + gap; /* the squares of the nodes */
    double outer_weight = n / 2 * (b1 - inner) / (outer - inner);
    for (int side = -1; side <= 1; side += 2) {
        line->nodes[line->count++] = (MeshNode){middle + side * sqrt(inner), n / 2 - outer_weight};
        line->nodes[line->count++] = (MeshNode){middle + side * sqrt(outer), outer_weight};
    }
}

typedef struct {
    size_t low, high;
    double centre, sd, fineness;
} MeshAxis;

/* Panels widen away from the centre, and narrow again at both ends, where a cubic exponent piles
 * up mass in a thin layer. */
static size_t panel_width(MeshAxis axis, size_t first) {
    double left = (double)(axis.high + 1 - first), growth = 4 / axis.fineness;
    double bulk = (2 * axis.sd + fabs((double)first - axis.centre) / 3) / axis.fineness;
    double ends = fmin(growth * (double)(first - axis.low), left * growth / (1 + growth));
    return (size_t)fmin(fmax(fmin(bulk, ends), PANEL_NODES), left);
}

static bool add_axis(MeshLine *line, MeshAxis axis, Arena *memory) {
    for (size_t first = axis.low, width; first <= axis.high; first += width) {
        if (line->count + PANEL_NODES > line->capacity) {
            line->capacity = 2 * line->capacity + 256;
            line->nodes = arena_resize(memory, line->nodes, line->capacity, sizeof(MeshNode));
            if (!line->nodes)
                return false;
        }
        width = panel_width(axis, first);
        add_panel(line, first, width);
    }
    return true;
}

bool mesh_build(const CountDomain *domain, double fineness, Mesh *mesh, Arena *memory) {
    *mesh = (Mesh){0};
    MeshAxis across = {domain->f_low, domain->f_high, domain->mean_f, domain->sd_f / 2, fineness};
    if (!add_axis(&mesh->rows, across, memory))
        return false;
    mesh->row_ends = ARENA_NEW(memory, size_t, mesh->rows.count);
    if (!mesh->row_ends)
        return false;
    for (size_t row = 0; row < mesh->rows.count; row++) {
        double f = mesh->rows.nodes[row].place;
        MeshAxis along = {
            domain->c_low, min_size(domain->c_high, domain->genes - (size_t)lround(f)),
            domain->mean_c + domain->slope * (f - domain->mean_f), domain->sd_rest, fineness};
        size_t begin = mesh->points.count;
        if (!add_axis(&mesh->points, along, memory))
            return false;
        for (size_t i = begin; i < mesh->points.count; i++)
            mesh->points.nodes[i].place = domain_y(domain, f, mesh->points.nodes[i].place);
        mesh->rows.nodes[row].place = domain_x(domain, f);
        mesh->row_ends[row] = mesh->points.count;
    }
    return true;
}
